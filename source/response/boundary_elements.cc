#include "base/constants.h"
#include "base/in_order.h"
#include "base/memory.h"
#include "bodies/hull/surface.h"
#include "panels/level_sea.h"
#include "response/bilges.h"
#include "response/solver.h"
#include "waves/entering/plane_wave.h"

#include <pontoon/base/errors.h>

#include <Eigen/Eigenvalues>
#include <fmt/core.h>

namespace pontoon::response
{
namespace
{
/// By Accuracy.
constexpr std::array refinements{0.7, 1., 1.45};

/// The panels' errors go as the square of their size. So each frequency is also solved on panels
/// that are larger by this ratio, and Richardson's extrapolation adds this share of the change.
constexpr double ratio = 1.6, share_of_change = 1 / (ratio * ratio - 1);

/// In sizes of a hull. Single precision sets the second.
constexpr double shortest_wave = 1. / 300, longest_wave = 1e6;

template <typename Number>
ComplexMatrix copy_of(const panels::Matrix<Number> &matrix)
{
  ComplexMatrix copy(matrix.rows(), matrix.columns());
  for (std::size_t i = 0; i < matrix.rows(); ++i)
    std::copy_n(matrix[i], matrix.columns(), copy.row(i).begin());
  return copy;
}

ComplexMatrix extrapolated(const panels::Matrix<Complex> &fine,
                           const panels::Matrix<Complex> &coarse)
{
  return (1 + share_of_change) * copy_of(fine) - share_of_change * copy_of(coarse);
}

/// The damping on either set of panels is a sum of squares, but their extrapolation can fall just
/// below zero where a motion makes no waves.
void keep_damping_positive(ComplexMatrix &ports, Eigen::Index n_motions, double size)
{
  const Eigen::Index n = ports.rows();
  Eigen::VectorXd scales = Eigen::VectorXd::Constant(n, std::pow(size, -3));
  for (Eigen::Index port = 0; port < n_motions; ++port)
    scales[port] = rigid::turns(port % 6) ? size / 4 : 1;
  const Eigen::MatrixXd damping =
      ports.leftCols(n).imag().cwiseQuotient(scales.lazyProduct(scales.transpose()));
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> modes(damping);
  const Eigen::MatrixXd roots = scales.asDiagonal() * modes.eigenvectors() *
                                modes.eigenvalues().cwiseMax(0).cwiseSqrt().asDiagonal();
  ports.leftCols(n).imag() = roots.lazyProduct(roots.transpose());
}

/// The eight points of a panel that lie furthest out.
Corners outline_of(const panels::Panel &panel, Position shift, double unit)
{
  const Vector3 first = panel.points[1] - panel.points[0],
                second = panel.points[2] - panel.points[0];
  const double sense = dot(cross(first, second), panel.normal) > 0 ? 1 : -1;
  Corners outline;
  for (int i = 0; i < 8; ++i)
  {
    const Position way = unit_vector(sense * (0.3 + i * pi / 4));
    const Vector3 toward = way.x / dot(first, first) * first + way.y / dot(second, second) * second;
    Vector3 best = panel.centre;
    for (const panels::Piece &piece : *panel.pieces)
      for (const Vector3 &corner : piece.corners)
        best = dot(corner - best, toward) > 0 ? corner : best;
    outline.push_back(unit * (best + Vector3{shift.x, shift.y, 0}));
  }
  outline.erase(std::unique(outline.begin(), outline.end()), outline.end());
  return outline;
}

class BoundaryElements : public Solver
{
public:
  BoundaryElements(const Setting &setting, Request its_request, std::optional<double> quay)
      : setting(setting), request(std::move(its_request)),
        refinement(refinements.at(static_cast<std::size_t>(setting.accuracy)) * setting.refinement *
                   request.refinement),
        sea(wetted_bodies(), depth_of(setting), quay)
  {
    for (const double heading : request.headings)
      PlaneWave::Approach(setting, heading, request.heading_key);
    least_error = 1e-3;
    is_in_level_sea = !quay;
    estimate();
  }

  const Hydrodynamics &layout() override
  {
    if (hydrodynamics)
      return *hydrodynamics;
    const std::vector<SixDof> slips = bilges.empty() ? std::vector<SixDof>() : sea.slips();
    for (std::size_t i = 0; i < slips.size(); ++i)
      bilges[i].motions = slips[i];
    return hydrodynamics.emplace(setting, bilges);
  }

  void solve(const std::vector<double> &frequencies, const std::vector<Position> &points,
             const Take &take) override
  {
    const Position origin = layout().origin;
    in_order(
        frequencies.size(), request.threads,
        [&](std::size_t index) { return at(frequencies[index], origin, points); },
        [&](Hydrodynamics::AtFrequency own)
        {
          keep_damping_positive(own.ports, layout().n_motions, size);
          take(std::move(own));
        });
  }

  Eigen::MatrixXd infinite_added_mass() override
  {
    const Eigen::Index n = layout().n_motions;
    return extrapolated(sea({HUGE_VAL, refinement}).ports,
                        sea({HUGE_VAL, refinement / ratio}).ports)
        .topLeftCorner(n, n)
        .real();
  }

  double work_at(double frequency) const override
  {
    const std::optional<panels::LevelSea::Cost> cost = cost_at(frequency);
    return cost ? cost->work + (request.has_drift ? cost->drift_work : 0) : HUGE_VAL;
  }

  double drift_bytes(double cases) const override
  {
    // Three fields at the points of each body's skeleton.
    return setting.bodies.size() * cases * 200 * sizeof(panels::Single);
  }

  std::vector<Corners> outlines() const override
  {
    std::vector<Corners> all;
    sea.for_each_panel(nu(request.frequencies.end), refinement,
                       [&](const panels::Panel &panel, Position shift, double unit)
                       { all.push_back(outline_of(panel, shift, unit)); });
    return all;
  }

private:
  double nu(double frequency) const { return frequency * frequency / setting.gravity; }

  std::vector<panels::WettedBody> wetted_bodies()
  {
    std::vector<panels::WettedBody> bodies;
    for (const Body &body : setting.bodies)
    {
      panels::WettedBody own{
          {}, {body.centre.x, body.centre.y, body.centre_height}, heading_of(body)};
      for (const Hull &hull : body.hulls)
        for (const Facet &facet : wetted_facets(hull))
          own.facets.push_back(facet);
      if (own.facets.empty())
        throw InputError(body.name + "/Section file",
                         "The body is clear of the water, so small waves do not reach it. Leave it "
                         "out for `response`.");
      for (SheddingLine &line :
           request.has_bilges ? shedding_lines(setting, body) : std::vector<SheddingLine>())
      {
        bilges.push_back({bodies.size(), line.resistance, {}});
        own.bilges.push_back(std::move(line.bilge));
      }
      size = std::max(size, box_round(own.facets).size());
      bodies.push_back(std::move(own));
    }
    return bodies;
  }

  std::optional<panels::LevelSea::Cost> cost_at(double frequency) const
  {
    if (!(2 * pi / wavenumber_in(setting, frequency) > shortest_wave * size))
      return {};
    return sea.cost(nu(frequency), refinement);
  }

  void estimate()
  {
    const auto [lowest, highest] = request.frequencies;
    if (!(2 * pi / wavenumber_in(setting, lowest) < longest_wave * size))
      throw InputError(fmt::format("--periods: {:g} gives waves over {:g} times as long as the "
                                   "hull. Check its unit, and Gravity.",
                                   2 * pi / lowest, longest_wave));
    const std::optional<panels::LevelSea::Cost> cost = cost_at(highest);
    if (!cost && cost_at(long_wave_frequency()))
      throw InputError(
          fmt::format("--periods: {:g} gives waves of the length {:.3g}, too short for hulls of "
                      "the size {:.3g}: the limits are {} equations and {:g} waves. Begin with a "
                      "longer period, or lower Accuracy or Refinement.",
                      2 * pi / highest, 2 * pi / wavenumber_in(setting, highest), size,
                      panels::LevelSea::most_equations, 1 / shortest_wave));
    if (!cost)
      throw InputError(
          "Accuracy",
          fmt::format("The hulls need over {} equations in one system, which is the limit. Lower "
                      "Accuracy or Refinement, or leave small parts out of the hulls.",
                      panels::LevelSea::most_equations));

    // Each band of wavelengths keeps four sets of panels. The factor is fitted to three close
    // barges in a sea.
    const double kept = 8 * (cost->kept_bytes + (request.has_drift ? cost->drift_bytes : 0));
    const double room = (memory_limit().bytes / 2 - kept) / cost->working_bytes;
    request.threads = std::clamp<double>(room, 1, std::max(request.threads, 1U));
    bytes = kept + request.threads * cost->working_bytes;
    unknowns = cost->panels;
    description = fmt::format("boundary elements, with {} panels at the shortest period and at "
                              "most {} equations in a system",
                              cost->panels, cost->equations);
  }

  /// One whose wave is longer than any hull.
  double long_wave_frequency() const
  {
    const double k = pi / size;
    return std::sqrt(setting.gravity * k * std::tanh(k * depth_of(setting)));
  }

  Hydrodynamics::AtFrequency at(double frequency, Position origin,
                                const std::vector<Position> &points) const
  {
    const auto answer = [&](double own) {
      return sea({nu(frequency), own, request.headings, origin, points, request.has_drift});
    };
    const panels::LevelSea::Answer fine = answer(refinement),
                                   coarse = request.is_rough ? fine : answer(refinement / ratio);

    // A wave of unit amplitude has this potential at its crest, and the level is the potential over
    // it.
    const Complex crest = -imaginary * setting.gravity / frequency;
    const Eigen::Index n_waves = request.headings.size();
    Hydrodynamics::AtFrequency result{frequency,
                                      extrapolated(fine.ports, coarse.ports),
                                      extrapolated(fine.potentials, coarse.potentials) / crest,
                                      {}};
    result.ports.rightCols(n_waves) *= crest;
    result.levels.rightCols(n_waves) *= crest;
    result.froude_krylov = crest * extrapolated(fine.froude_krylov, coarse.froude_krylov);
    if (!result.ports.allFinite())
      throw RangeError(fmt::format("The panels' equations have no solution at the period {:g}. "
                                   "Look for facets of a hull that lie on each other.",
                                   2 * pi / frequency));
    if (request.has_drift)
      result.drifts =
          [fine = fine.drifts, coarse = coarse.drifts, crest, n_waves](ComplexVector cases)
      {
        cases.tail(n_waves) *= crest;
        std::vector<Vector3> drifts = fine({cases.begin(), cases.end()});
        const std::vector<Vector3> others = coarse({cases.begin(), cases.end()});
        for (std::size_t body = 0; body < drifts.size(); ++body)
          drifts[body] = drifts[body] + share_of_change * (drifts[body] - others[body]);
        return drifts;
      };
    return result;
  }

  const Setting &setting;
  Request request;
  const double refinement;

  /// That of the largest hull.
  double size = 0;
  std::vector<Hydrodynamics::Bilge> bilges;
  const panels::LevelSea sea;
  std::optional<Hydrodynamics> hydrodynamics;
};
} // namespace

std::unique_ptr<Solver> plan_boundary_elements(const Setting &setting,
                                               const Solver::Request &request)
{
  const Basin &basin = setting.basin;
  const bool is_level = setting.dimension == 3 && basin.outlines.empty() &&
                        basin.depth.is_constant() && basin.sides == End::open;
  const int n_walls =
      (basin.left_end == End::wall ? 1 : 0) + (basin.right_end == End::wall ? 1 : 0);
  const bool reflects_all = basin.wall_reflection.is_constant() && basin.wall_reflection(0) == 1;
  if (!is_level || n_walls > (reflects_all ? 1 : 0) || setting.bodies.empty() ||
      (setting.geometry != "auto" && !basin.is_open_sea && !basin.is_bottomless))
    return nullptr;
  const double wall = basin.left_end == End::wall ? basin.x().begin : basin.x().end;
  return std::make_unique<BoundaryElements>(setting, request,
                                            n_walls == 1 ? std::optional(wall) : std::nullopt);
}
} // namespace pontoon::response
