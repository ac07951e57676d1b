#include "survey/gdal.h"

#include <cpl_string.h>
#include <gdal.h>
#include <gdal_alg.h>
#include <ogr_srs_api.h>

#include <cmath>
#include <mutex>
#include <stdexcept>

namespace pontoon::survey
{
namespace
{
/// Formats whose files hold their data, and cannot point to other files or to the network.
constexpr const char *drivers[] = {"GTiff", "AAIGrid", "netCDF", "GSAG", "GSBG", "GS7BG", nullptr};

/// One thread at a time uses GDAL, and it prints nothing.
class Turn
{
public:
  Turn()
  {
    CPLPushErrorHandler(CPLQuietErrorHandler);
    CPLErrorReset();
  }
  Turn(const Turn &) = delete;
  Turn &operator=(const Turn &) = delete;
  ~Turn() { CPLPopErrorHandler(); }

private:
  static inline std::mutex mutex;
  std::lock_guard<std::mutex> lock{mutex};
};

std::string text_of(const char *text)
{
  return text != nullptr ? text : "";
}

class GdalRaster : public Raster
{
public:
  GdalRaster(const std::string &file, const std::string &layer)
  {
    open(file);
    const bool has_variables = GDALGetRasterCount(dataset.get()) == 0;
    if (has_variables)
      open(choose_variable(layer));
    const int number = layer.empty() || has_variables ? 1 : std::atoi(layer.c_str());
    band = number > 0 || GDALGetRasterCount(dataset.get()) > 1
               ? GDALGetRasterBand(dataset.get(), number)
               : GDALGetRasterBand(dataset.get(), 1);
    if (band == nullptr)
      throw std::runtime_error("It has no such band. Give a number from 1 to " +
                               std::to_string(GDALGetRasterCount(dataset.get())) +
                               " as Depth column.");

    std::array<double, 6> transform{};
    if (GDALGetGeoTransform(dataset.get(), transform.data()) != CE_None)
      throw std::runtime_error("It does not say where its cells lie, or they are not evenly "
                               "spaced. Export it as a GeoTIFF with coordinates.");
    size = {GDALGetRasterXSize(dataset.get()), GDALGetRasterYSize(dataset.get())};
    corner = {transform[0], transform[3]};
    along = {transform[1], transform[4]};
    across = {transform[2], transform[5]};
    describe();
  }

  std::vector<double> read(std::array<int, 2> first, std::array<int, 2> end,
                           std::array<int, 2> count) const override
  {
    const Turn turn;
    std::vector<double> values(static_cast<std::size_t>(count[0]) * count[1]);
    std::vector<unsigned char> mask(values.size());
    GDALRasterIOExtraArg options{};
    options.nVersion = RASTERIO_EXTRA_ARG_CURRENT_VERSION;
    options.eResampleAlg = GRIORA_Average;
    const auto take = [&](GDALRasterBandH from, void *to, GDALDataType type)
    {
      if (GDALRasterIOEx(from, GF_Read, first[0], first[1], end[0] - first[0], end[1] - first[1],
                         to, count[0], count[1], type, 0, 0, &options) != CE_None)
        throw std::runtime_error("It is damaged or cut short: " + text_of(CPLGetLastErrorMsg()));
    };
    take(band, values.data(), GDT_Float64);
    take(GDALGetMaskBand(band), mask.data(), GDT_Byte);
    const double scale = GDALGetRasterScale(band, nullptr),
                 offset = GDALGetRasterOffset(band, nullptr);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = mask[i] != 0 ? scale * values[i] + offset : NAN;
    return values;
  }

private:
  void open(const std::string &what)
  {
    dataset.reset(GDALOpenEx(what.c_str(),
                             GDAL_OF_RASTER | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR, drivers,
                             nullptr, nullptr));
    if (!dataset)
      throw std::runtime_error(
          "GDAL cannot read it as a GeoTIFF, an ESRI or Surfer grid, or NetCDF: " +
          text_of(CPLGetLastErrorMsg()));
  }

  std::string choose_variable(const std::string &layer) const
  {
    char **list = GDALGetMetadata(dataset.get(), "SUBDATASETS");
    std::string all;
    for (int i = 1; const char *entry = CSLFetchNameValue(
                        list, ("SUBDATASET_" + std::to_string(i) + "_NAME").c_str());
         ++i)
    {
      const std::string full = entry, variable = full.substr(full.find_last_of(":/") + 1);
      for (const char *usual : {"depth", "elevation", "z", "bathymetry", "topo"})
        if (EQUAL(variable.c_str(), layer.empty() ? usual : layer.c_str()))
          return entry;
      all += (all.empty() ? "" : ", ") + variable;
    }
    throw std::runtime_error(all.empty()
                                 ? "It has no grid."
                                 : "Name one of its variables as Depth column: " + all + ".");
  }

  void describe()
  {
    const auto item = [&](const char *key)
    { return text_of(GDALGetMetadataItem(band, key, nullptr)); };
    format = GDALGetDriverLongName(GDALGetDatasetDriver(dataset.get()));
    name = text_of(GDALGetDescription(band));
    if (const std::string variable = item("NETCDF_VARNAME");
        !variable.empty() && variable != "Band1")
      name = variable + ' ' + item("standard_name");
    unit = text_of(GDALGetRasterUnitType(band));
    positive = item("positive");
    if (const OGRSpatialReferenceH reference = GDALGetSpatialRef(dataset.get()))
    {
      is_geographic = OSRIsGeographic(reference) != 0;
      plan_unit = is_geographic ? 0 : OSRGetLinearUnits(reference, nullptr);
    }
    for (const char *key : {"lon#units", "longitude#units", "x#units"})
      is_geographic =
          is_geographic ||
          text_of(GDALGetMetadataItem(dataset.get(), key, nullptr)).rfind("degree", 0) == 0;
  }

  struct Closer
  {
    void operator()(GDALDatasetH handle) const { GDALClose(handle); }
  };
  std::unique_ptr<void, Closer> dataset;
  GDALRasterBandH band = nullptr;
};

class Module : public Gdal
{
public:
  Module()
  {
    // GDAL would write what it learns into files beside the user's.
    CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
    GDALAllRegister();
  }

  std::unique_ptr<Raster> open(const std::string &file, const std::string &layer) const override
  {
    const Turn turn;
    return std::make_unique<GdalRaster>(file, layer);
  }

  std::vector<double> interpolate(const std::vector<Position> &points,
                                  const std::vector<double> &values,
                                  const std::vector<Position> &targets,
                                  double longest) const override
  {
    const Turn turn;
    std::vector<double> x, y, result(targets.size(), NAN);
    for (const Position &point : points)
    {
      x.push_back(point.x);
      y.push_back(point.y);
    }
    const std::unique_ptr<GDALTriangulation, decltype(&GDALTriangulationFree)> mesh(
        GDALTriangulationCreateDelaunay(x.size(), x.data(), y.data()), GDALTriangulationFree);
    if (!mesh || mesh->nFacets == 0 ||
        GDALTriangulationComputeBarycentricCoefficients(mesh.get(), x.data(), y.data()) == 0)
      throw std::runtime_error(
          "Its points near the basin lie on one line, and so make no surface.");

    for (int i = 0, start = 0; i < static_cast<int>(targets.size()); ++i)
    {
      int facet = -1;
      const bool is_inside = GDALTriangulationFindFacetDirected(mesh.get(), start, targets[i].x,
                                                                targets[i].y, &facet) != 0;
      start = facet >= 0 ? facet : start;
      double weights[3] = {};
      if (!is_inside || GDALTriangulationComputeBarycentricCoordinates(
                            mesh.get(), facet, targets[i].x, targets[i].y, weights, weights + 1,
                            weights + 2) == 0)
        continue;
      const int *corners = mesh->pasFacets[facet].anVertexIdx;
      result[i] = 0;
      for (int k = 0; k < 3; ++k)
      {
        const int a = corners[k], b = corners[(k + 1) % 3];
        result[i] += std::hypot(x[a] - x[b], y[a] - y[b]) > longest ? NAN : weights[k] * values[a];
      }
    }
    return result;
  }
};
} // namespace
} // namespace pontoon::survey

const pontoon::survey::Gdal *pontoon_gdal()
{
  static const pontoon::survey::Module module;
  return &module;
}
