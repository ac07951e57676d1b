#include "models/potential/geometry/choice.h"

#include "models/potential/geometry/blocks.h"

#include <fmt/core.h>

namespace pontoon::potential
{
ChosenGeometry choose_geometry(const Setting &setting, const MeshSizes &sizes,
                               const Model::Lookup &find_plugin)
{
  const auto choose = [&](const std::string &name) -> ChosenGeometry
  {
    auto &geometry = dynamic_cast<Geometry &>(find_plugin(Geometry::kind, name));
    return {&geometry, geometry.prepare(setting, sizes)};
  };
  try
  {
    return choose(setting.geometry == "auto" ? "columns" : setting.geometry);
  }
  catch (const IrregularShape &error)
  {
    if (setting.dimension == 2 && setting.geometry == "auto")
      return choose("unstructured");
    throw InputError(
        error.parameter(),
        fmt::format(
            "{} {}", error.what(),
            setting.dimension == 2
                ? "That is not for columns: set Geometry = auto."
                : "In three dimensions Pot cannot mesh that. Smooth it, or run a section."));
  }
}

void require_meshable(const Setting &setting)
{
  for (const Body &body : setting.bodies)
    if (body.hulls.front().immersion == Hull::Immersion::clear)
      throw InputError(
          body.name + "/Section file",
          "The body is clear of the water, and pot has no waves that slam on it from "
          "below. Use sgn or sv. If it should float, the heights z of its keel are negative.");

  const double least_depth = setting.depths().begin;
  if (least_depth < 1e-3 * setting.depth_scale)
    throw InputError("Basin/Depth",
                     fmt::format("The depth falls to {:.4g}, and pot has no shoreline: it needs at "
                                 "least a thousandth of the greatest depth everywhere. End the "
                                 "basin at a wall in water, or use sgn or sv.",
                                 least_depth));
}
} // namespace pontoon::potential
