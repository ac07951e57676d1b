#pragma once

#include <algorithm>
#include <cmath>

// The fluxes of the water on a deck, between its cells and over its rim.
namespace pontoon::deck
{
/// Water by its velocity and the speed of its waves, sqrt(gravity * depth).
struct Sheet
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

inline Flux flux_of(const Sheet &sheet)
{
  const double depth = sheet.speed * sheet.speed;
  return {depth * sheet.velocity, depth * (sheet.velocity * sheet.velocity + depth / 2)};
}

/// The flux of Harten, Lax and van Leer.
inline Flux flux_between(const Sheet &left, const Sheet &right)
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
inline Sheet on_edge(const Sheet &inside, double sea_speed)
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
} // namespace pontoon::deck
