#include "input/survey/module/module.h"
#include "shapes/polygon.h"

#include <gdal_priv.h>
#include <ogr_spatialref.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace pontoon::survey
{
namespace
{
/// A dimension's coordinate variable.
struct Axis
{
  explicit Axis(const GDALMDArray &variable)
      : ticks(variable.GetTotalElementsCount()), name(CPLString(variable.GetName()).tolower()),
        unit(CPLString(variable.GetUnit()).tolower())
  {
    const auto attribute = [&](const char *key)
    {
      const auto found = variable.GetAttribute(key);
      return CPLString(found ? text_of(found->ReadAsString()) : "").tolower();
    };
    is_in_degrees = unit.rfind("deg", 0) == 0 ||
                    (unit.empty() && (name.rfind("lat", 0) == 0 || name.rfind("lon", 0) == 0));
    is_northward = attribute("axis") == "y" || attribute("standard_name") == "latitude" ||
                   attribute("standard_name") == "projection_y_coordinate" || name == "y" ||
                   name.rfind("lat", 0) == 0 || (name + unit).find("north") != std::string::npos;

    const GUInt64 first = 0;
    const std::size_t count = ticks.size();
    if (!variable.Read(&first, &count, nullptr, nullptr, GDALExtendedDataType::Create(GDT_Float64),
                       ticks.data()))
      throw std::runtime_error("It is damaged or cut short: " + text_of(CPLGetLastErrorMsg()));
    for (double &tick : ticks)
      tick = variable.GetScale() * tick + variable.GetOffset();
  }

  void make_ascending()
  {
    // Longitudes may leap from 180 to -180.
    for (std::size_t i = 1; i < ticks.size() && is_in_degrees; ++i)
      ticks[i] -= 360 * std::round((ticks[i] - ticks[i - 1]) / 360);
    sense = ticks.back() < ticks.front() ? -1 : 1;
    for (double &tick : ticks)
      tick *= sense;
    if (std::adjacent_find(ticks.begin(), ticks.end(),
                           [](double a, double b) { return !(a < b); }) != ticks.end())
      throw std::runtime_error("Its coordinate " + name +
                               " turns back or repeats. Sort the grid by it.");
  }

  std::vector<double> ticks;
  std::string name, unit;
  double sense = 1;
  bool is_in_degrees = false, is_northward = false;
};

/// NetCDF's library reads zeros beyond the end of a file in its classic formats.
void check_length(const std::string &file, const GDALGroup &group)
{
  double needed = 0;
  for (const std::string &name : group.GetMDArrayNames())
    if (const auto array = group.OpenMDArray(name);
        array && array->GetDataType().GetClass() == GEDTC_NUMERIC)
      needed += 1. * array->GetTotalElementsCount() * array->GetDataType().GetSize();
  if (std::ifstream(file).get() == 'C' && needed > std::filesystem::file_size(file))
    throw std::runtime_error("It is cut short. Copy or fetch it again.");
}
} // namespace

bool read_netcdf_axes(const std::string &file, const std::string &variable, Raster &raster)
{
  const char *drivers[] = {"netCDF", nullptr};
  const Owned<GDALDataset> dataset(
      GDALDataset::Open(file.c_str(), GDAL_OF_MULTIDIM_RASTER | GDAL_OF_READONLY, drivers));
  const std::shared_ptr<GDALGroup> root = dataset ? dataset->GetRootGroup() : nullptr;
  if (!root)
    return false;
  check_length(file, *root);
  const std::shared_ptr<GDALMDArray> array = root->ResolveMDArray(variable, "/");
  if (!array || array->GetDimensionCount() < 2)
    return false;

  std::vector<Axis> axes;
  for (const int axis : {0, 1})
  {
    const auto list = array->GetDimensions().rbegin()[axis]->GetIndexingVariable();
    if (!list || list->GetDimensionCount() != 1 || raster.size[axis] < 2 ||
        list->GetTotalElementsCount() != static_cast<GUInt64>(raster.size[axis]))
      return false;
    axes.emplace_back(*list);
  }
  const bool is_transposed = axes[0].is_northward && !axes[1].is_northward;

  // GDAL itself writes any coordinates that have no system as degrees.
  const Axis &northward = axes[is_transposed ? 0 : 1];
  if (northward.is_in_degrees &&
      std::max(std::abs(northward.ticks.front()), std::abs(northward.ticks.back())) > 91)
    for (Axis &axis : axes)
    {
      axis.is_in_degrees = false;
      axis.unit.clear();
    }
  if (!axes[0].is_in_degrees && axes[0].unit != axes[1].unit)
    throw std::runtime_error("Its two coordinates have different units. Give both in metres.");
  for (Axis &axis : axes)
    axis.make_ascending();

  const Position east{1, 0}, north{0, 1};
  raster.corner = {};
  raster.along = axes[0].sense * (is_transposed ? north : east);
  raster.across = axes[1].sense * (is_transposed ? east : north);
  raster.ticks = {std::move(axes[0].ticks), std::move(axes[1].ticks)};
  if (!axes[0].is_in_degrees)
    raster.plan_unit = axes[0].unit;
  else if (!raster.system.is_geographic())
    raster.system = system_of(OGRSpatialReference(SRS_WKT_WGS84_LAT_LONG));
  return true;
}
} // namespace pontoon::survey
