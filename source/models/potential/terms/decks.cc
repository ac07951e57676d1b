#include "models/potential/terms/decks.h"

#include <fmt/core.h>

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// The least and the greatest x at which an outline crosses the line at @p y.
Interval span_at(const Polygon &outline, double y)
{
  Interval x{HUGE_VAL, -HUGE_VAL};
  for (std::size_t i = 0; i < outline.size(); ++i)
    if (const Position a = outline[i], b = outline[(i + 1) % outline.size()];
        (a.y < y) != (b.y < y))
    {
      const double crossing = between(a, b, (y - a.y) / (b.y - a.y)).x;
      x = {std::min(x.begin, crossing), std::max(x.end, crossing)};
    }
  return x;
}
} // namespace

Decks::Decks(const Discretization &space) : space(&space)
{
  const Setting &setting = space.setting;
  for (std::size_t b = 0; b < space.hulls.size(); ++b)
  {
    const Hull &shape = space.hulls[b].shape;
    if (!space.hulls[b].body.freeboard || !shape.pierces())
      continue;
    const Interval y = setting.dimension == 3 ? shape.y : Interval{-0.5, 0.5};
    const double size = space.sizes.size_at_face(setting.depth({shape.x.middle(), y.middle()}));
    const int count = setting.dimension == 3 ? static_cast<int>(std::ceil(y.length() / size)) : 1;
    for (int i = 0; i < count; ++i)
      add_strip(b, {y.begin + y.length() * i / count, y.begin + y.length() * (i + 1) / count});
  }
}

void Decks::add_strip(std::size_t body, Interval y)
{
  const Setting &setting = space->setting;
  const MeshedHull &hull = space->hulls[body];
  const double freeboard = hull.body.freeboard.value_or(0);
  const bool is_outlined = !hull.shape.outline.empty();
  const Interval waterline = is_outlined ? span_at(hull.shape.outline, y.middle()) : hull.shape.x;
  const Interval deck =
      is_outlined ? waterline : Interval{hull.sides[0].x(freeboard), hull.sides[1].x(freeboard)};
  Strip strip{body, deck.middle(), y.length(), {}, Deck(deck.length(), freeboard, setting.gravity)};

  const SurfaceSpace &surface = space->surface;
  for (const unsigned int side : {0, 1})
  {
    const Position end{side == 0 ? waterline.begin : waterline.end, y.middle()};
    const double reach = space->sizes.size_at_face(setting.depth(end));
    const double outward = side == 0 ? -1 : 1;

    // The water beyond another body is not this one's.
    double room = reach;
    for (const Interval pool : setting.pools())
      if (pool.contains(end.x + outward * 1e-9 * reach))
        room = std::min(room, pool.length() + 1e-9 * reach);

    Edge &edge = strip.edges[side];
    for (unsigned int node = 0; node < surface.size(); ++node)
    {
      const Position offset = surface.positions[node] - end;
      const double along = outward * offset.x, across = std::abs(offset.y) / y.length();
      if (along < -(is_outlined ? std::min(reach, deck.length() / 2) : 1e-9 * reach) ||
          along > room || across >= 1)
        continue;
      edge.shares.push_back(
          {node, surface.areas[node] * std::pow(1 - std::abs(along) / reach, 2) * (1 - across)});
      edge.area += edge.shares.back().weight;
    }
    for (SparseRows::Term &share : edge.shares)
      share.weight /= edge.area;
  }
  strips.push_back(std::move(strip));
}

double Decks::Edge::level(const double *shape) const
{
  double mean = 0;
  for (const auto &[node, share] : shares)
    mean += share * shape[node];
  return mean;
}

Position Decks::middle_of(const Strip &strip) const
{
  return {strip.middle, space->hulls[strip.body].body.freeboard.value_or(0)};
}

Deck::Place Decks::place_of(const Strip &strip, const double *shape) const
{
  const Pose pose = space->plates.pose(strip.body, shape + space->heaves);
  return {pose(middle_of(strip)).y - middle_of(strip).y, -pose.sine};
}

std::optional<double> Decks::advance(double step, const double *shape)
{
  const bool was_wet = !sources.empty() || volume(shape) > 0;
  const double before = energy(shape);
  sources.clear();
  for (Strip &strip : strips)
  {
    const auto side = [&](const Edge &edge) {
      return Deck::Side{edge.level(shape), edge.area / strip.width};
    };
    const Deck::Exchange exchange = strip.deck.advance(
        step, {side(strip.edges[0]), side(strip.edges[1])}, place_of(strip, shape));
    for (const unsigned int end : {0, 1})
      if (exchange.volumes[end] != 0)
      {
        sources.resize(space->surface.size());
        for (const auto &[node, share] : strip.edges[end].shares)
          sources[node] -= share * strip.width * exchange.volumes[end] / step;
      }
  }
  return was_wet || !sources.empty() ? std::optional(energy(shape) - before) : std::nullopt;
}

template <typename Value>
double Decks::sum(const Value &value) const
{
  double total = 0;
  for (const Strip &strip : strips)
    total += strip.width * value(strip);
  return total;
}

double Decks::volume(const double * /*shape*/) const
{
  return sum([](const Strip &strip) { return strip.deck.volume(); });
}

double Decks::energy(const double *shape) const
{
  return sum([&](const Strip &strip) { return strip.deck.energy(place_of(strip, shape)); });
}

double Decks::momentum() const
{
  return sum([](const Strip &strip) { return strip.deck.momentum(); });
}

double Decks::add_forces(const double *shape, double *forces) const
{
  for (const Strip &strip : strips)
  {
    const Pose pose = space->plates.pose(strip.body, shape + space->heaves);
    SixDof own = pose.work(pose(middle_of(strip)), {0, -strip.deck.weight()});
    own[rigid::pitch] += pose.cosine * strip.deck.tipping_moment();
    space->plates.add(strip.body, strip.width, own, forces + space->heaves);
  }
  return energy(shape);
}

void Decks::add_rates(const Stage & /*stage*/, Vector &rate)
{
  if (!sources.empty())
    rate[space->energy_damped] += space->surface.part.dot(sources.data(), &rate[space->potentials]);
}

double Decks::overtopped(std::size_t body) const
{
  return sum([&](const Strip &strip) { return strip.body == body ? strip.deck.overtopped() : 0; });
}

void Decks::add_loads(Loads &loads, const double *shape) const
{
  for (const Strip &strip : strips)
  {
    const Deck::Load load = strip.deck.load(
        {strip.edges[0].level(shape), strip.edges[1].level(shape)}, place_of(strip, shape));
    const double factor = space->setting.density * strip.width;
    const Position origin{space->hulls[strip.body].body.x.middle(), 0};
    const double arm =
        space->plates.pose(strip.body, shape + space->heaves).turned(middle_of(strip) - origin).x;
    Loads::OnBody &own = loads.bodies[strip.body];
    own.force[0] += factor * load.force_x;
    own.force[2] += factor * load.force_z;
    own.moment += factor * (load.moment + arm * load.force_z);
  }
}

void Decks::serialize(Archive &archive)
{
  for (std::size_t i = 0; i < strips.size(); ++i)
    strips[i].deck.serialize(archive, fmt::format("deck {}", i));
}
} // namespace pontoon::potential
