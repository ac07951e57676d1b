#include "panels/group_solver.h"

#include "base/constants.h"

#include <numeric>

namespace pontoon::panels
{
namespace
{
/// A lid's sources add this times i nu to the surface's nu. There is no resonance below nu = 1 /
/// draft, so they come in between these two values of nu times the draft.
constexpr double lid_damping = 0.7, lid_from = 0.4, lid_whole = 0.9;

/// A wave of this wavenumber times the hull's size leaves the surface as good as rigid.
constexpr double rigid_wavenumber = 1e-3;

constexpr std::size_t rows_at_once = 48, points_at_once = 96;

/// From copies to symmetries, or back, but for a factor: Walsh's transform between blocks of @p
/// size.
template <typename Number>
void fold(Number *values, std::size_t size, std::size_t n_copies)
{
  for (std::size_t step = size; step < size * n_copies; step *= 2)
    for (Number *block = values; block < values + size * n_copies; block += 2 * step)
      for (std::size_t i = 0; i < step; ++i)
      {
        const Number other = block[step + i];
        block[step + i] = block[i] - other;
        block[i] += other;
      }
}

/// For a matrix with a block of rows for each copy.
void fold(Matrix<Single> &matrix, std::size_t n_copies, float factor)
{
  const std::size_t count = matrix.rows() * matrix.columns();
  fold(matrix[0], count / n_copies, n_copies);
  std::for_each(matrix[0], matrix[0] + count, [&](Single &value) { value *= factor; });
}
} // namespace

GroupSolver::GroupSolver(const Group &group, std::vector<Panel> panels, double wavelength,
                         bool has_waves)
    : group(group), n(panels.size()),
      n_wet(std::count_if(panels.begin(), panels.end(),
                          [](const Panel &own) { return own.pieces != nullptr; })),
      n_copies(1U << group.mirrors.size()),
      whole(group.with_images(std::move(panels)), group.ports, group.depth),
      places(group.ports.centres.size()), wavelength(wavelength),
      measures(complex_of(whole.measures))
{
  fold(measures, n_copies, 1.F / n_copies);
  for (std::size_t body = 0; body < places.size(); ++body)
  {
    std::vector<Panel> own;
    for (std::size_t i = 0; i < whole.size(); ++i)
      if (whole.panels[i].pieces && whole.panels[i].body == body)
      {
        places[body].push_back(i);
        own.push_back(whole.panels[i]);
      }
    bodies.emplace_back(std::move(own), group.ports, group.depth);
  }

  std::vector<Vector3> points;
  for (std::size_t i = 0; i < n; ++i)
    points.push_back(whole.panels[i].centre +
                     1e-6 * whole.panels[i].radius * whole.panels[i].normal);
  steady = whole.rankine(points, has_waves ? 1 : -1, group.mirrors);

  // A hull and its image in the surface are closed, so a uniform layer has no field. Making that
  // exact mends gaps, and the small errors that a thin plate would magnify.
  for (std::size_t i = 0; i < n_wet && has_waves && !group.stands_on_bed; ++i)
  {
    double sum = -steady.from_bed[i];
    for (std::size_t copy = 0; copy < n_copies; ++copy)
      sum = std::accumulate(steady.doublets[i] + copy * n, steady.doublets[i] + copy * n + n_wet,
                            sum);
    steady.doublets[i][i] -= sum;
  }

  if (const std::size_t count = group.ports.bilges.size(); count > 0 && has_waves)
  {
    const double size = group.box.size(), k = rigid_wavenumber / size;
    const Green green({k * std::tanh(k * group.depth), group.depth},
                      {size, -group.box.low[2], size, 0});
    own_slips =
        product(adjoint(complex_of(whole.measures)).all().some_rows(6 * bodies.size(), count),
                potentials_on_panels(equations(green), incoming(green.sea, {}))
                    .all()
                    .some_columns(6 * bodies.size(), count));
  }
}

Matrix<Single> GroupSolver::incoming(const Sea &sea, const Inputs &inputs) const
{
  const auto &[headings, fields, skeleton] = inputs;
  const std::size_t n_ports = group.ports.size(),
                    rank = skeleton != nullptr ? skeleton->points.size() : 0;
  Matrix<Single> sides(whole.size(), n_ports + headings.size() + fields.count + rank);
  std::vector<Vector3> centres;
  for (std::size_t i = 0; i < whole.size() && fields.count > 0; ++i)
    centres.push_back(whole.panels[i].centre);
  const Matrix<Complex> given = fields.count > 0 ? fields.at(centres) : Matrix<Complex>();
  Polyline wavenumbers;
  for (const double heading : headings)
    wavenumbers.push_back(sea.wavenumber * unit_vector(heading));
  for (std::size_t i = 0; i < whole.size(); ++i)
  {
    const Vector3 &centre = whole.panels[i].centre;
    Single *side = std::copy_n(steady.fluxes[i % n] + i / n * n_ports, n_ports, sides[i]);
    const double amplitude = 4 * pi * sea.profile(centre[2])[0];
    for (const Position &wavenumber : wavenumbers)
      *side++ = std::polar<float>(amplitude, dot(wavenumber, in_plan(centre)));
    for (std::size_t field = 0; field < fields.count; ++field)
      *side++ = 4 * pi * given[i][field];
    for (std::size_t point = 0; point < rank; ++point)
      *side++ = float(4 * pi) * skeleton->fields[point][i];
  }
  return sides;
}

void GroupSolver::fill_row(const Green &green, std::size_t row, Single *sources,
                           Single *doublets) const
{
  const Sea &sea = green.sea;
  const Panel &panel = whole.panels[row];
  whole.wave_part(green, panel.centre, steady.shortfalls[row], sources, doublets);
  if (row >= n_wet)
    sources[row].real(green.wave_part(0.6 * std::sqrt(panel.area / pi), 0, 0).value.real());
  const double share =
      sea.has_waves()
          ? std::clamp((-sea.nu * group.box.low[2] - lid_from) / (lid_whole - lid_from), 0., 1.)
          : 0;
  const float *own = steady.doublets[row];
  for (std::size_t first = 0; first < whole.size(); first += n)
  {
    for (std::size_t j = first; j < first + n_wet; ++j)
      doublets[j] = -(doublets[j] + own[j]);

    // A lid's unknown is the potential at its point.
    for (std::size_t j = first + n_wet; j < first + n; ++j)
      doublets[j] = -(sources[j] + own[j]) *
                    Single(0, share > 0 ? share * lid_damping * sea.nu * whole.panels[j].area : 0);
  }
  doublets[row] += 4 * pi;
}

GroupSolver::Equations GroupSolver::equations(const Green &green) const
{
  Matrix<Single> matrices(n_copies * n, n), sources(rows_at_once, whole.size()),
      sides(whole.size(), measures.columns());
  std::vector<Single> doublets(whole.size());
  for (std::size_t first = 0; first < n; first += rows_at_once)
  {
    const std::size_t count = std::min(rows_at_once, n - first);
    for (std::size_t row = first; row < first + count; ++row)
    {
      fill_row(green, row, sources[row - first], doublets.data());
      fold(sources[row - first], n, n_copies);
      fold(doublets.data(), n, n_copies);
      for (std::size_t symmetry = 0; symmetry < n_copies; ++symmetry)
        std::copy_n(&doublets[symmetry * n], n, matrices[symmetry * n + row]);
    }
    for (std::size_t start = 0; start < whole.size(); start += n)
      add_product(sides.all().some_rows(start + first, count),
                  sources.all().some_rows(0, count).some_columns(start, n),
                  measures.all().some_rows(start, n));
  }
  std::vector<Pivots> pivots;
  for (std::size_t start = 0; start < whole.size(); start += n)
    pivots.push_back(factorize(matrices.all().some_rows(start, n)));
  return {std::move(matrices), std::move(pivots), std::move(sides)};
}

Matrix<Single> GroupSolver::potentials_on_panels(const Equations &equations,
                                                 Matrix<Single> sides) const
{
  fold(sides, n_copies, 1.F / n_copies);
  for (std::size_t i = 0; i < whole.size(); ++i)
    std::transform(equations.sides[i], equations.sides[i + 1], sides[i], sides[i], std::plus<>());
  for (std::size_t copy = 0; copy < n_copies; ++copy)
    panels::solve(equations.factors.all().some_rows(copy * n, n), equations.pivots[copy],
                  sides.all().some_rows(copy * n, n));
  fold(sides, n_copies, 1);
  return sides;
}

GroupSolver::Solution GroupSolver::solve(const Green &green, const Equations &equations,
                                         const Inputs &inputs, bool has_drift) const
{
  const Sea &sea = green.sea;
  const auto &[headings, fields, skeleton] = inputs;
  const Matrix<Single> sides = incoming(sea, inputs),
                       potentials = potentials_on_panels(equations, sides),
                       by_port = adjoint(complex_of(whole.measures));
  const std::size_t n_ports = group.ports.size(), n_inputs = potentials.columns(),
                    n_motions = 6 * bodies.size();
  Solution solution;
  solution.ports = product(by_port.all(), potentials.all());
  solution.undisturbed = {n_ports, headings.size()};
  add_product(solution.undisturbed, by_port.all(),
              sides.all().some_columns(n_ports, headings.size()), 1 / (4 * pi));
  for (std::size_t i = 0; i < own_slips.rows(); ++i)
    for (std::size_t j = 0; j < own_slips.rows(); ++j)
      solution.ports[n_motions + i][n_motions + j] -= own_slips[i][j].real();

  // Bessel's functions die out beyond this order.
  const double phase = sea.wavenumber * norm(in_plan(group.box.high - group.box.low)) / 2;
  for (std::size_t body = 0; body < bodies.size(); ++body)
  {
    Matrix<Single> &strengths =
        solution.strengths.emplace_back(bodies[body].size() + n_ports, n_inputs);
    for (std::size_t i = 0; i < bodies[body].size(); ++i)
      std::copy_n(potentials[places[body][i]], n_inputs, strengths[i]);
    for (std::size_t port = 0; port < n_ports; ++port)
      strengths[bodies[body].size() + port][port] = 1;
    if (sea.has_waves())
      solution.kochins.push_back(
          bodies[body].kochin(sea, phase + 3 * std::cbrt(phase) + 4, strengths));
    if (skeleton != nullptr)
      solution.charges.push_back(skeleton->charges(green, bodies[body], strengths));
  }
  if (!has_drift || (bodies.size() == 1 && fields.count == 0))
    return solution;
  solution.loads.resize(bodies.size());
  for (Feelers::Forms &forms : solution.loads)
    forms.fill({n_inputs, n_inputs});
  add_loads(green, solution);
  add_loads(inputs, solution);
  return solution;
}

void GroupSolver::add_loads(const Inputs &inputs, Solution &solution) const
{
  const std::size_t first = group.ports.size() + inputs.headings.size();
  for (std::size_t body = 0; body < bodies.size() && inputs.fields.count > 0; ++body)
  {
    const Feelers feelers(bodies[body], [&](const Panel &) { return inputs.fields.step; });
    const Feelers::Forms forms =
        feelers.forms(solution.strengths[body], feelers.rows_of(inputs.fields));
    for (std::size_t kind = 0; kind < forms.size(); ++kind)
      for (std::size_t i = 0; i < forms[kind].rows(); ++i)
        for (std::size_t j = 0; j < inputs.fields.count; ++j)
          solution.loads[body][kind][i][first + j] += forms[kind][i][j];
  }
}

void GroupSolver::add_loads(const Green &green, Solution &solution) const
{
  std::call_once(has_interactions,
                 [&]
                 {
                   for (std::size_t one = 0; one < bodies.size(); ++one)
                     for (std::size_t other = one + 1; other < bodies.size(); ++other)
                       interactions.emplace_back(bodies[one], bodies[other], wavelength);
                 });
  const std::size_t n_inputs = solution.ports.columns();
  auto interaction = interactions.begin();
  for (std::size_t one = 0; one < bodies.size(); ++one)
    for (std::size_t other = one + 1; other < bodies.size(); ++other)
    {
      const Feelers::Forms forms =
          (*interaction++)(green, solution.strengths[one], solution.strengths[other]);
      for (std::size_t kind = 0; kind < forms.size(); ++kind)
        for (std::size_t i = 0; i < n_inputs * n_inputs; ++i)
        {
          solution.loads[one][kind][0][i] += forms[kind][0][i];
          solution.loads[other][kind][0][i] -= forms[kind][0][i];
        }
    }
}

Matrix<Single> GroupSolver::potentials(const Green &green, const Solution &solution,
                                       const std::vector<Vector3> &points) const
{
  Matrix<Single> result(points.size(), solution.ports.columns());
  for (std::size_t first = 0; first < points.size(); first += points_at_once)
  {
    const std::vector some(points.begin() + first,
                           points.begin() + std::min(first + points_at_once, points.size()));
    for (std::size_t body = 0; body < bodies.size(); ++body)
      add_product(result.all().some_rows(first, some.size()),
                  bodies[body].influence(green, some).all(), solution.strengths[body].all(),
                  1 / (4 * pi));
  }
  return result;
}
} // namespace pontoon::panels
