#include "setting/validation.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// Stretches of water thinner than this many depths are taken for contact.
constexpr double contact = 1e-6;

/// Products of a few such magnitudes, as in an energy, still fit a double.
void check_magnitudes(const Setting &setting, const std::string &depth_key)
{
  for (const auto &[key, value] : {std::pair<std::string, double>{"Gravity", setting.gravity},
                                   {"Density", setting.density},
                                   {"End time", setting.end_time},
                                   {"Basin/Length", setting.basin.length},
                                   {depth_key, setting.depth_scale}})
    if (value < 1e-20 || value > 1e20)
      throw InputError(key, fmt::format("{:g} is out of range. Choose units in which it lies "
                                        "between 1e-20 and 1e20.",
                                        value));
}

void check_basin(const Setting &setting, const std::string &depth_key)
{
  const Basin &basin = setting.basin;
  if (setting.depth_scale <= 0)
    throw InputError(depth_key, "The depth is nowhere above 0, so the basin holds no water. Depth "
                                "counts downward from the still surface: change the sign of a "
                                "bed's elevation.");
  for (const auto &[key, end, x] : {std::tuple{"Basin/Left end", basin.left_end, 0.0},
                                    std::tuple{"Basin/Right end", basin.right_end, basin.length}})
    if (const double depth = basin.depth.bounds({x, x}, {0, basin.width}).begin;
        end == End::open && depth <= contact * setting.depth_scale)
      throw InputError(key, fmt::format("This end is on dry land: the depth at x = {:g} is {:g}. "
                                        "Choose 'wall', or end the basin in water.",
                                        x, depth));
}

void check_place(const Setting &setting, const Body &body)
{
  const double length = setting.basin.length, margin = contact * setting.depth_scale;
  if (body.x.length() < margin)
    throw InputError(body.name + "/Length",
                     fmt::format("The body is too thin. Give a length of at least {:g}.", margin));
  if (body.x.length() >= length)
    throw InputError(body.name + "/Length",
                     fmt::format("The body is {:g} long and does not fit inside the basin. Give a "
                                 "length above 0 and below Basin/Length = {:g}.",
                                 body.x.length(), length));
  if (body.x.begin < margin || body.x.end > length - margin)
    throw InputError(body.name + "/Left face",
                     fmt::format("The body reaches from x = {:g} to {:g}, which is not inside the "
                                 "basin with water on both sides. Give a value above 0 and below "
                                 "{:g} (Basin/Length less {}/Length).",
                                 body.x.begin, body.x.end, length - body.x.length(), body.name));
}

void check_apart(const Setting &setting, const Body &one, const Body &other)
{
  const auto distance = [](Interval a, Interval b)
  { return std::max(a.begin - b.end, b.begin - a.end); };
  const double margin = contact * setting.depth_scale;
  double gap = distance(one.x, other.x);
  if (setting.dimension == 3)
    gap = std::max(gap, distance(one.y, other.y));
  if (gap < margin)
    throw InputError(other.name + "/Left face",
                     fmt::format("{} (x from {:g} to {:g}) {} {} (x from {:g} to {:g}). Leave a "
                                 "gap of water between them, or make them one body with an uneven "
                                 "keel.",
                                 other.name, other.x.begin, other.x.end,
                                 gap < -margin ? "overlaps" : "touches", one.name, one.x.begin,
                                 one.x.end));
}

/// Where the keel comes closest to the bed, at zero heave.
struct Narrows
{
  double x = 0;
  double depth = HUGE_VAL;
  double draft = 0;

  double clearance() const { return depth - draft; }
};

Narrows find_narrows(const Setting &setting, const Body &body)
{
  const bool is_level = setting.basin.depth.is_constant();
  const int columns = is_level && body.draft.is_constant() ? 1 : 1000;
  const int rows = is_level || setting.dimension == 2 ? 1 : 50;
  std::vector<double> places = body.draft.kinks(body.x);
  for (const double x : setting.basin.depth.kinks(body.x))
    places.push_back(x);
  for (int i = 0; i <= columns; ++i)
    places.push_back(body.x.begin + body.x.length() * i / columns);

  Narrows narrows;
  for (const double x : places)
    for (int row = 0; row <= rows; ++row)
      if (const Narrows here{x, setting.depth({x, body.y.begin + body.y.length() * row / rows}),
                             body.draft(x)};
          here.clearance() < narrows.clearance())
        narrows = here;
  return narrows;
}

void check_heave(const Setting &setting, const Body &body, double least_draft, double clearance)
{
  const std::string key = body.name + "/Heave";
  const Interval heave = body.heave.bounds({0, setting.end_time});
  const std::string cure =
      fmt::format("Keep the heave above {:g} and below {:g}.", -clearance, least_draft);
  if (heave.begin <= -clearance + contact * setting.depth_scale)
    throw InputError(
        key, fmt::format("A heave of {:g} takes the keel to the bed. {}", heave.begin, cure));
  if (heave.end >= least_draft)
    throw InputError(
        key, fmt::format("A heave of {:g} lifts the keel out of still water. {}", heave.end, cure));
}

/// A body that is heavier or lighter than the water it displaces comes to rest at another heave.
void check_buoyancy(const Setting &setting, const Body &body, double least_draft, double clearance,
                    Remarks &remarks)
{
  const std::string key = body.name + "/Mass";
  const double mass_per_heave = setting.density * body.x.length() + body.spring / setting.gravity;
  const double at_rest = (body.displaced_mass - body.mass) / mass_per_heave;
  if (at_rest <= -clearance || at_rest >= least_draft)
    throw InputError(
        key, fmt::format("With this mass the keel {}. Give one between {:g} and {:g}; the "
                         "displaced water has {:g}.",
                         at_rest < 0 ? "sinks to the bed" : "rises out of the water",
                         std::max(0.0, body.displaced_mass - least_draft * mass_per_heave),
                         body.displaced_mass + clearance * mass_per_heave, body.displaced_mass));
  if (std::abs(at_rest) > 1e-6 * least_draft)
    remarks.warnings.push_back(
        {key, fmt::format("It is not that of the displaced water, {:g}, so the body starts to {} "
                          "and comes to rest at a heave of {:.3g}.",
                          body.displaced_mass, at_rest < 0 ? "sink" : "rise", at_rest)});
}

void check_keel(const Setting &setting, const Body &body, const std::string &key, Remarks &remarks)
{
  const Interval draft = body.draft.bounds(body.x);
  const Narrows narrows = find_narrows(setting, body);
  if (narrows.depth <= 0)
    throw InputError(
        body.name + "/Left face",
        fmt::format("The body stands on dry land at x = {:g}. Move it into water.", narrows.x));

  const std::string cure =
      fmt::format("Give a draft above 0 and below the depth, {:g}.", narrows.depth);
  if (draft.end < 0)
    throw InputError(key, fmt::format("The draft is negative. It counts downward from the still "
                                      "surface, so it is positive: the paper's d0 = {:g} is "
                                      "Draft = {:g}. {}",
                                      draft.begin, -draft.begin, cure));
  if (draft.begin < contact * setting.depth_scale)
    throw InputError(key, fmt::format("A draft of {:g} leaves the keel out of the water. {}",
                                      draft.begin, cure));
  if (narrows.clearance() < contact * setting.depth_scale)
    throw InputError(key, fmt::format("The keel reaches the bed: the draft is {:g} at x = {:g}. {}",
                                      narrows.draft, narrows.x, cure));
  check_heave(setting, body, draft.begin, narrows.clearance());
  check_buoyancy(setting, body, draft.begin, narrows.clearance(), remarks);
}
} // namespace

void validate(const Setting &setting, const ProfileKeys &keys, Remarks &remarks)
{
  check_basin(setting, keys.depth);
  check_magnitudes(setting, keys.depth);
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    check_place(setting, body);
    for (std::size_t earlier = 0; earlier < index; ++earlier)
      check_apart(setting, setting.bodies[earlier], body);
    check_keel(setting, body, keys.drafts[index], remarks);
  }
}
} // namespace pontoon
