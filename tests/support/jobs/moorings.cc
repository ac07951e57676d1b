// The lines that hold free bodies, and the masses that go with them.

#include "support/jobs/scene.h"

#include <pontoon/base/profile.h>

namespace pontoon::testing
{
namespace
{
/// Where a line leaves a body, and the way that it leads in plan.
struct Fairlead
{
  Position place, outward;
};

std::vector<Fairlead> fairleads_of(const Scene &scene, const DrawnBody &body)
{
  if (!scene.is_3d)
    return {{{body.x.begin, 0}, {-1, 0}}, {{body.x.end, 0}, {1, 0}}};
  return {{{body.x.begin, body.y.begin}, {-0.8, -0.6}},
          {{body.x.end, body.y.begin}, {0.8, -0.6}},
          {{body.x.end, body.y.end}, {0.8, 0.6}},
          {{body.x.begin, body.y.end}, {-0.8, 0.6}}};
}

class Mooring
{
public:
  Mooring(Scene &scene, const DrawnBody &body, int &n_lines)
      : scene(scene), body(body), dice(body.dice), n_lines(n_lines),
        bed(Profile::formula(scene.bed_formula, {"x", "y"}, "Basin/Depth")),
        spacing(scene.is_3d ? 1 : std::round(dice.between("line spacing", 1, 12))),
        buoyancy(Scene::gravity * scene.displaced_mass(body) * spacing /
                 fairleads_of(scene, body).size())
  {
  }

  /// Its length is between that of the straight way and that of the way along the bed.
  void add_chain(const Fairlead &fairlead)
  {
    const double span = scene.site_depth * dice.between("anchor distance", 2, 5);
    const Position anchor{fairlead.place.x + span * fairlead.outward.x,
                          fairlead.place.y + span * fairlead.outward.y};
    const double drop = bed(std::clamp(anchor.x, 0., scene.length), anchor.y) - body.draft / 2;
    const double straight = std::hypot(span, drop);
    const double length =
        straight + dice.evenly("slack", 0.25, 0.7) * (span + std::abs(drop) - straight);
    const double weight = buoyancy * dice.between("chain weight", 0.01, 0.05) / length;

    // Steel chain would stretch to twice its length under 500 km of itself.
    const double tail = dice.has("rope tail", 0.15) ? 0.2 * length : 0;
    const std::string name =
        add_line(in_plan(anchor), fairlead, -body.draft / 2, length - tail, weight, 5e5 * weight);
    if (dice.has("own make", 0.2))
      add_make(name, weight, 1.15);
    if (tail > 0)
    {
      scene.set(name + "/Segment 2/Length", tail);
      scene.set(name + "/Segment 2/Weight", weight / 20);
      scene.set(name + "/Segment 2/Stiffness", 2e4 * weight);
      add_make(name + "/Segment 2", weight / 20, 4);
    }
    if (dice.has("buoy", 0.1))
    {
      scene.set(name + "/Buoy positions", 0.7 * length);
      scene.set(name + "/Buoyancy", 0.25 * length * weight);
    }
    if (dice.has("clump", 0.1))
    {
      scene.set(name + "/Clump positions", 0.5 * length);
      scene.set(name + "/Clump weight", 0.2 * length * weight);
    }
    scene.sometimes(0.2, name + "/Friction", 0.1, 1);
  }

  /// To a bollard on a dolphin.
  void add_rope(const Fairlead &fairlead)
  {
    const double span = body.x.length() * dice.between("rope length", 0.5, 1.5),
                 height = 0.3 * body.draft;
    std::vector<double> anchor = in_plan({fairlead.place.x + span * fairlead.outward.x,
                                          fairlead.place.y + span * fairlead.outward.y});
    anchor.push_back(height);
    add_line(anchor, fairlead, height, span * dice.evenly("rope slack", 0.98, 1.03), 0,
             buoyancy * dice.between("rope stiffness", 0.1, 1));
  }

  /// Straight down, and stretched by the buoyancy that the body has to spare.
  void add_tendon(const Fairlead &fairlead, double spare)
  {
    const double strain = dice.between("tendon strain", 0.005, 0.03);
    const double drop = bed(fairlead.place.x, fairlead.place.y) - body.draft;
    add_line(in_plan(fairlead.place), fairlead, -body.draft, drop / (1 + strain),
             1e-3 * spare * buoyancy / drop, spare * buoyancy / strain);
  }

private:
  std::vector<double> in_plan(Position place) const
  {
    return scene.is_3d ? std::vector{place.x, place.y} : std::vector{place.x};
  }

  /// Its weight in air is @p heaviness times that in water.
  void add_make(const std::string &name, double weight, double heaviness)
  {
    const double area = (heaviness - 1) * weight / (Scene::gravity * scene.density);
    scene.set(name + "/Mass", heaviness * weight / Scene::gravity);
    scene.set(name + "/Diameter", std::sqrt(area));
    scene.set(name + "/Drag coefficient", dice.between("line drag", 1, 2.5));
    scene.set(name + "/Axial drag coefficient", dice.between("axial drag", 0.01, 1));
    scene.set(name + "/Added mass coefficient", dice.between("line added mass", 0.5, 2));
  }

  std::string add_line(const std::vector<double> &anchor, const Fairlead &fairlead, double height,
                       double length, double weight, double stiffness)
  {
    std::string name = ++n_lines == 1 ? "Line" : fmt::format("Line {}", n_lines);
    std::vector<double> end = in_plan(fairlead.place);
    end.push_back(height);
    scene.set(name + "/Body", body.name);
    scene.set(name + "/Anchor", typed(anchor));
    scene.set(name + "/Fairlead", typed(end));
    scene.set(name + "/Length", length);
    scene.set(name + "/Weight", weight);
    scene.set(name + "/Stiffness", stiffness);
    if (!scene.is_3d)
      scene.set(name + "/Spacing", spacing);
    return name;
  }

  Scene &scene;
  const DrawnBody &body;
  const Dice &dice;
  int &n_lines;
  Profile bed;
  double spacing;

  /// Each line's share of the body's.
  double buoyancy;
};
} // namespace

void draw_moorings(Scene &scene)
{
  for (DrawnBody &body : scene.bodies)
  {
    const Dice &dice = body.dice;
    const std::string kind = body.mooring =
        body.moves_freely()
            ? dice.choose("mooring", {"none", "chains", "chains", "chains", "ropes", "tendons"})
            : "none";
    const double spare = kind == "tendons" ? dice.between("spare buoyancy", 0.1, 0.25)
                                           : dice.evenly("ballast", -0.05, 0.05);
    if (kind == "tendons" || (body.floats() && dice.has("mass", 0.25)))
      scene.set(body.name + "/Mass", (1 - spare) * scene.displaced_mass(body));

    Mooring mooring(scene, body, scene.n_lines);
    for (const Fairlead &fairlead : fairleads_of(scene, body))
      if (kind == "chains")
        mooring.add_chain(fairlead);
      else if (kind == "ropes")
        mooring.add_rope(fairlead);
      else if (kind == "tendons")
        mooring.add_tendon(fairlead, spare);
  }
}
} // namespace pontoon::testing
