#pragma once

#include <fmt/format.h>

#include <cmath>
#include <random>
#include <string>

namespace pontoon::testing
{
/// One wave and one body on a level bed, drawn from a seed in the same way on every platform.
/// Lengths are in depths.
class RandomCase
{
public:
  explicit RandomCase(unsigned int seed) : model(models[seed % 3]), generator(seed) {}

  /// The parameter file, in SI.
  std::string text() const
  {
    std::string lines;
    const auto set = [&](const char *key, const auto &value)
    { lines += fmt::format("set {} = {}\n", key, value); };
    set("Model", model);
    set("End time", duration() * std::sqrt(depth / 9.81));
    set("Basin/Depth", depth);
    set("Basin/Gap", gap * depth);
    set("Basin/Left end", wave == "regular" ? "open" : "wall");
    set("Basin/Right end", is_open ? "open" : "wall");
    set("Body/Left face", face() * depth);
    set("Body/Length", length * depth);
    set("Body/Draft", draft * depth);
    set("Body/Motion", is_free ? "free heave" : "fixed");
    set("Wave/Type", wave);
    set("Wave/Amplitude", amplitude * depth);
    if (wave != "regular")
      set("Wave/Position", reach() * depth);
    if (has_wavelength())
      set("Wave/Wavelength", wavelength * depth);
    if (model != "pot")
      set("Shallow water/Compatibility", keeps_energy ? "energy" : "pressure");
    return lines;
  }

  std::string title() const
  {
    return fmt::format("{}, {} {:.3g}, {} body, draft {:.3g}, length {:.3g}, gap {:.3g} to {}",
                       model, wave, amplitude, is_free ? "free" : "fixed", draft, length, gap,
                       is_open ? "an open end" : "a wall");
  }

  static constexpr const char *models[] = {"pot", "sgn", "sv"};
  const std::string model;

private:
  static constexpr const char *waves[] = {"solitary", "solitary", "exact solitary", "cosine",
                                          "regular"};

  double share() { return static_cast<double>(generator()) / std::mt19937::max(); }
  double between(double low, double high) { return low + (high - low) * share(); }
  double log_between(double low, double high) { return low * std::pow(high / low, share()); }

  bool has_wavelength() const { return wave == "cosine" || wave == "regular"; }

  /// From the crest to where the wave has fallen to 1% of its height.
  double reach() const
  {
    return has_wavelength() ? 0.6 * wavelength : 3 / std::sqrt(0.75 * amplitude / (1 + amplitude));
  }

  double face() const { return 2 * reach(); }

  /// Long enough for the whole wave to meet the body and the right end, and to come back.
  double duration() const
  {
    return 3 * reach() + 2 * gap + 10 + (wave == "regular" ? 5 * wavelength : 0);
  }

  std::mt19937 generator;

public:
  const std::string wave = waves[generator() % std::size(waves)];

  /// Higher regular waves than these break before they enter.
  const double amplitude = log_between(0.01, wave == "regular" ? 0.3 : 0.6);
  const double wavelength = log_between(6, 30);
  const double draft = between(0.05, 0.95);
  const double length = log_between(0.1, 30);
  const double gap = log_between(0.02, 30);
  const bool is_free = share() < 0.3;
  const bool is_open = share() < 0.25;
  const bool keeps_energy = share() < 0.5;

  /// In metres.
  const double depth = log_between(0.05, 4000);
};
} // namespace pontoon::testing
