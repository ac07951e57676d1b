#include "models/potential/terms/decks.h"

#include <fmt/core.h>

#include <cmath>

namespace pontoon::potential
{
Decks::Decks(const Discretization &space) : space(&space)
{
  for (std::size_t index = 0; index < space.hulls.size(); ++index)
    if (const MeshedHull &hull = space.hulls[index]; hull.body.freeboard && hull.shape.pierces())
    {
      const Hull &at_start = space.at_start.bodies[hull.owner].hulls[hull.part];
      OnHull &own =
          all.emplace_back(OnHull{index, {space.at_start, at_start, *hull.body.freeboard}, {}});
      own.mouths = std::make_shared<std::vector<Mouth>>(find_mouths(own));
    }
}

std::vector<Decks::Mouth> Decks::find_mouths(const OnHull &own) const
{
  const Hull &shape = space->hulls[own.hull].shape;
  if (space->setting.dimension == 2)
    return {find_mouth({shape.x.begin}, {-1, 0}, 0), find_mouth({shape.x.end}, {1, 0}, 0)};

  const Attitude rest = attitude_of(own, Vector(space->potentials).data());
  const Path waterline(closed(outline_of(shape)));
  const double room = shape.outline.empty() ? 0 : std::min(shape.x.length(), shape.y.length()) / 2;
  std::vector<Mouth> mouths;
  for (const Deck::Edge &edge : own.deck.edges())
  {
    const Position end = in_plan(rest({edge.place.x, edge.place.y, 0}));
    mouths.push_back(edge.openness == 0
                         ? Mouth()
                         : find_mouth(waterline.at(waterline.nearest(end)),
                                      in_plan(rest.turned({edge.outward.x, edge.outward.y, 0})),
                                      room));
  }
  return mouths;
}

Decks::Mouth Decks::find_mouth(Position end, Position outward, double room_behind) const
{
  const Setting &setting = space->setting;
  const SurfaceSpace &surface = space->surface;
  const double reach = space->sizes.size_at_face(setting.depth(end)), slack = 1e-9 * reach;

  // The water beyond another body is not this one's.
  double room = reach;
  for (const Interval pool : setting.pools())
    if (pool.contains(end.x + outward.x * slack))
      room = std::min(room, pool.length() + slack);

  Mouth mouth;
  double area = 0;
  for (unsigned int node = 0; node < surface.size(); ++node)
    if (const auto [along, across] = Frame{end, outward}.to_local(surface.positions[node]);
        along >= -std::min(reach, room_behind) - slack && along <= room && std::abs(across) < reach)
    {
      mouth.shares.push_back({node, surface.areas[node] * std::pow(1 - std::abs(along) / reach, 2) *
                                        (1 - std::abs(across) / reach)});
      area += mouth.shares.back().weight;
    }
  if (!(area > 0))
    return {};
  for (SparseRows::Term &share : mouth.shares)
    share.weight /= area;
  mouth.reach = setting.dimension == 3 ? area / reach : area;
  return mouth;
}

double Decks::Mouth::level(const double *shape) const
{
  double mean = 0;
  for (const auto &[node, share] : shares)
    mean += share * shape[node];
  return mean;
}

Attitude Decks::attitude_of(const OnHull &own, const double *shape) const
{
  const Plates &movers = space->plates;
  Attitude attitude(space->at_start.bodies[movers.owner(own.hull)],
                    movers.drift(own.hull).add(1, movers.gather(own.hull, shape + space->heaves)));
  attitude.rest = attitude.rest - Vector3{own.deck.middle().x, own.deck.middle().y, 0};
  return attitude;
}

Deck::Place Decks::place_of(const OnHull &own, const double *shape) const
{
  const Attitude attitude = attitude_of(own, shape);
  const double freeboard = space->hulls[own.hull].body.freeboard.value_or(0);
  return {attitude({0, 0, freeboard})[2] - freeboard, attitude.rows[2][0], attitude.rows[2][1]};
}

std::optional<double> Decks::advance(double step, const double *shape)
{
  const bool was_wet = !sources.empty() || volume(shape) > 0;
  const double before = energy(shape);
  sources.clear();
  for (OnHull &own : all)
  {
    std::vector<Deck::Side> sides;
    for (const Mouth &mouth : *own.mouths)
      sides.push_back({mouth.level(shape), mouth.reach});
    const Vector volumes = own.deck.advance(step, sides, place_of(own, shape)).volumes;
    for (std::size_t edge = 0; edge < volumes.size(); ++edge)
      if (volumes[edge] != 0)
      {
        sources.resize(space->surface.size());
        for (const auto &[node, share] : (*own.mouths)[edge].shares)
          sources[node] -= share * volumes[edge] / step;
      }
  }
  return was_wet || !sources.empty() ? std::optional(energy(shape) - before) : std::nullopt;
}

template <typename Value>
double Decks::sum(const Value &value) const
{
  double total = 0;
  for (const OnHull &own : all)
    total += value(own);
  return total;
}

double Decks::volume(const double * /*shape*/) const
{
  return sum([](const OnHull &own) { return own.deck.volume(); });
}

double Decks::energy(const double *shape) const
{
  return sum([&](const OnHull &own) { return own.deck.energy(place_of(own, shape)); });
}

double Decks::momentum() const
{
  return sum([](const OnHull &own) { return own.deck.momentum(); });
}

double Decks::add_forces(const double *shape, double *forces) const
{
  for (const OnHull &own : all)
  {
    const Attitude attitude = attitude_of(own, shape);
    const auto [point, weight] = own.deck.pushes({}, 0).front();
    space->plates.add(own.hull, 1, attitude.work(attitude(point), weight), forces + space->heaves);
  }
  return energy(shape);
}

void Decks::add_rates(const Stage & /*stage*/, Vector &rate)
{
  if (!sources.empty())
    rate[space->energy_damped] += space->surface.part.dot(sources.data(), &rate[space->potentials]);
}

double Decks::overtopped(std::size_t hull) const
{
  return sum([&](const OnHull &own) { return own.hull == hull ? own.deck.overtopped() : 0; });
}

void Decks::add_loads(Loads &loads, const double *shape) const
{
  for (const OnHull &own : all)
  {
    Vector levels;
    for (const Mouth &mouth : *own.mouths)
      levels.push_back(mouth.level(shape));
    const Attitude attitude = attitude_of(own, shape);
    SixDof total;
    for (const auto &[point, push] : own.deck.pushes(levels, place_of(own, shape)))
    {
      // The faces turn with the body, and the weight does not.
      const Position level = in_plan(attitude.turned({push[0], push[1], 0}));
      const Vector3 force{level.x, level.y, push[2]};
      total.add(1, {force, cross(attitude(point) - attitude.centre, force)});
    }
    add_load(space->hulls[own.hull].body, space->plates.attitude(own.hull, shape + space->heaves),
             space->setting.density, total, loads.bodies[own.hull]);
  }
}

void Decks::serialize(Archive &archive)
{
  for (std::size_t i = 0; i < all.size(); ++i)
    all[i].deck.serialize(archive, fmt::format("deck {}", i));
}
} // namespace pontoon::potential
