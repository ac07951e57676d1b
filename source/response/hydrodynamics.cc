#include "response/hydrodynamics.h"

#include "base/constants.h"
#include "models/potential/dynamics/generalized_normals.h"
#include "models/potential/terms/slip.h"
#include "response/mean_drift.h"
#include "response/open_edges.h"
#include "response/shifted_solver.h"
#include "waves/dispersion.h"

namespace pontoon::response
{
namespace
{
using potential::Mesh;
using Entries = std::vector<Eigen::Triplet<Complex>>;

/// One factorization serves frequencies with about this many of the basin's modes between them. In
/// three dimensions it costs as much as a basis for those.
constexpr std::array<double, 2> modes_per_factorization{30, 120};

/// And none that is more than this many times another: the solution at a far lower one would be
/// the small difference of large terms.
constexpr double widest_group = 5;

/// The waves' sources of about this many cases are solved for at once.
constexpr std::size_t cases_at_once = 64;

/// The sources of the ports, which also measure them, and what the corners' terms add to that.
struct Ports
{
  Ports(const LinearSystem &system, const Hydrodynamics &layout,
        const std::vector<potential::Slip> &slips)
      : sources(system.size(), layout.n_ports),
        own(ComplexMatrix::Zero(layout.n_ports, layout.n_ports))
  {
    const potential::Discretization &space = system.water.space.value();
    Entries entries;
    const auto add = [&](std::size_t cell, unsigned int local, Eigen::Index port, double value)
    {
      system.expand(cell, local,
                    [&](int unknown, double weight)
                    { entries.emplace_back(unknown, port, weight * value); });
    };
    const auto add_motions = [&](std::size_t cell, unsigned int local, std::size_t body,
                                 double factor, const SixDof &values)
    {
      for (std::size_t i = 0; i < layout.motions.size(); ++i)
        add(cell, local, layout.port(body, i), factor * values[layout.motions[i]]);
    };

    for (const Mesh::Face &face : system.mesh.boundary_faces)
      if (const std::optional<std::size_t> hull = face.hull())
        for (const unsigned int local : system.mesh.nodes_on(face))
          add_motions(face.cell, local, space.hulls[*hull].owner, 1,
                      Attitude(space.hulls[*hull].body, {})
                          .work(space.point(face.cell, local), space.cells.area(face, local)));
    for (const potential::CornerTerm &term : space.cells.corners)
      if (term.hull)
      {
        const std::size_t body = space.hulls[*term.hull].owner;
        const SixDof spans = corner_spans(space, term);
        add_motions(term.cell, term.nodes[0], body, -term.stiffness, spans);
        add_motions(term.cell, term.nodes[1], body, term.stiffness, spans);
        for (std::size_t i = 0; i < layout.motions.size(); ++i)
          for (std::size_t j = 0; j < layout.motions.size(); ++j)
            own(layout.port(body, i), layout.port(body, j)) -=
                term.stiffness * spans[layout.motions[i]] * spans[layout.motions[j]];
      }
    for (std::size_t slip = 0; slip < slips.size(); ++slip)
      for (const auto &[cell, local, weight] : slips[slip].terms)
        add(cell, local, layout.n_motions + slip, weight);
    sources.setFromTriplets(entries.begin(), entries.end());
  }

  /// Between some of the ports, with the surface changed by @p change as in SparseFactors.
  ComplexMatrix between(SparseFactors &factors, const ComplexVector &change, Eigen::Index first,
                        Eigen::Index count) const
  {
    factors.factorize(change);
    ComplexMatrix flows = sources.middleCols(first, count);
    factors.solve(flows);
    return sources.middleCols(first, count).transpose() * flows;
  }

  SparseMatrix sources;
  ComplexMatrix own;
};

/// Where the frequencies that share a factorization with @p first end.
std::size_t end_of_group(const Water &water, const std::vector<double> &frequencies,
                         std::size_t first)
{
  const Setting &setting = water.setting;
  const auto modes_below = [&](double frequency)
  {
    const double k = linear_wavenumber(frequency, setting.depths().middle(), setting.gravity);
    return setting.basin.length * k / pi * (1 + setting.basin.width * k / 4);
  };
  const double most =
      modes_below(frequencies[first]) + modes_per_factorization[setting.dimension - 2];
  return std::partition_point(frequencies.begin() + first, frequencies.end(),
                              [&](double frequency) {
                                return modes_below(frequency) < most &&
                                       frequency < widest_group * frequencies[first];
                              }) -
         frequencies.begin();
}

std::vector<std::array<ComplexMatrix, 2>> drifts_by_body(const Water &water,
                                                         const std::vector<MeanDrift> &by_hull,
                                                         double frequency,
                                                         const ComplexMatrix &solutions)
{
  std::vector<std::array<ComplexMatrix, 2>> sums;
  for (std::size_t hull = 0; hull < by_hull.size(); ++hull)
  {
    const std::array<ComplexMatrix, 2> own = by_hull[hull](frequency, solutions);
    if (const std::size_t body = water.space.value().hulls[hull].owner; body == hull)
      sums.push_back(own);
    else
      sums[body] = {sums[body][0] + own[0], sums[body][1] + own[1]};
  }
  return sums;
}

ComplexMatrix levels_at(const Water &water, const std::vector<Position> &gauges, double frequency,
                        const ComplexMatrix &solutions)
{
  const potential::SurfaceSpace &surface = water.space.value().surface;
  ComplexMatrix potentials = ComplexMatrix::Zero(gauges.size(), solutions.cols());
  for (std::size_t gauge = 0; gauge < gauges.size(); ++gauge)
    if (const auto place = surface.find(gauges[gauge]))
      surface.interpolate(*place, [&](unsigned int node, double weight)
                          { potentials.row(gauge) += weight * solutions.row(node); });
    else
      potentials.row(gauge).setConstant(NAN);
  return imaginary * frequency / water.setting.gravity * potentials;
}
} // namespace

Hydrodynamics::Hydrodynamics(const Water &water, const std::vector<double> &frequencies,
                             const std::vector<double> &headings, const std::string &heading_key,
                             const std::vector<Position> &gauges,
                             const std::function<void(const Hydrodynamics &)> &on_solved)
    : motions(rigid::motions_in(water.setting.dimension))
{
  const Setting &setting = water.setting;
  const std::vector<potential::Slip> slips = slips_of(water.space.value());
  for (const potential::Slip &slip : slips)
    bilges.push_back({water.space.value().hulls[slip.body].owner, slip.resistance, slip.motions});
  n_motions = setting.bodies.size() * motions.size();
  n_ports = n_motions + bilges.size();
  origin = setting.bodies.empty() ? Position{} : setting.bodies[0].centre;

  const std::vector<potential::Support> supports = MeanDrift::supports_of(water);
  std::vector<std::size_t> watched;
  for (const potential::Support &support : supports)
    for (const std::size_t cell : MeanDrift::cells_of(water, support))
      watched.push_back(cell);
  for (const Mesh::Face &face : water.space.value().mesh->boundary_faces)
    if (face.hull())
      watched.push_back(face.cell);
  for (const potential::CornerTerm &term : water.space.value().cells.corners)
    watched.push_back(term.cell);

  const LinearSystem system(water, watched);
  const OpenEdges edges(system, headings, heading_key);
  std::vector<MeanDrift> drifts;
  drifts.reserve(supports.size());
  for (const potential::Support &support : supports)
    drifts.emplace_back(system, support);
  Ports ports(system, *this, slips);
  const SparseMatrix measures = SparseMatrix(ports.sources.transpose()).leftCols(system.n_watched);
  const std::unique_ptr<SparseFactors> factors =
      SparseFactors::create(system.stiffness, setting.dimension);
  n_unknowns = system.size();

  // The flow that a doublet drives under a rigid lid is the vortices' own, and no part of the slip.
  // It has no net flux, so holding the potential at one node only picks the constant.
  const Eigen::Index n_bilges = bilges.size();
  if (n_bilges > 0)
    ports.own.bottomRightCorner(n_bilges, n_bilges) -=
        ports
            .between(*factors, ComplexVector::Constant(1, system.stiffness.coeff(0, 0)), n_motions,
                     n_bilges)
            .real();
  if (setting.dimension == 3 && n_motions > 0)
    infinite_added_mass =
        (ports.between(*factors, 1e12 / setting.depth_scale * system.masses, 0, n_motions) +
         ports.own.topLeftCorner(n_motions, n_motions))
            .real();

  const auto nu = [&](std::size_t index)
  { return frequencies[index] * frequencies[index] / setting.gravity; };
  const Eigen::Index n_headings = headings.size();
  const std::size_t at_once = std::max<std::size_t>(cases_at_once / n_headings, 1);
  for (std::size_t first = 0, end = 0; first < frequencies.size(); first = end)
  {
    end = end_of_group(water, frequencies, first);
    ShiftedSolver solver(*factors, system.masses, system.size(), system.n_watched,
                         nu(first + (end - first) / 2), water.smallness(frequencies[first]));
    ComplexMatrix started(system.n_watched, n_ports + n_headings);
    ShiftedSolver::Started waves;
    if (n_ports > 0)
      started.leftCols(n_ports) = solver.start(ports.sources).columns(0, n_ports);
    for (std::size_t index = first; index < end; ++index)
    {
      const std::size_t place = (index - first) % at_once;
      if (place == 0)
      {
        const std::size_t count = std::min(at_once, end - index);
        Entries entries;
        for (std::size_t i = 0; i < count; ++i)
          edges.add_sources(frequencies[index + i], origin, i * n_headings, entries);
        SparseMatrix sources(system.size(), count * n_headings);
        sources.setFromTriplets(entries.begin(), entries.end());
        waves = solver.start(sources);
      }
      started.rightCols(n_headings) = waves.columns(place * n_headings, n_headings);

      const double frequency = frequencies[index];
      const ComplexMatrix solutions = solver.finish(nu(index), started);
      AtFrequency &own = at.emplace_back(AtFrequency{frequency,
                                                     measures * solutions,
                                                     levels_at(water, gauges, frequency, solutions),
                                                     edges.leaving(frequency, origin, solutions),
                                                     {}});
      own.ports.leftCols(n_ports) += ports.own;
      own.drifts = drifts_by_body(water, drifts, frequency, solutions);
      on_solved(*this);
    }
  }
}
} // namespace pontoon::response
