// The bodies' places, sizes and shapes.

#include "base/constants.h"
#include "support/jobs/scene.h"

namespace pontoon::testing
{
namespace
{
/// Up to this share of its length and width, a draft leaves any of these shapes stable.
constexpr double stable_draft = 0.3;

/// To the centimetre or so, so that sums of places are what the keys give.
double rounded(const Scene &scene, double length)
{
  const double unit = std::pow(10, std::floor(std::log10(scene.site_depth)) - 2);
  return std::stod(typed(unit * std::round(length / unit)));
}

void draw_size(Scene &scene, DrawnBody &body)
{
  const Dice &dice = body.dice;
  const double depth = scene.site_depth;
  body.draft = std::max(depth * dice.evenly("draft", 0.12, 0.55),
                        std::min(scene.height * dice.between("least draft", 0.7, 2), 0.6 * depth));

  // Troughs lay such a keel dry.
  if (scene.dice.has("light drafts", 0.25))
    body.draft = std::max(scene.height * dice.between("light draft", 0.3, 1), 0.04 * depth);

  // A shallow hull that floats bobs in short waves, for which a mesh in 3D would be large.
  if (scene.is_3d && body.floats())
    body.draft = depth * dice.evenly("floating draft in 3D", 0.3, 0.55);
  const double least = body.may_turn() ? body.draft / stable_draft : 0;
  const double length = std::max(depth * dice.between("length", 0.5, scene.is_3d ? 2.5 : 6), least);
  body.x = {rounded(scene, scene.length), rounded(scene, scene.length + length)};
  body.y = {0, scene.width};
  scene.length = body.x.end;
  if (!scene.is_3d || (!body.may_turn() && dice.has("spanning", 0.15)))
    return;
  const double width = std::max(scene.width * dice.between("beam", 0.2, 0.45), least);
  const double near = (scene.width - width) * dice.evenly("side", 0.35, 0.65);
  body.y = {rounded(scene, near), rounded(scene, near + width)};
}

void set_faces(Scene &scene, const DrawnBody &body)
{
  scene.set(body.name + "/Left face", body.x.begin);
  scene.set(body.name + "/Length", body.x.length());
}

void set_sides(Scene &scene, const DrawnBody &body)
{
  if (scene.spans_basin(body))
    return;
  scene.set(body.name + "/Near side", body.y.begin);
  scene.set(body.name + "/Width", body.y.length());
}

/// A keel that rises toward both ends: a formula, a table of drafts, or one of heights over its
/// lowest point.
void draw_raked_keel(Scene &scene, DrawnBody &body)
{
  const double rise = body.draft * body.dice.evenly("array", 0.1, 0.4), half = body.x.length() / 2;
  body.fullness *= 1 - rise / body.draft / 2;
  if (!body.dice.has("keel table", 0.5))
    return scene.set(body.name + "/Draft", fmt::format("{} - {} * abs(x - {})", typed(body.draft),
                                                       typed(rise / half), typed(body.x.middle())));

  const std::string direction = body.dice.choose("Draft direction", {"up", "down"});
  const double middle = direction == "up" ? 0 : body.draft,
               end = direction == "up" ? rise : body.draft - rise;
  scene.set_file(body.name + "/Draft file", ".csv",
                 fmt::format("frame, offset\n{}\n{}\n{}", typed({body.x.begin, end}),
                             typed({body.x.middle(), middle}), typed({body.x.end, end})));
  scene.set(body.name + "/Position column", "frame");
  scene.set(body.name + "/Draft column", "offset");
  scene.set(body.name + "/Draft direction", direction);
  if (direction == "up")
    scene.set(body.name + "/Still level", body.draft);
}

void draw_keel(Scene &scene, DrawnBody &body)
{
  // A caisson, or in 3D a pile.
  if (body.motion == "fixed" && body.dice.has("on the bed", 0.12))
    scene.set(body.name + "/Draft", body.draft = 1.002 * scene.site_depth);
  else if (body.dice.has("raked keel", 0.2))
    draw_raked_keel(scene, body);
  else
    scene.set(body.name + "/Draft", body.draft);
}

/// A trapezoid that flares.
void draw_section_file(Scene &scene, DrawnBody &body)
{
  const double draft = body.draft;
  const double inset = std::min(draft * body.dice.evenly("flare", 0.1, 0.8), 0.3 * body.x.length());
  body.fullness = 1 - inset / body.x.length();
  std::string table = "x, z";
  for (const Position point : {Position{body.x.begin - inset / 2, draft / 2},
                               {body.x.begin + inset, -draft},
                               {body.x.end - inset, -draft},
                               {body.x.end + inset / 2, draft / 2}})
    table += '\n' + typed({point.x, point.y});
  scene.set_file(body.name + "/Section file", ".csv", table);
}

void draw_section(Scene &scene, DrawnBody &body)
{
  body.is_shaped = true;
  set_sides(scene, body);
  const std::string section = body.dice.choose("section", {"bilges", "bilges", "ellipse", "file"});
  if (section == "file")
    return draw_section_file(scene, body);
  set_faces(scene, body);
  scene.set(body.name + "/Draft", body.draft);
  if (section == "ellipse")
  {
    scene.set(body.name + "/Section", "ellipse");
    body.fullness = pi / 4;
    return;
  }
  const double radius =
      std::min(body.draft, body.x.length() / 2) * body.dice.evenly("bilge", 0.15, 0.7);
  scene.set(body.name + "/Bilge radius", radius);
  body.fullness = 1 - (2 - pi / 2) * radius * radius / (body.draft * body.x.length());
}

/// The rows of a closed loop round a rectangle in a section.
std::string loop_round(Interval x, Interval z)
{
  std::string rows;
  for (const Position point : {Position{x.begin, z.end},
                               {x.begin, z.begin},
                               {x.end, z.begin},
                               {x.end, z.end},
                               {x.begin, z.end}})
    rows += '\n' + typed({point.x, point.y});
  return rows;
}

/// Two boxes that move as one.
void draw_catamaran(Scene &scene, DrawnBody &body)
{
  const double beam = body.x.length() * body.dice.evenly("demihull", 0.2, 0.35);
  const Interval z{-body.draft, body.draft + scene.height};
  body.is_shaped = true;
  body.fullness = 2 * beam / body.x.length();
  scene.set_file(body.name + "/Section file", ".csv",
                 "x, z" + loop_round({body.x.begin, body.x.begin + beam}, z) +
                     loop_round({body.x.end - beam, body.x.end}, z));
}

/// Deep enough to stay under the troughs.
void draw_plate(Scene &scene, DrawnBody &body)
{
  const double top = scene.site_depth * body.dice.evenly("plate depth", 0.35, 0.6);
  body.is_shaped = true;
  body.draft = top + scene.site_depth * body.dice.between("plate thickness", 0.03, 0.15);
  scene.set_file(body.name + "/Section file", ".csv",
                 "x, z" + loop_round(body.x, {-body.draft, -top}));
}

/// An ellipse, or a barge with a pointed bow.
void draw_plan(Scene &scene, DrawnBody &body)
{
  body.is_shaped = true;
  if (body.dice.choose("plan", {"ellipse", "file"}) == "ellipse")
  {
    scene.set(body.name + "/Plan", "ellipse");
    set_faces(scene, body);
    set_sides(scene, body);
    body.fullness = pi / 4;
    return;
  }
  const auto [x, y] = std::pair{body.x, body.y};
  const double bow = body.dice.evenly("bow", 0.15, 0.3), shoulder = x.begin + bow * x.length();
  body.fullness = 1 - bow / 2;
  std::string table = "x, y";
  for (const Position point : {Position{x.begin, y.middle()},
                               {shoulder, y.begin},
                               {x.end, y.begin},
                               {x.end, y.end},
                               {shoulder, y.end}})
    table += '\n' + typed({point.x, point.y});
  scene.set_file(body.name + "/Plan file", ".csv", table);
}

/// A hull with sloping sides, in millimetres from its keel, and drawn across.
void draw_hull_file(Scene &scene, DrawnBody &body)
{
  const double inset = body.dice.evenly("hull inset", 0.7, 1);
  body.is_shaped = true;
  body.fullness = (1 + inset + inset * inset) / 3;
  std::string mesh;
  for (const auto &[share, height] : {std::pair{inset, 0.}, {1, body.draft}})
    for (const Position corner : {Position{-1, -1}, {1, -1}, {1, 1}, {-1, 1}})
      mesh += fmt::format("v {} {} {}\n", typed(500 * share * corner.x * body.y.length()),
                          typed(500 * share * corner.y * body.x.length()), typed(1000 * height));
  scene.set_file(body.name + "/Hull file", ".obj",
                 mesh + "f 4 3 2 1\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n");
  scene.set(body.name + "/Hull scale", 0.001);
  scene.set(body.name + "/Heading", 90);
  scene.set(body.name + "/Position", typed({body.x.middle(), body.y.middle(), -body.draft}));
}

void draw_shape(Scene &scene, DrawnBody &body)
{
  // These need an unstructured mesh in Pot, which is dear with further bodies.
  const double rarity = scene.is_pot() && scene.bodies.size() > 1 ? 0.2 : 1;
  if (!scene.is_3d && body.dice.has("catamaran", 0.06 * rarity))
    return draw_catamaran(scene, body);
  if (!scene.is_3d && scene.is_pot() && !body.floats() && body.dice.has("plate", 0.1 * rarity))
    return draw_plate(scene, body);
  if (scene.is_3d && scene.is_response && !scene.spans_basin(body) &&
      body.dice.has("hull file", 0.4))
    return draw_hull_file(scene, body);
  if (body.dice.has("section", 0.3))
    return draw_section(scene, body);
  if (!scene.spans_basin(body) && body.dice.has("plan", 0.35))
    draw_plan(scene, body);
  else
  {
    set_faces(scene, body);
    set_sides(scene, body);
  }
  draw_keel(scene, body);
}

DrawnBody choose_body(const Scene &scene, int number)
{
  const std::string name = number == 1 ? "Body" : fmt::format("Body {}", number);
  const Dice dice = scene.dice.of(name);
  if (scene.wave == "none" && number == 1)
    return {name, dice, dice.choose("wavemaker", {"forced heave", "forced", "free heave", "free"})};
  return {name, dice,
          dice.choose("Motion", {"fixed", "fixed", "fixed", "free heave", "free heave", "free",
                                 "free", "free", "free", "forced heave", "forced"})};
}

void draw_body(Scene &scene, DrawnBody &body)
{
  const Dice &dice = body.dice;
  const std::string &name = body.name;
  if (&body != &scene.bodies.front())
  {
    const bool may_drift = body.may_turn() || std::prev(&body)->may_turn();
    scene.length += scene.site_depth * (dice.between("spacing", 0.5, 3) + (may_drift ? 1 : 0));
  }
  draw_size(scene, body);
  draw_shape(scene, body);
  if (dice.has("deck", 0.2))
    scene.set(name + "/Freeboard",
              std::max(scene.height * dice.between("freeboard", 0.5, 2), 0.3 * body.draft));
  if (dice.has("stop at a dry keel", 0.04))
    scene.set(name + "/Dry keel", "stop");
  if (dice.has("drag", body.moves_freely() ? 0.75 : 0.2))
    scene.set(name + "/Drag coefficient", dice.between("drag", 0.2, 1.5));
  draw_motion(scene, body);
}
} // namespace

void draw_bodies(Scene &scene)
{
  const int drawn = std::stoi(
      scene.is_3d ? scene.dice.choose("bodies in 3D", {"0", "1", "1", "1", "1", "1", "2"})
                  : scene.dice.choose("bodies", {"0", "1", "1", "1", "1", "2", "2", "3"}));
  for (int number = 1; number <= std::max(drawn, scene.wave == "none" ? 1 : 0); ++number)
    scene.bodies.push_back(choose_body(scene, number));
  for (DrawnBody &body : scene.bodies)
    draw_body(scene, body);
}
} // namespace pontoon::testing
