#include "panels/level_sea.h"

#include "base/constants.h"
#include "panels/solving.h"
#include "shapes/surface/seams.h"

namespace pontoon::panels
{
namespace
{
/// Bodies that are nearer than this share of the larger one's plan make one group.
constexpr double least_clearance = 0.2;

/// One set of panels serves wavelengths within this factor.
constexpr double band = 1.5;

/// Panels that take fewer operations than this for a frequency, some 20 ms, are refined until they
/// do, by at most the second factor. The work goes with about the third as a power of that.
constexpr double trifling_work = 1e9, greatest_gift = 2, power_of_work = 4.6;

/// In operations: a value of the Green function, and all that the mean drift takes for a pair of
/// panels.
constexpr double work_per_value = 1000, work_per_pair = 8000;

/// For an estimate of the cost: a skeleton's points in long waves, and its further ones for each
/// radian of the wave across the group; its trial fields for each point; and the operations for
/// each of those, each point and each panel.
constexpr double least_rank = 40, rank_per_radian = 12, trials_per_point = 6, work_per_cross = 30;

LevelSea::Cost cost_of(const Group &group, std::size_t n)
{
  const double whole = n << group.mirrors.size(),
               pairs = whole * whole * (1 - 1. / group.ports.centres.size()) / 2;
  return {std::size_t(whole),
          n,
          n * whole * sizeof(float),
          n * whole * sizeof(Single),
          n * whole * (3 * n + work_per_value),
          6 * pairs * sizeof(float),
          work_per_pair * pairs};
}

Box flattened(Box box)
{
  box.low[2] = box.high[2] = 0;
  return box;
}

void transform(WettedBody &body, const std::function<Vector3(const Vector3 &)> &map)
{
  body.centre = map(body.centre);
  for (Facet &facet : body.facets)
    std::transform(facet.begin(), facet.end(), facet.begin(), map);
  for (Bilge &bilge : body.bilges)
    std::transform(bilge.line.begin(), bilge.line.end(), bilge.line.begin(), map);
}

WettedBody image_of(WettedBody body, const Plane &wall)
{
  transform(body, [&](const Vector3 &point) { return wall.mirrored(point); });
  body.heading = 2 * std::atan(wall.normal[1] / wall.normal[0]) - body.heading;
  for (Facet &facet : body.facets)
    std::swap(facet[1], facet[2]);
  for (Bilge &bilge : body.bilges)
    std::reverse(bilge.line.begin(), bilge.line.end());
  return body;
}

/// Sets of bodies, each with the distance from its rectangle to the nearest body of another.
std::vector<std::pair<std::vector<std::size_t>, double>>
groups_of(const std::vector<WettedBody> &bodies)
{
  std::vector<Box> boxes;
  boxes.reserve(bodies.size());
  for (const WettedBody &body : bodies)
    boxes.push_back(flattened(box_round(body.facets)));
  for (Sets sets(bodies.size());;)
  {
    std::vector<std::pair<std::vector<std::size_t>, double>> groups;
    bool has_joined = false;
    for (std::vector<std::size_t> &own : sets.members())
    {
      Box box;
      double size = 0, clearance = HUGE_VAL;
      for (const std::size_t body : own)
      {
        box.include(boxes[body].low);
        box.include(boxes[body].high);
        size = std::max(size, boxes[body].size());
      }
      for (std::size_t other = 0; other < bodies.size(); ++other)
        if (!std::binary_search(own.begin(), own.end(), other))
        {
          clearance = std::min(clearance, box.distance_to(boxes[other]));
          if (box.distance_to(boxes[other]) < least_clearance * size)
          {
            sets.join(own[0], other);
            has_joined = true;
          }
        }

      // It is rounded down, so that like groups stay alike.
      groups.emplace_back(
          std::move(own),
          box.size() *
              std::exp2(std::min(std::floor(2 * std::log2(clearance / box.size())) / 2, 1.)));
    }
    if (!has_joined)
      return groups;
  }
}
} // namespace

LevelSea::LevelSea(std::vector<WettedBody> bodies, double its_depth, std::optional<Plane> its_quay)
    : unit(box_round(bodies[0].facets).size()),
      depth(its_depth / unit), first_bilges{6 * bodies.size()}
{
  const std::size_t n_real = bodies.size();
  for (WettedBody &body : bodies)
  {
    transform(body, [&](const Vector3 &point) { return 1 / unit * point; });
    for (Bilge &bilge : body.bilges)
      bilge.radius /= unit;
    first_bilges.push_back(first_bilges.back() + body.bilges.size());
  }
  if (its_quay)
    quay = Plane{its_quay->normal, its_quay->offset / unit};
  for (std::size_t body = 0; body < n_real && quay; ++body)
    bodies.push_back(image_of(bodies[body], *quay));

  for (const auto &found : groups_of(bodies))
  {
    std::vector<WettedBody> own;
    Member &member = members.emplace_back();
    for (const std::size_t body : found.first)
    {
      own.push_back(std::move(bodies[body]));
      member.bodies.push_back(body % n_real);
      member.is_image.push_back(body >= n_real);
    }
    member.origin = Group::middle_of(own);
    member.kind = std::find_if(kinds.begin(), kinds.end(),
                               [&](const Kind &kind) { return kind.group.is_made_by(own); }) -
                  kinds.begin();
    if (member.kind == kinds.size())
      kinds.push_back({Group(std::move(own), depth), found.second});
    kinds[member.kind].clearance = std::min(kinds[member.kind].clearance, found.second);
  }
}

LevelSea::Key LevelSea::key_of(std::size_t kind, const Sea &sea, double refinement) const
{
  const double size = kinds[kind].group.hull_size;
  if (!sea.has_waves())
    return {kind, HUGE_VAL, refinement * gift(kind, size / (band * band))};
  const double bands = std::ceil(std::log(size * sea.wavenumber / (2 * pi)) / std::log(band));
  const double wavelength = size / std::pow(band, std::max(bands, 0.));
  return {kind, wavelength, refinement * gift(kind, wavelength)};
}

double LevelSea::gift(std::size_t kind, double wavelength) const
{
  const std::optional<std::vector<Panel>> &panels = panels_for({kind, wavelength, 1});
  if (!panels)
    return 1;
  const Cost own = cost_of(kinds[kind].group, panels->size());
  return std::clamp(
      std::pow(trifling_work / (kinds.size() * (own.work + own.drift_work)), 1 / power_of_work), 1.,
      greatest_gift);
}

LevelSea::Prepared &LevelSea::prepared(const Key &key) const
{
  const std::lock_guard lock(mutex);
  return cache[key];
}

const std::optional<std::vector<Panel>> &LevelSea::panels_for(const Key &key) const
{
  Prepared &own = prepared(key);
  const auto [kind, wavelength, refinement] = key;
  const Group &group = kinds[kind].group;
  std::call_once(own.is_cut,
                 [&, wavelength = wavelength, refinement = refinement]
                 {
                   // At an infinite frequency the potential falls to 0 at the waterline, which
                   // needs the panels of short waves.
                   if (!std::isfinite(wavelength))
                     own.panels =
                         group.panels(group.hull_size / (band * band), refinement, most_equations);
                   if (!own.panels)
                     own.panels = group.panels(std::min(wavelength, group.hull_size), refinement,
                                               most_equations);
                 });
  return own.panels;
}

const GroupSolver &LevelSea::solver_for(const Key &key) const
{
  Prepared &own = prepared(key);
  std::call_once(own.is_ready,
                 [&]
                 {
                   own.solver.emplace(kinds[std::get<0>(key)].group, panels_for(key).value(),
                                      std::get<1>(key), std::isfinite(std::get<1>(key)));
                 });
  return own.solver.value();
}

LevelSea::Answer LevelSea::operator()(const Question &question) const
{
  return Solving(*this, question).answer();
}

std::optional<LevelSea::Cost> LevelSea::cost(double nu, double refinement) const
{
  const Sea sea(nu * unit, depth);
  Cost cost;
  double points = 0;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind)
  {
    const std::optional<std::vector<Panel>> &panels = panels_for(key_of(kind, sea, refinement));
    if (!panels)
      return {};
    const Cost own = cost_of(kinds[kind].group, panels->size());
    const std::size_t count = std::count_if(
        members.begin(), members.end(), [&](const Member &member) { return member.kind == kind; });
    const double rank = members.size() > 1 ? least_rank + rank_per_radian * sea.wavenumber *
                                                              kinds[kind].group.box.size()
                                           : 0;
    points += count * rank;
    cost.work += work_per_cross * trials_per_point * rank * rank * own.panels;
    cost.panels += own.panels * count;
    cost.equations = std::max(cost.equations, own.equations);
    cost.working_bytes = std::max(cost.working_bytes, own.working_bytes);
    for (const auto part : {&Cost::kept_bytes, &Cost::work, &Cost::drift_bytes, &Cost::drift_work})
      cost.*part += own.*part;
  }
  cost.working_bytes += 4 * points * points * sizeof(Single);
  cost.work += points * points * (3 * points + 1e4);
  return cost;
}

void LevelSea::for_each_panel(double nu, double refinement, const Visit &visit) const
{
  for (const Member &member : members)
    for (const Panel &panel : kinds[member.kind].group.with_images(
             panels_for(key_of(member.kind, {nu * unit, depth}, refinement)).value()))
      if (panel.pieces && !member.is_image[panel.body])
        visit(panel, member.origin, unit);
}

std::vector<SixDof> LevelSea::slips() const
{
  std::vector<std::vector<SixDof>> by_kind;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind)
  {
    const Group &group = kinds[kind].group;
    const auto &panels = panels_for({kind, group.hull_size, 1});
    by_kind.push_back(group.ports.slips(group.with_images(panels.value_or(std::vector<Panel>()))));
  }

  std::vector<SixDof> all(first_bilges.back() - first_bilges[0]);
  for (const Member &member : members)
  {
    auto own = by_kind[member.kind].begin();
    for (std::size_t i = 0; i < member.bodies.size(); ++i)
      for (std::size_t port = first_bilges[member.bodies[i]];
           port < first_bilges[member.bodies[i] + 1]; ++port, ++own)
        if (!member.is_image[i])
          all[port - first_bilges[0]] = {own->along(), unit * own->about()};
  }
  return all;
}
} // namespace pontoon::panels
