#pragma once

#include <pontoon/base/geometry.h>

#include <array>
#include <memory>
#include <string>
#include <vector>

namespace pontoon::survey
{
/// A grid file that is open.
class Raster
{
public:
  virtual ~Raster() = default;

  /// The cells from @p first up to @p end along the columns and the rows, averaged down to @p
  /// count, by rows. They are NaN where the file has no data.
  virtual std::vector<double> read(std::array<int, 2> first, std::array<int, 2> end,
                                   std::array<int, 2> count) const = 0;

  /// Of columns and rows.
  std::array<int, 2> size{};

  /// The outer corner of the first cell, and the steps to the next column and the next row.
  Position corner, along, across;

  /// Whether those are degrees, and otherwise their unit in metres, or 0 if the file has none.
  bool is_geographic = false;
  double plan_unit = 0;

  /// The format, and the values' name, unit and direction as the file gives them.
  std::string format, name, unit, positive;
};

/// What GDAL does for Pontoon. It takes a second to load, so it is in a module of its own. All
/// throws std::runtime_error.
class Gdal
{
public:
  virtual ~Gdal() = default;

  /// @p layer names a variable or numbers a band, unless it is empty.
  virtual std::unique_ptr<Raster> open(const std::string &file, const std::string &layer) const = 0;

  /// Linear on Delaunay's triangles. The result is NaN outside them, and on those with an edge
  /// longer than @p longest.
  virtual std::vector<double> interpolate(const std::vector<Position> &points,
                                          const std::vector<double> &values,
                                          const std::vector<Position> &targets,
                                          double longest) const = 0;
};

/// Loads the module, or throws an InputError.
const Gdal &gdal();
} // namespace pontoon::survey

extern "C" const pontoon::survey::Gdal *pontoon_gdal();
