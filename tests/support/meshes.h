#pragma once

#include "base/constants.h"
#include "shapes/surface/facets.h"

#include <fmt/format.h>

// Hulls as mesh files have them.
namespace pontoon::testing
{
using Polygons = std::vector<Corners>;

inline Polygons operator+(Polygons one, const Polygons &other)
{
  one.insert(one.end(), other.begin(), other.end());
  return one;
}

/// The bottom, the four sides, and the top.
inline Polygons box_faces(const Vector3 &low, const Vector3 &high)
{
  const auto at = [&](int corner)
  {
    return Vector3{(corner & 1) != 0 ? high[0] : low[0], (corner & 2) != 0 ? high[1] : low[1],
                   (corner & 4) != 0 ? high[2] : low[2]};
  };
  Polygons faces;
  for (const auto &[a, b, c, d] : {std::array{0, 2, 3, 1},
                                   {0, 1, 5, 4},
                                   {1, 3, 7, 5},
                                   {3, 2, 6, 7},
                                   {2, 0, 4, 6},
                                   {4, 5, 7, 6}})
    faces.push_back({at(a), at(b), at(c), at(d)});
  return faces;
}

/// Round the vertical through @p middle, from radii and heights that go outward along the bottom.
inline Polygons revolved(const std::vector<std::array<double, 2>> &profile, int sectors = 96,
                         std::array<double, 2> middle = {})
{
  const auto at = [&](std::size_t point, int sector)
  {
    const double angle = 2 * pi * (sector % sectors) / sectors;
    return Vector3{middle[0] + profile[point][0] * std::cos(angle),
                   middle[1] + profile[point][0] * std::sin(angle), profile[point][1]};
  };
  Polygons faces;
  for (std::size_t i = 1; i < profile.size(); ++i)
    for (int j = 0; j < sectors; ++j)
      faces.push_back({at(i - 1, j), at(i - 1, j + 1), at(i, j + 1), at(i, j)});
  return faces;
}

/// From its bottom up to the angle @p top.
inline Polygons sphere(double radius, double height, double top = pi, int sectors = 96)
{
  std::vector<std::array<double, 2>> profile;
  for (long i = 0, n = std::lround(sectors * top / (2 * pi)); i <= n; ++i)
    profile.push_back({radius * std::sin(top * i / n), height - radius * std::cos(top * i / n)});
  return revolved(profile, sectors);
}

inline std::string obj_of(const Polygons &faces)
{
  std::string text;
  for (const Corners &face : faces)
  {
    std::string numbers;
    for (std::size_t i = 0; i < face.size(); ++i)
    {
      text += fmt::format("v {:.10g}\n", fmt::join(face[i], " "));
      numbers += fmt::format(" -{}", face.size() - i);
    }
    text += 'f' + numbers + '\n';
  }
  return text;
}
} // namespace pontoon::testing
