#pragma once

#include "models/shallow/simulation.h"

namespace pontoon::testing
{
/// Still water of depth 1 in plan, with gravity and density 1, between walls.
inline Overrides pool(const std::string &model, double length, double width, double end_time)
{
  return basin(model, length, end_time) + Overrides{{"Dimension", "3"},
                                                    {"Basin/Width", text(width)},
                                                    {"Output/Field interval", "0"}};
}

inline Overrides barge(double left_face, double length, double near_side, double width,
                       double draft)
{
  return body(left_face, length, text(draft)) +
         Overrides{{"Body/Near side", text(near_side)}, {"Body/Width", text(width)}};
}

inline const Overrides open_sea = open_ends + Overrides{{"Basin/Sides", "open"}};
inline const Overrides draft_accuracy{{"Accuracy", "draft"}};
inline const Overrides ideal{{"Body/Drag coefficient", "0"}};

inline void expect_alike(const Summary &one, const Summary &other,
                         const std::vector<std::string> &keys, double tolerance)
{
  for (const std::string &key : keys)
    EXPECT_NEAR(one[key].value() / other[key].value(), 1, tolerance) << key;
}

/// The greatest magnitude of a function on a lattice over a rectangle.
inline double greatest_over(Interval x, Interval y, const std::function<double(Position)> &value)
{
  double greatest = 0;
  for (int j = 0; j < 50; ++j)
    for (int i = 0; i < 50; ++i)
      greatest = std::max(greatest, std::abs(value({x.begin + x.length() * (i + 0.5) / 50,
                                                    y.begin + y.length() * (j + 0.5) / 50})));
  return greatest;
}

inline std::filesystem::path written(const std::filesystem::path &file, const std::string &content)
{
  std::ofstream(file) << content;
  return file;
}
} // namespace pontoon::testing
