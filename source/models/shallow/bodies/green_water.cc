#include "models/shallow/bodies/green_water.h"

namespace pontoon::shallow
{
namespace
{
/// The sink's strength falls by e over this many cells, unless SGN spreads it further.
constexpr double feeding_cells = 1.5;

/// It ends where it has fallen to this.
constexpr double least_weight = 1e-3;
} // namespace

GreenWater::GreenWater(const Keel &keel, const std::array<Face, 2> &faces)
    : deck(keel.x.length(), keel.body.freeboard.value_or(0), faces[0].problem.gravity),
      problem(faces[0].problem)
{
  const Grid &grid = problem.grid;
  for (Index k = 0; k < 2; ++k)
  {
    const Face &face = faces[k];
    Mouth &mouth = mouths[k];
    const double decay =
        larger(problem.options.dispersive ? grid.depth[face.cell] / std::sqrt(3.) : 0,
               feeding_cells * grid.width[face.cell]);
    const auto weight = [&](Index i)
    { return std::exp(-std::abs(grid.middle(i) - grid.middle(face.cell)) / decay) - least_weight; };
    mouth.cells = {face.cell, face.cell + 1};
    for (Index i = face.cell - face.side;
         mouth.cells.size() < face.pool.cells.size() && weight(i) > 0 &&
         grid.depth[i] > grid.depth[face.cell] / 2;
         i -= face.side)
      mouth.cells = {std::min(mouth.cells.begin, i), std::max(mouth.cells.end, i + 1)};
    mouth.reach = sum_over(mouth.cells, [&](Index i) { return weight(i) * grid.width[i]; });
    for (Index i = mouth.cells.begin; i < mouth.cells.end; ++i)
      mouth.shares.push_back(weight(i) / mouth.reach);
  }
}

void GreenWater::begin_step(const std::array<double, 2> &levels, double step, Deck::Place place)
{
  const std::vector<Deck::Side> sides{{levels[0], mouths[0].reach}, {levels[1], mouths[1].reach}};
  const double before = deck.energy(place);
  const std::vector<double> volumes = deck.advance(step, sides, place).volumes;
  power = (deck.energy(place) - before) / step;
  for (Index k = 0; k < 2; ++k)
    mouths[k].discharge = volumes[k] / step;
}

/// The cells beside a body that surges change their widths.
double GreenWater::strength(const Mouth &mouth) const
{
  const auto share = [&](Index i)
  { return mouth.shares[i - mouth.cells.begin] * problem.grid.width[i]; };
  return mouth.discharge == 0 ? 0 : mouth.discharge / sum_over(mouth.cells, share);
}

double GreenWater::sink(Index face, Index cell) const
{
  return strength(mouths[face]) * mouths[face].shares[cell - mouths[face].cells.begin];
}

void GreenWater::add_to(const Transport &transport, State &rate) const
{
  const Grid &grid = problem.grid;
  const Array &velocity = transport.velocity;
  double &removed = rate.totals[State::energy_removed];
  removed -= power;
  for (const Mouth &mouth : mouths)
  {
    if (mouth.discharge == 0)
      continue;

    const double whole = strength(mouth);
    const auto sink = [&](Index i)
    {
      const Index cell = std::clamp(i, mouth.cells.begin, mouth.cells.end - 1);
      return whole * mouth.shares[cell - mouth.cells.begin];
    };
    for (Index i = mouth.cells.begin; i < mouth.cells.end; ++i)
    {
      rate.level[i] -= sink(i);

      // The discharge stays, so the energy g level^2 / 2 + q^2 / (2 H) + H^3 u_x^2 / 6 changes with
      // the level, and through u = q / H.
      const auto speeding = [&](Index edge)
      {
        return velocity[edge] * (sink(edge - 1) + sink(edge)) /
               (2 * larger(transport.depth[edge], problem.film_depth()));
      };
      const double depth = grid.depth[i] + transport.head[i];
      const double rising =
          problem.options.dispersive ? depth * (velocity[i] - velocity[i + 1]) / grid.width[i] : 0;
      const double kinetic = (square(velocity[i]) + square(velocity[i + 1])) / 4;
      removed += (problem.gravity * transport.head[i] - kinetic + square(rising) / 2) * sink(i) *
                     grid.width[i] +
                 square(depth) * rising / 3 * (speeding(i + 1) - speeding(i));
    }
  }
}
} // namespace pontoon::shallow
