#include "input/survey/module/module.h"

#include <gdal_priv.h>

#include <cmath>
#include <stdexcept>

namespace pontoon::survey
{
std::string Module::geotiff(const Picture &picture) const
{
  const Turn turn;
  const char *path = "/vsimem/pontoon.tif",
             *options[] = {"COMPRESS=DEFLATE", "PREDICTOR=3", "ZLEVEL=1", nullptr};
  const auto [columns, rows] = picture.size;
  Owned<GDALDataset> dataset(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
      path, columns, rows, 1, GDT_Float32, const_cast<char **>(options)));
  const auto check = [](bool is_done)
  {
    if (!is_done)
      throw std::runtime_error("GDAL cannot make a GeoTIFF: " + text_of(CPLGetLastErrorMsg()));
  };
  check(dataset != nullptr);
  double transform[] = {picture.corner.x, picture.pixel.x, 0, picture.corner.y, 0,
                        -picture.pixel.y};
  dataset->SetGeoTransform(transform);
  if (!picture.wkt.empty())
    dataset->SetProjection(picture.wkt.c_str());
  GDALRasterBand &band = *dataset->GetRasterBand(1);
  band.SetNoDataValue(NAN);
  band.SetDescription(picture.name.c_str());
  band.SetUnitType(picture.unit.c_str());
  check(band.RasterIO(GF_Write, 0, 0, columns, rows, const_cast<float *>(picture.values.data()),
                      columns, rows, GDT_Float32, 0, 0, nullptr) == CE_None);
  dataset.reset();

  vsi_l_offset size = 0;
  const std::unique_ptr<GByte, decltype(&VSIFree)> bytes(VSIGetMemFileBuffer(path, &size, TRUE),
                                                         VSIFree);
  check(bytes != nullptr);
  return {bytes.get(), bytes.get() + size};
}
} // namespace pontoon::survey
