// Joints, fenders, lines between bodies, current, wind, and walls that absorb.

#include "support/jobs/scene.h"

namespace pontoon::testing
{
namespace
{
class Berth
{
public:
  explicit Berth(Scene &scene) : scene(scene) {}

  /// On a pile's guide, or on the end of a long arm from the shore.
  void join_to_ground(const DrawnBody &body)
  {
    const std::string type = body.dice.choose("guide", {"slider", "slider", "rigid", "hinge"});
    const std::string name = add_joint(type, body.name, body);
    if (type == "hinge")
      scene.set(name + "/Position", point(body.x.begin - body.x.length(), body, 0));
    else if (type == "slider")
      scene.set(name + "/Axis", scene.is_3d ? "0, 0, 1" : "0, 1");
  }

  void join(const DrawnBody &left, const DrawnBody &right)
  {
    const std::string name = add_joint(right.dice.choose("joint", {"hinge", "ball", "rigid"}),
                                       left.name + ", " + right.name, right);
    scene.set(name + "/Position", point((left.x.end + right.x.begin) / 2, right, 0));
  }

  /// Dolphins before and behind it.
  void add_fenders(const DrawnBody &body)
  {
    const double way = 0.3 * body.draft;
    const double force = weight(body) * body.dice.between("fender force", 0.05, 0.3);
    for (const int side : {1, -1})
    {
      const std::string name = numbered("Fender", n_fenders);
      scene.set(name + "/Body", body.name);
      scene.set(name + "/Anchor body", "ground");
      scene.set(name + "/Position", point(side > 0 ? body.x.begin : body.x.end, body, 0));
      scene.set(name + "/Direction", fmt::format(scene.is_3d ? "{}, 0, 0" : "{}, 0", side));
      if (body.dice.has("fender curve", 0.5))
        scene.set_file(name + "/File", ".csv",
                       fmt::format("compression, force\n0, 0\n{}\n{}", typed({way, force}),
                                   typed({2 * way, 1.1 * force})));
      else
        scene.set(name + "/Stiffness", force / way);
      scene.sometimes(0.5, name + "/Friction", 0.1, 0.5);
      if (!scene.is_3d)
        scene.set(name + "/Spacing", 1);
    }
  }

  void tie(const DrawnBody &left, const DrawnBody &right)
  {
    const std::string name = numbered("Line", scene.n_lines);
    scene.set(name + "/Body", right.name);
    scene.set(name + "/Anchor body", left.name);
    scene.set(name + "/Anchor", point(left.x.end, left, 0));
    scene.set(name + "/Fairlead", point(right.x.begin, right, 0));
    scene.set(name + "/Length",
              1.05 * std::hypot(right.x.begin - left.x.end, right.y.middle() - left.y.middle()));
    scene.set(name + "/Weight", 0);
    scene.set(name + "/Stiffness", 0.3 * std::min(weight(left), weight(right)));
  }

private:
  static std::string numbered(const std::string &kind, int &count)
  {
    return ++count == 1 ? kind : fmt::format("{} {}", kind, count);
  }

  double weight(const DrawnBody &body) const { return Scene::gravity * scene.displaced_mass(body); }

  std::string point(double x, const DrawnBody &body, double z) const
  {
    return typed(scene.is_3d ? std::vector{x, body.y.middle(), z} : std::vector{x, z});
  }

  std::string add_joint(const std::string &type, const std::string &bodies, const DrawnBody &body)
  {
    std::string name = numbered("Joint", n_joints);
    scene.set(name + "/Type", type);
    scene.set(name + "/Bodies", bodies);
    if (type == "hinge" && scene.is_3d)
      scene.set(name + "/Axis", "0, 1, 0");
    if (!scene.is_3d)
      scene.set(name + "/Spacing", 1);
    if (type == "rigid")
      return name;
    const double spring = weight(body) * (type == "slider" ? 1 / body.draft : body.draft);
    const double time = std::sqrt(body.draft / Scene::gravity);
    scene.sometimes(0.4, name + "/Spring", 0.05 * spring, 0.5 * spring);
    scene.sometimes(0.4, name + "/Damper", 0.05 * spring * time, 0.5 * spring * time);
    return name;
  }

  Scene &scene;
  int n_joints = 0, n_fenders = 0;
};

void draw_streams(Scene &scene)
{
  const Dice &dice = scene.dice;
  const double speed = std::sqrt(Scene::gravity * scene.site_depth);
  const auto is_dam = [&](const DrawnBody &body) { return body.draft > scene.site_depth; };
  if (dice.has("current", 0.12) && std::none_of(scene.bodies.begin(), scene.bodies.end(), is_dam))
  {
    scene.set("Current/Speed", speed * dice.between("current speed", 0.01, 0.04));
    scene.set("Current/Heading", dice.choose("current heading", {"0", "180"}));
    for (const DrawnBody &body : scene.bodies)
      scene.sometimes(0.3, body.name + "/Current coefficient", 0.5, 2);
  }
  if (!dice.has("wind", 0.12))
    return;
  scene.set("Wind/Speed", speed * dice.between("wind speed", 0.3, 1.2));
  scene.set("Wind/Heading", dice.choose("wind heading", {"0", "180"}));
  scene.sometimes(0.3, "Wind/Density", 1.1, 1.3);
  for (const DrawnBody &body : scene.bodies)
  {
    scene.set(body.name + "/Wind height", body.draft * body.dice.between("wind height", 0.3, 1.5));
    scene.sometimes(0.3, body.name + "/Wind coefficient", 0.7, 1.4);
  }
}
} // namespace

void draw_berths(Scene &scene)
{
  Berth berth(scene);
  const auto is_loose = [&](const DrawnBody &body)
  {
    const std::string freedom = scene.job.value(body.name + "/Freedom");
    return body.moves_freely() && (freedom.empty() || freedom == "all");
  };
  bool are_held = true;
  for (std::size_t i = 0; i < scene.bodies.size(); ++i)
  {
    const DrawnBody &body = scene.bodies[i];
    const bool has_neighbour = i > 0 && is_loose(body) && is_loose(scene.bodies[i - 1]);
    bool is_held = !body.moves_freely() || body.mooring == "chains";
    if (has_neighbour && body.dice.has("joined", 0.4))
      berth.join(scene.bodies[i - 1], body);
    else if (has_neighbour && body.dice.has("tied", 0.4))
      berth.tie(scene.bodies[i - 1], body);
    else if (is_loose(body) && body.mooring == "none" && body.dice.has("guided", 0.3))
    {
      berth.join_to_ground(body);
      is_held = true;
    }
    else if (is_loose(body) && !body.is_shaped && body.dice.has("fenders", 0.2))
      berth.add_fenders(body);
    are_held = are_held && is_held;
  }
  if (are_held && !scene.bodies.empty())
    draw_streams(scene);
  scene.sometimes(0.08, "Basin/Wall reflection", 0.2, 0.9);
}
} // namespace pontoon::testing
