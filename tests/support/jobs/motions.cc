// How a body moves: its mass, freedoms, springs, dampers and forced motions.

#include "base/constants.h"
#include "support/jobs/scene.h"

namespace pontoon::testing
{
namespace
{
struct Axis
{
  /// As a key, and in the list of Freedom.
  const char *key, *word;
  bool turns, needs_3d;
};

constexpr Axis axes[] = {{"Surge", "surge", false, false}, {"Heave", "heave", false, false},
                         {"Pitch", "pitch", true, false},  {"Sway", "sway", false, true},
                         {"Roll", "roll", true, true},     {"Yaw", "yaw", true, true}};
constexpr const Axis &heave = axes[1];

double radius_of(const DrawnBody &body)
{
  return std::max(body.x.length(), body.y.length()) / 2;
}

/// One that moves the hull by a small part of its draft and its clearance.
double draw_displacement(const Scene &scene, const DrawnBody &body, const Axis &axis)
{
  const double room = std::min(body.draft, scene.site_depth - body.draft);
  return room * body.dice.of(axis.key).between("displacement", 0.02, 0.2) /
         (axis.turns ? std::max(radius_of(body), body.draft) : 1);
}

void force(Scene &scene, const DrawnBody &body, const Axis &axis)
{
  scene.set(body.name + '/' + axis.key,
            fmt::format("{} * sin({} * t) * tanh(t / {})^2",
                        typed(draw_displacement(scene, body, axis)), typed(2 * pi / scene.period),
                        typed(scene.period)));
}

/// Springs are softer than would resonate with the waves.
void let_float(Scene &scene, const DrawnBody &body, const Axis &axis)
{
  const Dice dice = body.dice.of(axis.key);
  const std::string stem = body.name + '/' + (&axis == &heave ? "" : axis.key + std::string(" "));
  const double inertia =
      scene.displaced_mass(body) * (axis.turns ? std::pow(radius_of(body), 2) / 3 : 1);
  const double frequency = 2 * pi / scene.period;
  if (dice.has("spring", 0.3))
    scene.set(stem + (&axis == &heave ? "Spring" : "spring"),
              inertia * std::pow(frequency * dice.between("spring", 0.15, 0.8), 2));
  if (dice.has("damper", 0.25))
    scene.set(stem + (&axis == &heave ? "Damper" : "damper"),
              inertia * frequency * dice.between("damper", 0.05, 1));
  if (dice.has("let go", scene.wave == "none" ? 1 : 0.08))
    scene.set(body.name + '/' + axis.key, draw_displacement(scene, body, axis));
}

void draw_weights(Scene &scene, const DrawnBody &body)
{
  const Dice &dice = body.dice;
  if (dice.has("centre height", 0.6))
    scene.set(body.name + "/Centre height", body.draft * dice.evenly("centre height", -0.6, 0.05));
  if (dice.has("off centre", 0.15))
  {
    std::vector<double> centre{body.x.middle() +
                               body.x.length() * dice.evenly("trim", -0.004, 0.004)};
    if (scene.is_3d)
      centre.push_back(body.y.middle());
    scene.set(body.name + "/Centre position", typed(centre));
  }
  if (dice.has("gyration", 0.5))
  {
    const double share = dice.evenly("gyration", 0.25, 0.4), length = body.x.length(),
                 width = body.y.length();
    scene.set(body.name + "/Gyration radius",
              scene.is_3d
                  ? typed({share * width, share * length, share * std::hypot(length, width)})
                  : typed(share * length));
  }
}

/// About the middle of the waterline, each a multiple of that of a ring.
void draw_matrices(Scene &scene, const DrawnBody &body)
{
  const double frequency = 2 * pi / scene.period;
  const std::size_t n = scene.is_3d ? 6 : 3, first_turn = scene.is_3d ? 3 : 2;
  for (const auto &[key, factor] : {std::pair{"/Mass matrix", 1.},
                                    {"/Stiffness matrix", 0.1 * frequency * frequency},
                                    {"/Damping matrix", 0.2 * frequency}})
  {
    std::vector<double> matrix(n * n);
    for (std::size_t i = 0; i < n; ++i)
      matrix[i * n + i] =
          factor * scene.displaced_mass(body) * (i < first_turn ? 1 : std::pow(radius_of(body), 2));
    scene.set(body.name + key, typed(matrix));
  }
  scene.set(body.name + "/Matrix origin", scene.is_3d ? typed({body.x.middle(), body.y.middle(), 0})
                                                      : typed({body.x.middle(), 0}));
}

void draw_freedoms(Scene &scene, const DrawnBody &body)
{
  const bool is_guided = body.dice.has("held motions", 0.25);
  std::vector<std::string> free;
  for (const Axis &axis : axes)
  {
    if (axis.needs_3d && !scene.is_3d)
      continue;
    const Dice dice = body.dice.of(axis.key);
    if (body.moves_freely() && (!is_guided || &axis == &heave || dice.has("free", 0.5)))
    {
      free.emplace_back(axis.word);
      let_float(scene, body, axis);
    }
    else if (&axis == &heave || dice.has("forced", body.moves_freely() ? 0.15 : 0.5))
      force(scene, body, axis);
  }
  if (body.moves_freely() && is_guided)
    scene.set(body.name + "/Freedom", fmt::format("{}", fmt::join(free, ", ")));
}
} // namespace

void draw_motion(Scene &scene, const DrawnBody &body)
{
  scene.set(body.name + "/Motion", body.motion);
  if (body.motion == "forced heave")
    force(scene, body, heave);
  else if (body.motion == "free heave")
    let_float(scene, body, heave);
  else if (body.may_turn())
    draw_freedoms(scene, body);
  if (body.moves_freely())
    draw_weights(scene, body);
  if (body.moves_freely() && body.dice.has("matrices", 0.05))
    draw_matrices(scene, body);
}
} // namespace pontoon::testing
