#include "base/constants.h"
#include "bodies/hull/surface.h"
#include "models/potential/dynamics/generalized_normals.h"
#include "models/potential/terms/slip.h"
#include "response/mean_drift.h"
#include "response/open_edges.h"
#include "response/partial_walls.h"
#include "response/shifted_solver.h"
#include "response/solver.h"
#include "waves/dispersion.h"

#include <fmt/core.h>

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

/// Of the factors and the basis, measured on barges in open water. In a section Eigen fills a third
/// of that, but crashes if it cannot have it all.
constexpr std::array<double, 2> bytes_per_unknown{11e3, 6e3};

/// Likewise: the operations of a factorization with its basis, and what the matched layers reflect.
constexpr std::array<double, 2> work_per_unknown{2e6, 5e6}, error_of_layers{1e-3, 4e-3};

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

decltype(Hydrodynamics::AtFrequency::drifts) drifts_by_body(const Water &water,
                                                            const std::vector<MeanDrift> &by_hull,
                                                            double frequency,
                                                            const ComplexMatrix &solutions)
{
  std::vector<MeanDrift::Forms> sums;
  for (std::size_t hull = 0; hull < by_hull.size(); ++hull)
  {
    const MeanDrift::Forms own = by_hull[hull](frequency, solutions);
    if (const std::size_t body = water.space.value().hulls[hull].owner; body == hull)
      sums.push_back(own);
    else
      std::transform(own.begin(), own.end(), sums[body].begin(), sums[body].begin(), std::plus<>());
  }
  return [sums = std::move(sums)](const ComplexVector &cases)
  {
    std::vector<Vector3> drifts(sums.size());
    for (std::size_t body = 0; body < sums.size(); ++body)
      for (std::size_t i = 0; i < 3 && sums[body][i].size() > 0; ++i)
        drifts[body][i] = cases.dot(sums[body][i] * cases).real();
    return drifts;
  };
}

std::vector<Hydrodynamics::Bilge> bilges_of(const Water &water,
                                            const std::vector<potential::Slip> &slips)
{
  std::vector<Hydrodynamics::Bilge> bilges;
  bilges.reserve(slips.size());
  for (const potential::Slip &slip : slips)
    bilges.push_back({water.space.value().hulls[slip.body].owner, slip.resistance, slip.motions});
  return bilges;
}

std::vector<std::size_t> watched_cells(const Water &water,
                                       const std::vector<potential::Support> &supports)
{
  std::vector<std::size_t> watched;
  for (const potential::Support &support : supports)
    for (const std::size_t cell : MeanDrift::cells_of(water, support))
      watched.push_back(cell);
  for (const Mesh::Face &face : water.space.value().mesh->boundary_faces)
    if (face.hull())
      watched.push_back(face.cell);
  for (const potential::CornerTerm &term : water.space.value().cells.corners)
    watched.push_back(term.cell);
  return watched;
}

/// The equations of water that has its mesh.
struct Equations
{
  Equations(const Water &water, const Solver::Request &request)
      : slips(slips_of(water.space.value())), layout(water.setting, bilges_of(water, slips)),
        supports(MeanDrift::supports_of(water)), system(water, watched_cells(water, supports)),
        edges(system, request.headings, request.heading_key), walls(system),
        ports(system, layout, slips),
        measures(SparseMatrix(ports.sources.transpose()).leftCols(system.n_watched)),
        factors(SparseFactors::create(system.stiffness, water.setting.dimension))
  {
    drifts.reserve(supports.size());
    for (std::size_t hull = 0; hull < supports.size(); ++hull)
      drifts.emplace_back(system, supports[hull],
                          water.setting.bodies[water.space.value().hulls[hull].owner].centre);

    // The flow that a doublet drives under a rigid lid is the vortices' own, and no part of the
    // slip. It has no net flux, so holding the potential at one node only picks the constant.
    if (const Eigen::Index n_bilges = slips.size(); n_bilges > 0)
      ports.own.bottomRightCorner(n_bilges, n_bilges) -=
          ports
              .between(*factors, ComplexVector::Constant(1, system.stiffness.coeff(0, 0)),
                       layout.n_motions, n_bilges)
              .real();
  }

  const std::vector<potential::Slip> slips;
  const Hydrodynamics layout;
  const std::vector<potential::Support> supports;
  const LinearSystem system;
  const OpenEdges edges;
  const PartialWalls walls;
  Ports ports;
  const SparseMatrix measures;
  const std::unique_ptr<SparseFactors> factors;
  std::vector<MeanDrift> drifts;
};

class FiniteElements : public Solver
{
public:
  FiniteElements(const Meshing &meshing, const Setting &setting, const Request &request)
      : request(request), water(refined(setting, request), request.frequencies, meshing)
  {
    notes = water.notes;
    unknowns = water.estimated_unknowns;
    bytes = unknowns * bytes_per_unknown[setting.dimension - 2];
    least_error = error_of_layers[setting.dimension - 2];
    description = fmt::format("finite elements, with about {:.0f} unknowns", unknowns);
  }

  const Hydrodynamics &layout() override { return prepared().layout; }

  void solve(const std::vector<double> &frequencies, const std::vector<Position> &points,
             const Take &take) override
  {
    for (std::size_t first = 0, end = 0; first < frequencies.size(); first = end)
    {
      // What a wall absorbs changes with the frequency, and not on the surface alone.
      end = prepared().walls.nodes.empty() ? end_of_group(water, frequencies, first) : first + 1;
      solve_group({frequencies.begin() + first, frequencies.begin() + end}, points, take);
    }
  }

  Eigen::MatrixXd infinite_added_mass() override
  {
    Equations &own = prepared();
    const Eigen::Index n = own.layout.n_motions;
    return (own.ports.between(*own.factors, 1e12 / water.setting.depth_scale * own.system.masses, 0,
                              n) +
            own.ports.own.topLeftCorner(n, n))
        .real();
  }

  double work_at(double /*frequency*/) const override
  {
    return unknowns * work_per_unknown[water.setting.dimension - 2];
  }

  double drift_bytes(double cases) const override
  {
    return 3 * water.setting.bodies.size() * cases * cases * sizeof(Complex);
  }

  std::vector<Corners> outlines() const override
  {
    std::vector<Corners> all;
    for (const Body &body : water.setting.bodies)
      for (const Hull &hull : body.hulls)
        for (const Facet &facet : wetted_facets(hull))
          all.emplace_back(facet.begin(), facet.end());
    return all;
  }

private:
  Equations &prepared()
  {
    if (equations)
      return *equations;
    water.mesh();
    unknowns = equations.emplace(water, request).system.size();
    return *equations;
  }

  /// They share a factorization.
  void solve_group(const std::vector<double> &frequencies, const std::vector<Position> &points,
                   const Take &take)
  {
    const Equations &own = prepared();
    const LinearSystem &system = own.system;
    const Position origin = own.layout.origin;
    const auto nu = [&](std::size_t index)
    { return frequencies[index] * frequencies[index] / water.setting.gravity; };
    const Eigen::Index n_headings = request.headings.size(), n_ports = own.layout.n_ports;
    const std::size_t at_once = std::max<std::size_t>(cases_at_once / n_headings, 1);
    const double centre = nu(frequencies.size() / 2);
    own.factors->factorize(system.change(centre, own.walls.change(frequencies[0])));
    ShiftedSolver solver(*own.factors, system.masses, system.size(), system.n_watched, centre,
                         water.smallness(frequencies[0]));
    ComplexMatrix started(system.n_watched, n_ports + n_headings);
    ShiftedSolver::Started waves;
    if (n_ports > 0)
      started.leftCols(n_ports) = solver.start(own.ports.sources).columns(0, n_ports);
    for (std::size_t index = 0; index < frequencies.size(); ++index)
    {
      if (index % at_once == 0)
      {
        const std::size_t count = std::min(at_once, frequencies.size() - index);
        Entries entries;
        for (std::size_t i = 0; i < count; ++i)
          own.edges.add_sources(frequencies[index + i], origin, i * n_headings, entries);
        SparseMatrix sources(system.size(), count * n_headings);
        sources.setFromTriplets(entries.begin(), entries.end());
        waves = solver.start(sources);
      }
      started.rightCols(n_headings) = waves.columns(index % at_once * n_headings, n_headings);

      const double frequency = frequencies[index];
      const ComplexMatrix solutions = solver.finish(nu(index), started);
      Hydrodynamics::AtFrequency at{frequency, own.measures * solutions,
                                    water.levels_at(points, frequency, solutions),
                                    own.edges.leaving(frequency, origin, solutions),
                                    drifts_by_body(water, own.drifts, frequency, solutions)};
      at.ports.leftCols(n_ports) += own.ports.own;
      take(std::move(at));
    }
  }

  const Request request;
  Water water;
  std::optional<Equations> equations;
};
} // namespace

std::unique_ptr<Solver> plan_finite_elements(const Meshing &meshing, const Setting &setting,
                                             const Solver::Request &request)
{
  return std::make_unique<FiniteElements>(meshing, setting, request);
}
} // namespace pontoon::response
