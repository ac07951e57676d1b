#include "base/child_process.h"
#include "input/survey/module/module.h"

#include <gdal_pam.h>

#include <cmath>
#include <stdexcept>

namespace pontoon::survey
{
namespace
{
constexpr const char *drivers[] = {"GTiff", "AAIGrid", "netCDF", "GSAG", "GSBG", "GS7BG", nullptr};

/// The cells along a side, and in a block that GDAL holds as a whole.
constexpr int longest_side = 2'000'000;
constexpr double largest_block = 3e8;

/// GDAL looks for overviews, in any format and at any address, when it is asked for fewer cells
/// than it has, for a mask, or for the list of files. So only a GeoTIFF is asked for its mask, once
/// it has nowhere to look.
class GdalRaster : public Raster
{
public:
  GdalRaster(const std::string &file, const std::vector<std::string> &sidecars,
             const std::string &layer)
  {
    siblings.AddString(CPLGetFilename(file.c_str()));
    for (const std::string &sidecar : sidecars)
      if (sidecar == file + ".msk")
        mask_file = open(sidecar, "the .msk file beside it");
      else
        siblings.AddString(CPLGetFilename(sidecar.c_str()));

    std::string source = file;
    dataset = open(source);
    const bool has_variables = dataset->GetRasterCount() == 0;
    if (has_variables)
      dataset = open(source = choose_variable(layer));
    choose_band(has_variables ? "" : layer);
    describe();
    if (const std::string variable = item("NETCDF_VARNAME");
        !variable.empty() && read_netcdf_axes(file, variable, *this))
    {
      const CPLConfigOptionSetter rows_as_stored("GDAL_NETCDF_BOTTOMUP", "NO", false);
      const int number = band->GetBand();
      dataset = open(source);
      band = dataset->GetRasterBand(number);
    }
    else
      read_geotransform();
    find_codes();
    find_mask();
  }

  std::vector<double> read(std::array<int, 2> first, std::array<int, 2> end) const override
  {
    const Turn turn;
    const int columns = end[0] - first[0], rows = end[1] - first[1];
    const auto take = [&](GDALRasterBand &from, void *to, GDALDataType type)
    {
      if (from.RasterIO(GF_Read, first[0], first[1], columns, rows, to, columns, rows, type, 0, 0,
                        nullptr) != CE_None)
        throw std::runtime_error("It is damaged or cut short: " + text_of(CPLGetLastErrorMsg()));
    };
    std::vector<double> values(static_cast<std::size_t>(columns) * rows);
    std::vector<unsigned char> is_valid(values.size(), 1);
    take(*band, values.data(), GDT_Float64);
    if (mask != nullptr)
      take(*mask, is_valid.data(), GDT_Byte);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = is_valid[i] != 0 ? values[i] : NAN;
    for (const double code : codes)
      for (double &value : values)
        value = std::abs(value - code) <= 1e-6 * std::abs(code) ? NAN : value;
    return values;
  }

private:
  Owned<GDALDataset> open(const std::string &what, const std::string &called = "it") const
  {
    Owned<GDALDataset> opened(
        GDALDataset::Open(what.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR,
                          drivers, nullptr, siblings.List()));
    if (!opened)
      throw std::runtime_error(
          "GDAL cannot read " + called +
          " as a GeoTIFF, an ESRI or Surfer grid, or NetCDF: " + text_of(CPLGetLastErrorMsg()));

    // GDAL would write what it learns into a file beside the user's.
    if (auto *annotated = dynamic_cast<GDALPamDataset *>(opened.get()))
      annotated->SetPamFlags(annotated->GetPamFlags() | GPF_NOSAVE);
    return opened;
  }

  std::string choose_variable(const std::string &layer) const
  {
    char **list = dataset->GetMetadata("SUBDATASETS");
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

  void choose_band(const std::string &layer)
  {
    const int count = dataset->GetRasterCount(),
              number = layer.empty() ? 1 : std::atoi(layer.c_str());
    band = dataset->GetRasterBand(number > 0 || count > 1 ? number : 1);
    if (band == nullptr)
      throw std::runtime_error("It has no such band. Give a number from 1 to " +
                               std::to_string(count) + " as Depth column.");
    size = {band->GetXSize(), band->GetYSize()};
    std::array<int, 2> block{};
    band->GetBlockSize(&block[0], &block[1]);
    if (std::max(size[0], size[1]) > longest_side || 1. * block[0] * block[1] > largest_block)
      throw std::runtime_error("It declares " + std::to_string(size[0]) + " by " +
                               std::to_string(size[1]) +
                               " cells, which is too many. Cut out the site, in tiles.");
  }

  std::string item(const char *key) const { return text_of(band->GetMetadataItem(key)); }

  void describe()
  {
    format = text_of(dataset->GetDriver()->GetMetadataItem(GDAL_DMD_LONGNAME));
    name = text_of(band->GetDescription());
    if (const std::string variable = item("NETCDF_VARNAME");
        !variable.empty() && variable != "Band1")
      name = variable + ' ' + item("standard_name");
    unit = text_of(band->GetUnitType());
    positive = CPLString(item("positive")).tolower();
    scale = band->GetScale();
    offset = band->GetOffset();
    if (const OGRSpatialReference *reference = dataset->GetSpatialRef())
      system = system_of(*reference);
  }

  void read_geotransform()
  {
    std::array<double, 6> transform{};
    if (dataset->GetGeoTransform(transform.data()) != CE_None)
      throw std::runtime_error(
          "It does not say where its cells lie. Export it as a GeoTIFF with coordinates.");
    corner = {transform[0], transform[3]};
    along = {transform[1], transform[4]};
    across = {transform[2], transform[5]};
  }

  /// NetCDF may declare several.
  void find_codes()
  {
    int is_declared = 0;
    if (const double code = band->GetNoDataValue(&is_declared);
        is_declared != 0 && std::isfinite(code))
      codes.push_back(code);
    const CPLStringList further(CSLTokenizeString2(item("missing_value").c_str(), "{,}", 0));
    for (int i = 0; i < further.size(); ++i)
      if (CPLGetValueType(further[i]) != CPL_VALUE_STRING)
        codes.push_back(CPLAtof(further[i]));
  }

  void find_mask()
  {
    if (mask_file)
    {
      mask = mask_file->GetRasterBand(std::min(band->GetBand(), mask_file->GetRasterCount()));
      if (mask == nullptr || mask->GetXSize() != size[0] || mask->GetYSize() != size[1])
        throw std::runtime_error("The .msk file beside it has another size. Remove or renew that.");
    }
    else if (EQUAL(dataset->GetDriverName(), "GTiff"))
    {
      if (dataset->GetMetadataItem("OVERVIEW_FILE", "OVERVIEWS") != nullptr)
        dataset->SetMetadataItem("OVERVIEW_FILE", nullptr, "OVERVIEWS");
      if ((band->GetMaskFlags() & (GMF_ALL_VALID | GMF_NODATA)) == 0)
        mask = band->GetMaskBand();
    }
  }

  /// The only files that a GeoTIFF's driver sees.
  CPLStringList siblings;

  Owned<GDALDataset> dataset, mask_file;
  GDALRasterBand *band = nullptr, *mask = nullptr;
  std::vector<double> codes;
};
} // namespace

std::unique_ptr<Raster> Module::open(const std::string &file,
                                     const std::vector<std::string> &sidecars,
                                     const std::string &layer) const
{
  const Turn turn;

  // NetCDF's library reserves and reads whatever a header declares.
  const auto trial = [&]() -> std::string
  {
    try
    {
      const GdalRaster raster(file, sidecars, layer);
      return "sound";
    }
    catch (const std::runtime_error &error)
    {
      return error.what();
    }
  };
  if (const int first = std::ifstream(file).get(); first == 'C' || first == 0x89)
    if (const std::string outcome = in_child_process(trial); outcome != "sound")
      throw std::runtime_error(outcome.empty() ? "It is damaged. Copy or fetch it again."
                                               : outcome);
  return std::make_unique<GdalRaster>(file, sidecars, layer);
}
} // namespace pontoon::survey
