#include "base/constants.h"
#include "input/survey/module/module.h"
#include "shapes/polygon.h"

#include <gdal_alg.h>
#include <ogr_spatialref.h>

#include <algorithm>
#include <stdexcept>

namespace pontoon::survey
{
namespace
{
/// Round the earth, roughly.
constexpr double circumference = 4e7;

void transform(OGRCoordinateTransformation &way, int count, double *x, double *y, int *is_done)
{
  std::fill_n(is_done, count, 0);
  way.Transform(count, x, y, nullptr, is_done);
}

/// The azimuthal equidistant projection, on the system's own datum.
class Equidistant : public Projection
{
public:
  Equidistant(const OGRSpatialReference &system, const OGRSpatialReference &ground, double its_unit)
      : outward(OGRCreateCoordinateTransformation(&ground, &system)),
        inward(OGRCreateCoordinateTransformation(&system, &ground)), unit(its_unit)
  {
    if (!outward || !inward)
      throw std::runtime_error("PROJ cannot convert its coordinates: " +
                               text_of(CPLGetLastErrorMsg()));
  }

  void from_ground(Polyline &line) const override
  {
    const Turn turn;
    const double length = norm(line.back() - line.front());
    Ray ray{*outward, line.front(), (length > 0 ? 1 / length : 0) * (line.back() - line.front())};
    const std::unique_ptr<void, decltype(&GDALDestroyApproxTransformer)> approximation(
        GDALCreateApproxTransformer(Ray::follow, &ray, 1e-6 * length / unit),
        GDALDestroyApproxTransformer);

    // GDAL interpolates a stretch if that is right in its middle, as it is in a long S too.
    constexpr std::size_t stretch = 64;
    for (std::size_t first = 0; first < line.size(); first += stretch)
    {
      const std::size_t count = std::min(stretch, line.size() - first);
      std::array<double, stretch> x{}, y{}, z{};
      std::array<int, stretch> is_done{};
      for (std::size_t i = 0; i < count; ++i)
        x[i] = norm(line[first + i] - ray.start);
      GDALApproxTransform(approximation.get(), FALSE, count, x.data(), y.data(), z.data(),
                          is_done.data());
      for (std::size_t i = 0; i < count; ++i)
        line[first + i] = is_done[i] != 0 ? Position{x[i], y[i]} : Position{NAN, NAN};
    }
  }

  void to_ground(Polyline &points) const override
  {
    const Turn turn;
    for (Position &point : points)
    {
      int is_done = 0;
      transform(*inward, 1, &point.x, &point.y, &is_done);
      point = is_done != 0 ? point : Position{NAN, NAN};
    }
  }

private:
  /// GDAL's approximation works along x, so that is the distance on the line.
  struct Ray
  {
    static int follow(void *self, int /*backward*/, int count, double *x, double *y, double * /*z*/,
                      int *is_done)
    {
      const Ray &ray = *static_cast<Ray *>(self);
      for (int i = 0; i < count; ++i)
      {
        const Position at = ray.start + x[i] * ray.direction;
        x[i] = at.x;
        y[i] = at.y;
      }
      transform(ray.way, count, x, y, is_done);
      return TRUE;
    }

    OGRCoordinateTransformation &way;
    Position start, direction;
  };

  Owned<OGRCoordinateTransformation> outward, inward;

  /// Of the system, in metres.
  double unit;
};
} // namespace

CoordinateSystem system_of(OGRSpatialReference reference)
{
  CoordinateSystem system;
  system.name = text_of(reference.GetName());
  if (reference.IsVertical() != 0)
  {
    OGRAxisOrientation direction = OAO_Up;
    reference.GetAxis("VERT_CS", 0, &direction);
    system.positive = direction == OAO_Down ? "down" : "up";
    system.vertical_unit = reference.GetTargetLinearUnits("VERT_CS");
    reference.StripVertical();
  }
  if (reference.IsGeographic() != 0)
    system.full_turn = std::round(2 * pi / reference.GetAngularUnits());
  else if (reference.IsProjected() != 0 || reference.IsLocal() != 0)
    system.unit = reference.GetLinearUnits();

  char *wkt = nullptr;
  const char *options[] = {"FORMAT=WKT2", nullptr};
  if (reference.IsGeographic() != 0 || reference.IsProjected() != 0)
    reference.exportToWkt(&wkt, options);
  system.wkt = text_of(wkt);
  CPLFree(wkt);
  return system;
}

CoordinateSystem Module::system(const std::string &definition) const
{
  const Turn turn;
  OGRSpatialReference reference;
  if (reference.SetFromUserInput(definition.c_str(),
                                 OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) != 0)
    return {};
  return system_of(reference);
}

std::unique_ptr<Projection> Module::project(const CoordinateSystem &system, Position centre) const
{
  const Turn turn;
  OGRSpatialReference own(system.wkt.c_str()), globe, ground;
  globe.CopyGeogCSFrom(&own);
  for (OGRSpatialReference *reference : {&own, &globe, &ground})
    reference->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  const Owned<OGRCoordinateTransformation> way(OGRCreateCoordinateTransformation(&own, &globe));
  if (!way || way->Transform(1, &centre.x, &centre.y) == 0)
    return nullptr;
  centre = globe.GetAngularUnits() * 180 / pi * centre;
  if (!(std::abs(centre.y) <= 90 + 1e-9 && std::abs(centre.x) <= 720))
    return nullptr;

  ground.SetAE(std::clamp(centre.y, -90., 90.), std::remainder(centre.x, 360), 0, 0);
  ground.CopyGeogCSFrom(&globe);
  return std::make_unique<Equidistant>(
      own, ground, system.is_geographic() ? circumference / system.full_turn : system.unit);
}
} // namespace pontoon::survey
