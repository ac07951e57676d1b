// The model, its numerical keys, the output, and the periods of `response`.

#include "support/jobs/scene.h"

namespace pontoon::testing
{
namespace
{
void draw_potential_keys(Scene &scene)
{
  if (!scene.any_body(&DrawnBody::is_shaped) && !scene.is_3d)
    scene.sometimes(0.1, "Geometry", {"columns", "unstructured"});
  scene.sometimes(0.04, "Potential/Spilling", {"false"});
  if (scene.is_3d)
    return;
  scene.sometimes(0.1, "Potential/Degree", {"2", "3", "4", "5", "6"});
  scene.sometimes(0.08, "Potential/Corner levels", {"0", "1", "2", "4"});
  scene.sometimes(0.05, "Potential/Cell size", scene.wavelength / 30, scene.wavelength / 18);
  scene.sometimes(0.04, "Potential/Laplace solver", {"direct", "multigrid"});
}

/// It keeps a run in 3D to seconds.
void draw_coarsest_mesh(Scene &scene)
{
  scene.set("Refinement", scene.dice.between("3D refinement", 0.56, 0.7));
  if (!scene.is_pot())
    return;
  scene.set("Potential/Degree", "2");
  scene.set("Potential/Corner levels", "0");
}

void draw_keys_in_plan(Scene &scene)
{
  scene.sometimes(0.2, "Shallow water/Refinement levels", {"0", "1"});
  if (scene.dice.has("Manning map", 0.2))
    scene.set_file("Shallow water/Manning file", ".csv",
                   fmt::format("x,y,n\n0,0,0.02\n{0},0,0.04\n0,{1},0.01\n{0},{1},0.03\n",
                               typed(scene.length), typed(scene.width)));
}

void draw_shallow_water_keys(Scene &scene)
{
  if (scene.is_3d)
    draw_keys_in_plan(scene);
  else if (!scene.bodies.empty() && scene.dice.has("Compatibility", 0.5))
    scene.choose("Shallow water/Compatibility", {"auto", "pressure", "energy"});
  scene.sometimes(0.08, "Shallow water/Courant number", 0.4, 1);
  scene.sometimes(scene.has_beach ? 0.8 : 0.1, "Shallow water/Manning coefficient", 0.012, 0.04);
  scene.sometimes(scene.is_3d ? 0 : 0.08, "Shallow water/Cell size", scene.wavelength / 100,
                  scene.wavelength / 40);
  if (scene.model == "sgn")
  {
    scene.sometimes(0.25, "Shallow water/Breaking", {"true", "true", "false"});
    scene.sometimes(0.05, "Shallow water/Overturning", {"stop", "go on"});
  }
}

/// A user's own step has to be stable, which is easy to know only in an empty, level basin.
void draw_time_step(Scene &scene)
{
  if (scene.is_pot() && !scene.is_3d && scene.bodies.empty() && scene.bed == "level")
    scene.sometimes(0.5, "Time step", scene.period / 200, scene.period / 100);
}

void draw_gauges(Scene &scene)
{
  std::vector<std::string> places;
  for (const char *gauge : {"first", "second", "third"})
  {
    const Dice dice = scene.dice.of(gauge);
    const double x = dice.evenly("gauge x", 0, 0.9) * scene.length;
    const double y = dice.evenly("gauge y", 0.3, 0.7) * scene.width;
    if (!scene.any_body([&](const DrawnBody &body) { return body.x.contains(x); }))
      places.push_back(scene.is_3d ? '(' + typed({x, y}) + ')' : typed(x));
  }
  if (!places.empty())
    scene.set("Gauges/Positions", fmt::format("{}", fmt::join(places, ", ")));
}
} // namespace

void draw_model(Scene &scene)
{
  scene.is_3d = scene.dice.has("3D", 0.15);
  scene.is_response = scene.dice.has("response", 0.12);
  if (scene.is_3d && !scene.is_response && scene.dice.has("long waves in plan", 0.45))
    scene.model = scene.dice.choose("Model in plan", {"sgn", "sv"});
  else if (scene.is_3d || scene.is_response)
    scene.model = "pot";
  else
    scene.model = scene.dice.choose("Model", {"pot", "pot", "pot", "sgn", "sgn", "sv", "sv"});
  scene.set("Model", scene.model);
  if (scene.is_3d)
    scene.set("Dimension", "3");
  scene.sometimes(0.1, "Gravity", {"9.80665", "9.8"});
  if (scene.dice.has("sea water", 0.5))
    scene.set("Density", scene.density = 1025);
}

void draw_numerics(Scene &scene)
{
  const bool is_dear =
      scene.is_3d || scene.bodies.size() > 1 || scene.any_body(&DrawnBody::is_shaped);
  if (scene.dice.has("draft accuracy", is_dear ? 1 : scene.is_pot() ? 0.3 : 0.7))
    scene.set("Accuracy", "draft");
  else if (scene.bodies.empty())
    scene.sometimes(0.3, "Accuracy", {"fine"});
  if (!scene.is_3d)
    scene.sometimes(0.1, "Refinement", 0.6, 1.3);
  else if (!scene.is_response && scene.dice.has("coarsest mesh", 1))
    draw_coarsest_mesh(scene);
  scene.is_pot() ? draw_potential_keys(scene) : draw_shallow_water_keys(scene);
  draw_time_step(scene);
}

void draw_output(Scene &scene)
{
  const Dice &dice = scene.dice;
  scene.sometimes(0.1, "Title", {"Quay 7", "Pier <B> & jetty, at 1:50"});
  scene.set("Output/Report", dice.has("report", 0.05) ? "true" : "false");
  scene.set("Output/Field interval", dice.has("fields", 0.2)
                                         ? scene.duration * dice.between("field interval", 0.1, 0.7)
                                         : 0);
  scene.sometimes(0.6, "Output/Check resolution", {"false"});
  scene.sometimes(0.15, "Output/Record interval", scene.period / 50, scene.period / 5);
  scene.sometimes(0.15, "Output/Checkpoint interval", scene.duration / 4, scene.duration);
  if (dice.has("gauges", 0.3))
    draw_gauges(scene);
}

void draw_response(Scene &scene)
{
  // The linear model takes the jobs of Pot that it can.
  if (!scene.is_response && scene.is_pot() && scene.waves_enter && !scene.bodies.empty() &&
      scene.dice.has("linear model", 0.2))
    for (Override &setting : scene.job.settings)
      setting.value = setting.key == "Model" ? "linear" : setting.value;
  if (!scene.is_response)
    return;
  const auto add = [](std::vector<double> &list, double value)
  { list.push_back(std::stod(typed(value))); };
  add(scene.job.periods,
      scene.period * scene.dice.between("shortest period", scene.is_3d ? 0.8 : 0.4, 1));
  add(scene.job.periods, scene.period * scene.dice.between("middle period", 1, 1.5));
  add(scene.job.periods, scene.period * scene.dice.between("longest period", 1.5, 50));
  if (scene.has_open_sides && scene.dice.has("headings", 0.6))
  {
    add(scene.job.headings, 0);
    add(scene.job.headings, scene.dice.evenly("response heading", -60, 60));
  }
}
} // namespace pontoon::testing
