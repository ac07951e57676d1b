#pragma once

#include "input/survey/gdal.h"
#include "input/survey/module/turn.h"

class OGRSpatialReference;

namespace pontoon::survey
{
class Module : public Gdal
{
public:
  Module();

  std::unique_ptr<Raster> open(const std::string &file, const std::vector<std::string> &sidecars,
                               const std::string &layer) const override;
  CoordinateSystem system(const std::string &definition) const override;
  std::unique_ptr<Projection> project(const CoordinateSystem &system,
                                      Position centre) const override;
  std::vector<std::array<int, 3>> triangulate(const std::vector<Position> &points) const override;
  void fill(std::vector<double> &values, int columns) const override;
  std::string geotiff(const Picture &picture) const override;
};

CoordinateSystem system_of(OGRSpatialReference reference);

/// Gives a @p raster, which has its size, the coordinates of a NetCDF @p variable: those may be
/// uneven, have a unit, and come in either order. False if the file lists none.
bool read_netcdf_axes(const std::string &file, const std::string &variable, Raster &raster);
} // namespace pontoon::survey
