#include "input/survey/module/module.h"

#include <gdal_alg.h>
#include <gdal_frmts.h>
#include <gdal_priv.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace pontoon::survey
{
namespace
{
bool is_known(double value)
{
  return !std::isnan(value);
}

/// By inverse distances to the values within @p reach cells, and then smoothed.
void fill_within(std::vector<double> &values, int columns, int reach)
{
  const int rows = values.size() / columns;
  const Owned<GDALDataset> dataset(GetGDALDriverManager()->GetDriverByName("MEM")->Create(
      "", columns, rows, 1, GDT_Float32, nullptr));
  if (!dataset)
    throw std::bad_alloc();
  GDALRasterBand &band = *dataset->GetRasterBand(1);
  band.SetNoDataValue(NAN);
  std::vector<double> filled = values;
  const auto exchange = [&](GDALRWFlag way)
  {
    return band.RasterIO(way, 0, 0, columns, rows, filled.data(), columns, rows, GDT_Float64, 0, 0,
                         nullptr);
  };
  const int n_sweeps = std::clamp<std::size_t>(10'000'000 / values.size(), 1, 200);
  CPLStringList options;
  options.SetNameValue("TEMP_FILE_DRIVER", "MEM");
  if (exchange(GF_Write) != CE_None ||
      GDALFillNodata(&band, nullptr, reach, 0, n_sweeps, options.List(), nullptr, nullptr) !=
          CE_None ||
      exchange(GF_Read) != CE_None)
    throw std::runtime_error("Its holes cannot be filled: " + text_of(CPLGetLastErrorMsg()));

  // GDAL has rounded the others to single precision.
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = is_known(values[i]) ? values[i] : filled[i];
}
} // namespace

Module::Module()
{
  // Formats whose files hold their data, and cannot point to other files or to the network.
  const Turn turn;
  GDALRegister_GTiff();
  GDALRegister_AAIGrid();
  GDALRegister_netCDF();
  GDALRegister_GSAG();
  GDALRegister_GSBG();
  GDALRegister_GS7BG();
  GDALRegister_MEM();
  OSRSetPROJEnableNetwork(FALSE);
}

std::vector<std::array<int, 3>> Module::triangulate(const std::vector<Position> &points) const
{
  const Turn turn;
  std::vector<double> x, y;
  for (const Position &point : points)
  {
    x.push_back(point.x);
    y.push_back(point.y);
  }
  const std::unique_ptr<GDALTriangulation, decltype(&GDALTriangulationFree)> mesh(
      GDALTriangulationCreateDelaunay(x.size(), x.data(), y.data()), GDALTriangulationFree);
  if (!mesh || mesh->nFacets == 0)
    throw std::runtime_error("Its points near the basin lie on one line, and so make no surface.");

  std::vector<std::array<int, 3>> triangles(mesh->nFacets);
  for (std::size_t i = 0; i < triangles.size(); ++i)
    std::copy_n(mesh->pasFacets[i].anVertexIdx, 3, triangles[i].begin());
  return triangles;
}

void Module::fill(std::vector<double> &values, int columns) const
{
  // The work goes with the holes' area times the reach. So wide ones first get seeds, from a grid
  // of every fourth row and column.
  constexpr int stride = 4;
  constexpr double most_work = 2e7;
  const int rows = values.size() / columns;
  const double n_holes = values.size() - std::count_if(values.begin(), values.end(), is_known);
  const Turn turn;
  if (n_holes * columns > most_work)
  {
    std::vector<std::size_t> places;
    std::vector<double> seeds;
    for (int row = 0; row < rows; row += stride)
      for (int column = 0; column < columns; column += stride)
        seeds.push_back(values[places.emplace_back(std::size_t(row) * columns + column)]);
    if (std::any_of(seeds.begin(), seeds.end(), is_known))
      fill(seeds, (columns + stride - 1) / stride);
    for (std::size_t i = 0; i < seeds.size(); ++i)
      values[places[i]] = seeds[i];
    fill_within(values, columns, 2 * stride);
  }
  if (!std::all_of(values.begin(), values.end(), is_known))
    fill_within(values, columns, columns + rows);
  if (!std::all_of(values.begin(), values.end(), is_known))
    throw std::runtime_error("It has too few values to fill its holes from.");
}
} // namespace pontoon::survey

const pontoon::survey::Gdal *pontoon_gdal()
{
  static const pontoon::survey::Module module;
  return &module;
}
