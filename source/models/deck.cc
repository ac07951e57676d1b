#include "models/deck.h"

#include <pontoon/base/errors.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pontoon
{
namespace
{
/// Up to a half, no cell can give away more than it holds.
constexpr double courant_number = 0.45;

/// Water thinner than this share of a cell's width does not move.
constexpr double film = 1e-9;

/// Water by its velocity and the speed of its waves, sqrt(gravity * depth).
struct Stream
{
  double velocity = 0;
  double speed = 0;

  double fastest() const { return std::abs(velocity) + speed; }
};

/// Of mass and momentum, times gravity.
struct Flux
{
  double mass = 0;
  double momentum = 0;
};

Flux flux_of(const Stream &stream)
{
  const double depth = stream.speed * stream.speed;
  return {depth * stream.velocity, depth * (stream.velocity * stream.velocity + depth / 2)};
}

/// The flux of Harten, Lax and van Leer.
Flux flux_between(const Stream &left, const Stream &right)
{
  const double back = std::min({left.velocity - left.speed, right.velocity - right.speed, 0.});
  const double ahead = std::max({left.velocity + left.speed, right.velocity + right.speed, 0.});
  if (ahead == back)
    return {};
  const Flux from = flux_of(left), to = flux_of(right);
  const auto blend = [&](double of_left, double of_right, double jump)
  { return (ahead * of_left - back * of_right + ahead * back * jump) / (ahead - back); };
  return {blend(from.mass, to.mass, right.speed * right.speed - left.speed * left.speed),
          blend(from.momentum, to.momentum, to.mass - from.mass)};
}

/// The water on an edge, with velocities counted onto the deck. It shares the invariant u - 2 c of
/// the water inside, unless it is critical. Coming on it keeps the sea's total head, and leaving it
/// meets the sea's level.
Stream on_edge(const Stream &inside, double sea_speed)
{
  const double invariant = inside.velocity - 2 * inside.speed;
  const double critical = std::sqrt(2. / 3) * sea_speed;
  if (invariant >= -critical)
    return {critical, critical};
  if (invariant > -2 * sea_speed)
  {
    const double speed =
        (std::sqrt(3 * sea_speed * sea_speed - invariant * invariant / 2) - invariant) / 3;
    return {invariant + 2 * speed, speed};
  }
  const double head = inside.speed * inside.speed + inside.velocity * inside.velocity / 2;
  if (inside.velocity < -inside.speed && head >= sea_speed * sea_speed)
    return inside;
  const double speed = std::max(sea_speed, -invariant / 3);
  return {invariant + 2 * speed, speed};
}
} // namespace

Deck::Deck(double length, double freeboard, double gravity)
    : width(length / n_cells), freeboard(freeboard), gravity(gravity)
{
}

double Deck::head(double level, std::size_t edge, Place place) const
{
  return std::max(level - freeboard - place.heave - place.slope * (edge - 0.5) * n_cells * width,
                  0.);
}

double Deck::flow(double longest, double slope, const Pair &heads, const Pair &most, Pair &volumes)
{
  std::array<Stream, n_cells> streams;
  double fastest = 0;
  for (std::size_t i = 0; i < n_cells; ++i)
    if (depth[i] > film * width)
    {
      streams[i] = {discharge[i] / depth[i], std::sqrt(gravity * depth[i])};
      fastest = std::max(fastest, streams[i].fastest());
    }

  const std::array<Stream, 2> insides{streams.front(),
                                      {-streams.back().velocity, streams.back().speed}};
  const std::array<Stream, 2> edges{on_edge(insides[0], std::sqrt(gravity * heads[0])),
                                    on_edge(insides[1], std::sqrt(gravity * heads[1]))};
  fastest = std::max({fastest, edges[0].fastest(), edges[1].fastest()});
  if (fastest == 0)
    return longest;
  const double step = std::min(longest, courant_number * width / fastest);

  std::array<Flux, n_cells + 1> fluxes;
  for (std::size_t i = 1; i < n_cells; ++i)
    fluxes[i] = flux_between(streams[i - 1], streams[i]);
  for (std::size_t k = 0; k < 2; ++k)
  {
    // Deeper water on the edge meets that inside in a bore, which keeps no invariant.
    const Stream &inside = insides[k];
    Flux flux = edges[k].speed > inside.speed ? flux_between(edges[k], inside) : flux_of(edges[k]);
    const double wanted = flux.mass * step / gravity;
    const double held = width * (k == 0 ? depth.front() : depth.back());
    const double volume = std::clamp(wanted, -held / 2, std::max(most[k] - volumes[k], 0.));
    if (volume != wanted)
    {
      // For what it holds back, the edge is a wall.
      const Flux wall = flux_between({-inside.velocity, inside.speed}, inside);
      const double share = volume / wanted;
      flux = {share * flux.mass, share * flux.momentum + (1 - share) * wall.momentum};
    }
    volumes[k] += volume;
    fluxes[k * n_cells] = {k == 0 ? flux.mass : -flux.mass, flux.momentum};
  }

  const double factor = step / (gravity * width);
  for (std::size_t i = 0; i < n_cells; ++i)
  {
    depth[i] += factor * (fluxes[i].mass - fluxes[i + 1].mass);
    discharge[i] +=
        factor * (fluxes[i].momentum - fluxes[i + 1].momentum) - step * gravity * slope * depth[i];
    if (depth[i] <= film * width)
      discharge[i] = 0;
  }
  return step;
}

Deck::Exchange Deck::advance(double step, const std::array<Side, 2> &sides, Place place)
{
  Pair heads{}, most{};
  for (std::size_t k = 0; k < 2; ++k)
  {
    heads[k] = head(sides[k].level, k, place);
    most[k] = heads[k] * sides[k].reach;
  }

  Exchange exchange;
  exchange.loss = energy(place);
  for (double left = step; left > 0;)
    left -= flow(left, place.slope, heads, most, exchange.volumes);
  exchange.loss -= energy(place);
  for (std::size_t k = 0; k < 2; ++k)
  {
    gained[k] += exchange.volumes[k];
    exchange.loss += gravity * sides[k].level * exchange.volumes[k];
  }
  impulse += step * gravity * (heads[0] * heads[0] - heads[1] * heads[1]) / 2;
  return exchange;
}

Deck::Load Deck::load(const Pair &levels, Place place) const
{
  Load load;
  load.force_z = -weight();
  load.moment = -tipping_moment();
  for (std::size_t k = 0; k < 2; ++k)
  {
    const double own = head(levels[k], k, place);
    const double push = (k == 0 ? 1 : -1) * gravity * own * own / 2;
    load.force_x -= push;
    load.moment += push * (freeboard + own / 3);
  }
  return load;
}

double Deck::volume() const
{
  return width * std::accumulate(depth.begin(), depth.end(), 0.);
}

double Deck::tipping_moment() const
{
  double sum = 0;
  for (std::size_t i = 0; i < n_cells; ++i)
    sum += depth[i] * (i + 0.5 - n_cells / 2.);
  return gravity * width * width * sum;
}

double Deck::energy(Place place) const
{
  double sum = 0;
  for (std::size_t i = 0; i < n_cells; ++i)
    sum += gravity * depth[i] * (freeboard + place.heave + depth[i] / 2) +
           (discharge[i] != 0 ? discharge[i] * discharge[i] / (2 * depth[i]) : 0);
  return width * sum + place.slope * tipping_moment();
}

double Deck::overtopped() const
{
  return std::max(gained[0], 0.) + std::max(gained[1], 0.);
}

void Deck::serialize(Archive &archive, const std::string &name)
{
  if (archive.restoring() && !archive.contains(name + "/depth"))
    return;
  const auto exchange = [&](const char *part, auto &values)
  {
    std::vector<double> stored(values.begin(), values.end());
    archive(name + part, stored);
    if (stored.size() != values.size())
      throw InputError("The checkpoint has the water on a deck in other cells than this version. "
                       "Run the case again without --resume.");
    std::copy(stored.begin(), stored.end(), values.begin());
  };
  exchange("/depth", depth);
  exchange("/discharge", discharge);
  exchange("/gained", gained);
  archive(name + "/impulse", impulse);
}
} // namespace pontoon
