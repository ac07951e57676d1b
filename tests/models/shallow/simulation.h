#pragma once

#include "support/paths.h"
#include "support/running.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <functional>
#include <sstream>

namespace pontoon::testing
{
/// Still water of depth 1, with gravity and density 1, between walls.
inline Overrides basin(const std::string &model, double length, double end_time)
{
  return {{"Model", model},     {"Gravity", "1"},
          {"Density", "1"},     {"End time", text(end_time)},
          {"Basin/Depth", "1"}, {"Basin/Length", text(length)}};
}

inline Overrides solitary(double amplitude, double position)
{
  return {{"Wave/Type", "solitary"},
          {"Wave/Amplitude", text(amplitude)},
          {"Wave/Position", text(position)}};
}

inline Overrides body(double left_face, double length, const std::string &draft,
                      const std::string &name = "Body")
{
  return {{name + "/Left face", text(left_face)},
          {name + "/Length", text(length)},
          {name + "/Draft", draft}};
}

inline Overrides paper_case(const std::string &model, double amplitude = 0.4, double length = 5,
                            double draft = 0.5)
{
  return basin(model, 40 + length, 25) + solitary(amplitude, 10) + body(20, length, text(draft));
}

/// An N-wave from a depth of 12 steepens on a shelf of depth 1, and meets a pier. In SGN it has
/// split by then, and in SV it is a bore.
inline Overrides tsunami(const std::string &model)
{
  return basin(model, 1900, 800) + body(1800, 2, "0.7") +
         Overrides{{"Basin/Depth", "min(12, max(1, 12 - (x - 1000) / 40))"},
                   {"Wave/Type", "n wave"},
                   {"Wave/Amplitude", "0.07"},
                   {"Wave/Wavelength", "450"},
                   {"Wave/Position", "450"}};
}

inline const Overrides open_ends{{"Basin/Left end", "open"}, {"Basin/Right end", "open"}};
inline const Overrides energy_condition{{"Shallow water/Compatibility", "energy"}};

inline Case make_case(const Overrides &overrides)
{
  return Case::from_text("set Gravity = 9.81", overrides);
}

inline Summary summary_of(const Overrides &overrides)
{
  return summary_of(make_case(overrides));
}

/// A model alone, stepped by the test.
class Simulation
{
public:
  explicit Simulation(Case given) : input(std::move(given)), model(input.model())
  {
    model.start({});
  }
  explicit Simulation(const Overrides &overrides) : Simulation(make_case(overrides)) {}

  void advance_to(
      double time, const std::function<void()> &after_step = [] {})
  {
    testing::advance_to(model, time, after_step);
  }

  void finish(const std::function<void()> &after_step = [] {})
  {
    advance_to(input.setting().end_time, after_step);
  }

  double level(double x) const { return model.level({x}).value(); }

  /// The largest and the mean magnitude of the level's difference from a function.
  struct Error
  {
    double largest = 0;
    double mean = 0;
  };

  Error error(Interval x, const std::function<double(double)> &exact) const
  {
    constexpr int samples = 20000;
    Error result;
    for (int i = 0; i < samples; ++i)
    {
      const double at = x.begin + x.length() * (i + 0.5) / samples;
      const double difference = std::abs(level(at) - exact(at));
      result = {std::max(result.largest, difference), result.mean + difference / samples};
    }
    return result;
  }

  Case input;
  Model &model;
};

/// The rows of a file that begin with a number.
inline std::vector<std::vector<double>> read_rows(const std::filesystem::path &file)
{
  std::vector<std::vector<double>> rows;
  std::ifstream stream(file);
  for (std::string line; std::getline(stream, line);)
  {
    std::replace(line.begin(), line.end(), ',', ' ');
    std::istringstream words(line);
    std::vector<double> row;
    char *end = nullptr;
    for (std::string word; words >> word;)
      if (const double value = std::strtod(word.c_str(), &end); *end == '\0')
        row.push_back(value);
      else
        break;
    if (!row.empty())
      rows.push_back(row);
  }
  return rows;
}

/// The root of an increasing function.
inline double bisect(const std::function<double(double)> &function, double low, double high)
{
  for (int iteration = 0; iteration < 52; ++iteration)
    (function((low + high) / 2) < 0 ? low : high) = (low + high) / 2;
  return low;
}

/// The tests that hold for both models. The parameter is the model's name.
class BothModels : public ::testing::TestWithParam<std::string>
{
};
} // namespace pontoon::testing
