#pragma once

#include "waves/dispersion.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <string>

namespace pontoon::testing
{
/// A small case like an engineer's, in SI, drawn from a seed in the same way on every platform.
/// Eighteen seeds in a row have each kind of job in each model.
class RandomJob
{
public:
  explicit RandomJob(unsigned int seed)
      : model(models[seed % 3]), kind(kinds[seed / 3 % 6]), generator(seed)
  {
    set("Model", model);
    set("Output/Field interval", 0);
    set("Basin/Left end", "open");
    if (kind == "steep waves")
      chance(0.5) ? steep_solitary_wave() : steep_regular_waves();
    else if (kind == "sea")
      sea(seed);
    else if (kind == "step")
      step();
    else
      tsunami();
  }

  const std::string model;
  const std::string kind;

  /// The parameter file.
  std::string text;

private:
  static constexpr const char *models[] = {"pot", "sgn", "sv"};
  static constexpr const char *kinds[] = {"pier", "plant", "coast", "steep waves", "sea", "step"};
  static constexpr double gravity = 9.81;

  double share() { return static_cast<double>(generator()) / std::mt19937::max(); }
  bool chance(double odds) { return share() < odds; }
  double between(double low, double high) { return low * std::pow(high / low, share()); }

  void set(const char *key, const std::string &value)
  {
    text += fmt::format("set {} = {}\n", key, value);
  }
  void set(const char *key, double value) { set(key, fmt::format("{:.5g}", value)); }

  /// Sets a key to @p scale times a number that it draws, and returns that product.
  double draw(const char *key, double scale, double low, double high)
  {
    const double value = scale * between(low, high);
    set(key, value);
    return value;
  }

  /// A long wave runs from deep water up a slope and over a shelf: to a pier, a floating plant, or
  /// a bare coast. That is a beach, or in Pot a sea wall.
  void tsunami()
  {
    const double shelf = between(6, 25), deep = shelf * between(1.5, 3.5);
    const double length = draw("Wave/Wavelength", deep, 10, 25);
    const bool has_trough = chance(0.5);
    const double start = (has_trough ? 1.2 : 0.6) * length;
    set("Wave/Type", has_trough ? "n wave" : "cosine");
    set("Wave/Position", start);
    draw("Wave/Amplitude", shelf, 0.02, 0.15);

    const double foot = 2 * start, edge = foot + (deep - shelf) * between(8, 30);
    const double site = edge + shelf * between(10, 40);
    std::string bed = fmt::format("min({:.5g}, max({:.5g}, {:.5g} - (x - {:.5g}) * {:.5g}))", deep,
                                  shelf, deep, foot, (deep - shelf) / (edge - foot));
    double end = site;
    if (kind != "coast")
    {
      const bool floats = kind == "plant";
      set("Body/Left face", site);
      end += floats ? draw("Body/Length", shelf, 4, 12) : draw("Body/Length", shelf, 1, 5);
      draw("Body/Draft", shelf, 0.3, 0.7);
      set("Body/Motion", floats ? "free heave" : "fixed");
      end += shelf * between(3, 20);
      set("Basin/Right end", chance(0.5) ? "open" : "wall");
    }
    else if (model != "pot")
    {
      const double run = between(8, 30);
      bed += fmt::format(" - max(x - {:.5g}, 0) / {:.5g}", site, run);
      end += 2.2 * shelf * run;
      set("Shallow water/Manning coefficient", 0.025);
      if (model == "sgn")
        set("Shallow water/Breaking", "true");
    }
    set("Basin/Depth", bed);
    set("Basin/Length", end);

    const double fast = std::sqrt(gravity * deep), slow = std::sqrt(gravity * shelf);
    set("End time", (start + 1.2 * length) / fast + 2 * (edge - foot) / (fast + slow) +
                        (site - edge + 2 * (end - site)) / slow);
  }

  void steep_solitary_wave()
  {
    const double depth = draw("Basin/Depth", 1, 4, 30);
    set("Wave/Type", "solitary");
    draw("Wave/Amplitude", depth, 0.2, 0.55);
    set("Wave/Position", 9 * depth);
    set("Body/Left face", 18 * depth);
    draw("Body/Length", depth, 1, 10);
    draw("Body/Draft", depth, 0.3, 0.8);
    const double gap = draw("Basin/Gap", depth, 1, 10);
    set("End time", (20 * depth + 2 * gap) / std::sqrt(gravity * depth));
  }

  /// The scales of a train of waves. SGN and SV get longer ones, though not all are long enough.
  struct Train
  {
    double depth, length, period;
  };

  Train train()
  {
    const double depth = between(4, 25);
    const double length = depth * (model == "pot" ? between(3, 14) : between(7, 25));
    const double period = 2 * M_PI / linear_frequency(2 * M_PI / length, depth, gravity);
    set("Wave/Period", period);
    set("Basin/Right end", "open");
    return {depth, length, period};
  }

  void pontoon(const Train &waves, double height)
  {
    set("Basin/Depth", waves.depth);
    set("Body/Left face", waves.length);
    draw("Body/Length", waves.length, 0.1, 0.5);
    set("Body/Draft", std::min(height * between(1, 3), 0.6 * waves.depth));
    set("Body/Motion", chance(0.3) ? "free heave" : "fixed");
    set("Basin/Gap", 0.8 * waves.length);
  }

  void steep_regular_waves()
  {
    const Train waves = train();
    const double height = std::min(0.06 * waves.length, 0.3 * waves.depth) * between(0.4, 1);
    set("Wave/Type", "regular");
    set("Wave/Amplitude", height / 2);
    set("End time", 20 * waves.period);
    pontoon(waves, height);
  }

  void sea(unsigned int seed)
  {
    const Train waves = train();
    set("Wave/Type", "jonswap");
    set("Wave/Seed", std::to_string(seed));
    set("Wave/Components", 60);
    set("Wave/Shortest period", 0.6 * waves.period);
    set("End time", 32 * waves.period);
    pontoon(waves, draw("Wave/Significant height",
                        std::min(0.04 * waves.length, 0.25 * waves.depth), 0.3, 1));
  }

  /// Regular waves meet a shelf, a sill or a trench with upright sides.
  void step()
  {
    const Train waves = train();
    const double other = waves.depth * (chance(0.7) ? between(0.3, 0.7) : between(1.4, 2.5));
    const double width = chance(0.5) ? 10 * waves.length : waves.length * between(0.05, 0.4);
    set("Basin/Depth", fmt::format("if(x > {:.5g} && x < {:.5g}, {:.5g}, {:.5g})", waves.length,
                                   waves.length + width, other, waves.depth));
    set("Basin/Length", 2.3 * waves.length);
    set("Wave/Type", "regular");
    draw("Wave/Amplitude", std::min(other, waves.depth), 0.005, 0.05);
    set("End time", 16 * waves.period);
  }

  std::mt19937 generator;
};
} // namespace pontoon::testing
