#include "setting/hull_file_input.h"

#include "base/constants.h"
#include "bodies/hull/surface.h"
#include "input/text/text.h"
#include "shapes/surface/repair.h"
#include "shapes/surface/surface_file.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon
{
namespace
{
RepairedSurface repaired(Facets facets, const std::filesystem::path &file)
try
{
  if (const double size = box_round(facets).size(); !(size > 1e-20 && size < 1e20))
    throw InputError(fmt::format("Its size is {:g}. Check Hull scale and Position.", size));
  return RepairedSurface(std::move(facets));
}
catch (const InputError &error)
{
  throw InputError(fmt::format("{}: {}", file.string(), error.what()));
}
} // namespace

void HullFileInput::declare(Parameters &parameters)
{
  parameters.add(
      key(), file,
      "In 3D, the hull as an STL, an OBJ, WAMIT's GDF, or Nemoh's or HAMS's mesh, with z "
      "upward, in place of the other keys of a shape.");
  parameters.add(name + "/Position", position,
                 "The x, y and z of that file's origin; by default 0, 0, 0.", {-1e20, 1e20});
  parameters.add(
      name + "/Heading", degrees,
      "The angle by which that file is turned about its z axis, in degrees from x toward "
      "y. The axes of Gyration radius and of the matrices turn with it.",
      {-360, 360});
  parameters.add(name + "/Hull scale", scale,
                 "The length of that file's unit, such as 0.001 for millimetres.", {1e-9, 1e9});
}

std::optional<Hull> HullFileInput::build(const Setting &setting, Remarks &remarks) const
{
  if (!is_given())
  {
    for (const char *unused : {"/Position", "/Heading", "/Hull scale"})
      remarks.ignored.push_back({name + unused, "it needs a Hull file"});
    return {};
  }
  if (setting.dimension == 2)
    throw InputError(key(), "A hull file needs Dimension = 3. A section is given by Section file.");
  if (position.size() == 1 || position.size() > 3)
    throw InputError(name + "/Position", "Give x, y and z, as in '100, 40, -2'.");

  try
  {
    SurfaceFile given = read_surface(file);
    if (given.gravity > 3 * setting.gravity && scale == 1)
      remarks.warnings.push_back(
          {key(), fmt::format("The file's gravity is {:g}, and the case's {:g}. If the file has "
                              "another unit of length, give that as Hull scale.",
                              given.gravity.value_or(0), setting.gravity)});

    Vector3 origin{};
    std::copy(position.begin(), position.end(), origin.begin());
    const Frame frame{in_plan(origin), unit_vector(degrees * pi / 180)};
    for (Facet &facet : given.facets)
      for (Vector3 &corner : facet)
      {
        const Position place = frame.to_global(scale * in_plan(corner));
        corner = {place.x, place.y, origin[2] + scale * corner[2]};
      }

    RepairedSurface surface = repaired(std::move(given.facets), file);
    surface.notes.insert(surface.notes.begin(), given.note);
    remarks.tables.push_back({key(), text::join(surface.notes, "; ")});
    for (const std::string &warning : surface.warnings)
      remarks.warnings.push_back({key(), warning});
    Hull hull;
    set_surface(hull, {std::move(surface.facets), frame.origin, degrees * pi / 180});
    return hull;
  }
  catch (const InputError &error)
  {
    throw InputError(key(), error.what());
  }
}
} // namespace pontoon
