#pragma once

#include <pontoon/base/geometry.h>

#include <array>
#include <memory>
#include <string>
#include <vector>

namespace pontoon::survey
{
/// A coordinate reference system, whose first coordinate is the easting or the longitude.
struct CoordinateSystem
{
  /// The definition is empty unless the system is tied to the earth.
  std::string name, wkt;

  /// For longitudes, what they grow by once round the earth, and otherwise 0.
  double full_turn = 0;

  /// In metres, or 0 if it has none.
  double unit = 0, vertical_unit = 0;

  /// "up", "down", or empty if it has no vertical axis.
  std::string positive;

  bool is_geographic() const { return full_turn > 0; }
};

/// A grid file that is open.
class Raster
{
public:
  virtual ~Raster() = default;

  /// The cells from @p first up to @p end along the columns and the rows, by rows and as they are
  /// stored. They are NaN where the file declares that it has no data.
  virtual std::vector<double> read(std::array<int, 2> first, std::array<int, 2> end) const = 0;

  /// Of columns and rows.
  std::array<int, 2> size{};

  /// The outer corner of the first cell, and the steps to the next column and the next row.
  Position corner, along, across;

  /// If the file lists them: the middles of its columns and rows, in those steps, ascending.
  std::array<std::vector<double>, 2> ticks;

  CoordinateSystem system;

  /// A value is the stored one times the scale, plus the offset.
  double scale = 1, offset = 0;

  /// The format, the coordinates' unit, and the values' name, unit and direction as the file gives
  /// them.
  std::string format, plan_unit, name, unit, positive;
};

/// Between a system's coordinates and metres on the ground, east and north of a centre. Distances
/// and directions from that are true. What cannot be converted becomes NaN.
class Projection
{
public:
  virtual ~Projection() = default;

  /// For points in their order along a straight @p line, to a millionth of its length.
  virtual void from_ground(std::vector<Position> &line) const = 0;
  virtual void to_ground(std::vector<Position> &points) const = 0;
};

/// One band of pixels, in rows from the north. NaN stands for no data.
struct Picture
{
  std::array<int, 2> size{};

  /// The north-western corner and the size of a pixel, in the system of the definition, if any.
  Position corner, pixel;
  std::string wkt;

  std::string name, unit;
  std::vector<float> values;
};

/// What GDAL does for Pontoon. It takes a second to load, so it is in a module of its own. Any
/// thread may call it, and it reaches no network. All throws std::runtime_error.
class Gdal
{
public:
  virtual ~Gdal() = default;

  /// @p layer names a variable or numbers a band, unless it is empty. Of the files beside this one,
  /// the @p sidecars are read.
  virtual std::unique_ptr<Raster> open(const std::string &file,
                                       const std::vector<std::string> &sidecars,
                                       const std::string &layer) const = 0;

  /// From a code such as "EPSG:4326", WKT, or PROJ's notation.
  virtual CoordinateSystem system(const std::string &definition) const = 0;

  /// Null if the @p centre is no place on the earth.
  virtual std::unique_ptr<Projection> project(const CoordinateSystem &system,
                                              Position centre) const = 0;

  /// Delaunay's triangles.
  virtual std::vector<std::array<int, 3>>
  triangulate(const std::vector<Position> &points) const = 0;

  /// Replaces each NaN, in rows of @p columns, from the values round it. Some have to be known.
  virtual void fill(std::vector<double> &values, int columns) const = 0;

  /// The bytes of the file.
  virtual std::string geotiff(const Picture &picture) const = 0;
};

/// Loads the module, or throws an InputError.
const Gdal &gdal();
} // namespace pontoon::survey

extern "C" const pontoon::survey::Gdal *pontoon_gdal();
