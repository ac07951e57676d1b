#include "driver/features.h"

#include "driver/case_internals.h"
#include "waves/absorbing_walls.h"

#include <pontoon/models/potential/geometry.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon
{
void refuse_unknown_features(const Case::Contents &contents)
{
  const Case::Contents::Internals &internals = *contents.internals;
  const auto require = [&](Feature feature, const char *what, const std::vector<std::string> &keys)
  {
    if (contents.model->knows(feature))
      return;
    const auto key = std::find_if(keys.begin(), keys.end() - 1,
                                  [&](const std::string &candidate)
                                  { return internals.parameters.is_given(candidate); });
    throw InputError(*key, fmt::format("The model '{}' does not know {}. Leave that out, or choose "
                                       "Model = pot.",
                                       contents.model_name, what));
  };

  const Setting &setting = contents.setting;
  const auto is_built_in = [&](const char *kind, const std::string &name)
  { return internals.registry.find(kind, name).origin == Case::Contents::Internals::own_origin; };
  if ((setting.basin.is_open_sea || setting.basin.is_bottomless) && contents.model_name != "linear")
    throw InputError(
        setting.basin.is_bottomless ? "Basin/Depth" : "Basin/Width",
        fmt::format("The model '{}' needs a basin with a Length, a Width and a finite Depth. The "
                    "open sea is for Model = linear, and for `pontoon response`, whose --periods "
                    "`check` also takes.",
                    contents.model_name));
  for (const Body &body : setting.bodies)
  {
    if (body.hulls.front().surface && !is_built_in(Model::kind, contents.model_name))
      throw InputError(body.name + "/Hull file",
                       fmt::format("The model '{}' does not take hull files. Give the shape by its "
                                   "other keys, or use `pontoon response`.",
                                   contents.model_name));
    const std::string section_file = body.name + "/Section file";
    if (body.hulls.size() > 1)
      require(Feature::several_hulls, "bodies of several hulls", {section_file});
    for (const Hull &hull : body.hulls)
    {
      if (hull.stands_on_bed)
        require(Feature::hull_on_bed, "hulls that stand on the bed",
                {section_file, body.name + "/Draft file", body.name + "/Draft"});
      else if (hull.immersion == Hull::Immersion::submerged)
        require(Feature::submerged_hull, "submerged hulls, which have water over and under them",
                {section_file});
      if (hull.immersion == Hull::Immersion::clear)
        require(Feature::clear_hull, "hulls above the water", {section_file});
      if (!hull.section.empty())
        require(Feature::section, "hulls with sloped or rounded sides",
                {section_file, body.name + "/Bilge radius", body.name + "/Section"});
      if (!hull.outline.empty())
        require(Feature::body_outline, "bodies whose plan is no rectangle",
                {body.name + "/Plan file", body.name + "/Plan"});
    }
    if (body.freeboard)
      require(Feature::deck, "water on a deck", {body.name + "/Freeboard"});
    if (body.freedoms[rigid::surge].is_admitted)
      require(Feature::rigid_motions, "bodies that surge, pitch or lie on lines",
              {body.name + "/Motion"});
    if (body.drag_coefficient > 0 && !body.has_guessed_drag)
      require(Feature::vortex_loss, "a loss to vortices", {body.name + "/Drag coefficient"});
  }
  if (!setting.joints.empty())
    require(Feature::multibody, "joints", {setting.joints[0].name + "/Type"});
  if (!setting.fenders.empty())
    require(Feature::multibody, "fenders", {setting.fenders[0].name + "/Position"});
  if (setting.current.flows() || setting.wind.flows())
    require(Feature::multibody, "currents or winds", {"Current/Speed", "Wind/Speed"});
  if (has_absorbing_walls(setting))
    require(Feature::absorbing_walls, "walls that reflect in part", {"Basin/Wall reflection"});
  if (setting.basin.sides == End::open)
    require(Feature::open_sides, "open sides", {"Basin/Sides"});
  for (const Harmonic &harmonic : contents.wave->harmonics())
    if (harmonic.heading != 0)
      require(Feature::heading, "entering waves with a heading",
              {"Wave/Heading", "Wave/Spreading"});
  if (!setting.basin.outlines.empty())
    require(Feature::basin_outline, "basins with a plan of their own",
            {"Basin/Mesh file", "Basin/Plan file"});
  if (setting.geometry != "auto" && !is_built_in(Geometry::kind, setting.geometry))
    require(Feature::own_geometry, "the shapes of a geometry plugin", {"Geometry"});
  if (contents.wave->heading().value_or(0) != 0)
    require(Feature::heading, "waves with a heading", {"Wave/Heading", "Wave/Type"});
}
} // namespace pontoon
