#include "base/constants.h"
#include "base/in_order.h"
#include "base/memory.h"
#include "bodies/hull/surface.h"
#include "response/bilges.h"
#include "response/later_levels.h"
#include "response/site.h"
#include "waves/absorbing_walls.h"
#include "waves/dispersion.h"
#include "waves/entering/plane_wave.h"

#include <pontoon/base/errors.h>

#include <Eigen/Eigenvalues>
#include <fmt/core.h>

#include <numeric>

namespace pontoon::response
{
namespace
{
/// By Accuracy; and that of a site at `draft`.
constexpr std::array refinements{0.7, 1., 1.45};
constexpr double draft_site = 0.8;

/// The panels' errors go as the square of their size. So each frequency is also solved on panels
/// that are larger by this ratio, and Richardson's extrapolation adds this share of the change.
constexpr double ratio = 1.6, share_of_change = 1 / (ratio * ratio - 1);

/// Where the water resonates, as in a moonpool or a gap, the panels' error shifts a narrow peak.
/// What the extrapolation leaves of that is about the square of the change between the two sets. So
/// beyond this change at `standard` a third set is solved for, if it takes no more than these
/// operations and bytes.
constexpr double greatest_change = 0.15, most_further_work = 3e11, most_further_bytes = 7e8;

/// The least wavenumber times the depth for panels between walls. It keeps the added mass to 1%.
constexpr double least_channel_wave = 0.008;

/// What the Green function's tables leave on any panels, and that with the skeletons of several
/// bodies. The second is fitted to a pair of buoys.
constexpr std::array table_errors{1e-3, 3e-3};

/// In sizes of a hull. Single precision sets the second.
constexpr double shortest_wave = 1. / 300, longest_wave = 1e6;

/// A site's mesh, by unknown, measured on barges over a slope: its memory, and the operations for a
/// frequency. And what its matched layers reflect.
constexpr double site_bytes = 6e3, site_work = 1e6, site_error = 4e-3;

using AtFrequency = Hydrodynamics::AtFrequency;

AtFrequency extrapolated(AtFrequency fine, const AtFrequency &coarse)
{
  for (const auto part : {&AtFrequency::ports, &AtFrequency::levels, &AtFrequency::leaving,
                          &AtFrequency::froude_krylov})
    fine.*part += share_of_change * (fine.*part - coarse.*part);
  if (fine.drifts)
    fine.drifts = [own = std::move(fine.drifts), coarse = coarse.drifts](const ComplexVector &cases)
    {
      std::vector<Vector3> drifts = own(cases);
      const std::vector<Vector3> others = coarse(cases);
      for (std::size_t body = 0; body < drifts.size(); ++body)
        drifts[body] = drifts[body] + share_of_change * (drifts[body] - others[body]);
      return drifts;
    };
  return fine;
}

/// The greatest relative change in what a motion measures of itself. One that hardly moves the
/// water counts as having a tenth of the greatest.
double change_between(const ComplexMatrix &fine, const ComplexMatrix &coarse,
                      Eigen::Index n_motions, double size)
{
  Eigen::ArrayXd sizes = fine.diagonal().head(n_motions).cwiseAbs(),
                 changes = (fine.diagonal() - coarse.diagonal()).head(n_motions).cwiseAbs();
  for (Eigen::Index port = 0; port < n_motions; ++port)
    if (rigid::turns(port % 6))
      for (Eigen::ArrayXd *own : {&sizes, &changes})
        (*own)[port] /= size * size / 16;
  return (changes / sizes.max(0.1 * sizes.maxCoeff())).maxCoeff();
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

std::vector<Facets> wetted_facets_of(const Setting &setting)
{
  std::vector<Facets> all;
  for (const Body &body : setting.bodies)
  {
    Facets &own = all.emplace_back();
    for (const Hull &hull : body.hulls)
      for (const Facet &facet : wetted_facets(hull))
        own.push_back(facet);
    if (own.empty())
      throw InputError(body.name + "/Section file",
                       "The body is clear of the water, so small waves do not reach it. Leave it "
                       "out for `response`.");
  }
  return all;
}

/// A hull that stands on an uneven bed goes on down to the level one.
void extend_foot(Facets &facets, double depth)
{
  const double foot = box_round(facets).low[2];
  for (Facet &facet : facets)
    for (Vector3 &corner : facet)
      if (corner[2] < 0.999 * foot && foot > -depth)
        corner[2] = -depth;
}

/// All bodies, if the water is of one depth with open sides and at most one wall, which reflects
/// all.
std::optional<Berth> level_berth(const Setting &setting)
{
  const Basin &basin = setting.basin;
  const bool is_left_wall = basin.left_end == End::wall,
             is_right_wall = basin.right_end == End::wall;
  if (!basin.outlines.empty() || !basin.depth.is_constant() || basin.sides == End::wall ||
      (is_left_wall && is_right_wall) ||
      ((is_left_wall || is_right_wall) && has_absorbing_walls(setting)))
    return {};
  Berth berth{std::vector<std::size_t>(setting.bodies.size()), {}, depth_of(setting)};
  std::iota(berth.bodies.begin(), berth.bodies.end(), 0);
  if (is_left_wall)
    berth.quay = Plane{along_axis(0), basin.x().begin}.turned_over();
  if (is_right_wall)
    berth.quay = Plane{along_axis(0), basin.x().end};
  return berth;
}

/// The flow in the cleft between a hull and a wall is beyond a mesh that does not hold the hull.
bool is_against_wall(const Setting &setting, const Berth &berth)
{
  const auto has_file = [&](std::size_t body)
  { return setting.bodies[body].hulls[0].surface != nullptr; };
  return berth.touches_wall ||
         (berth.touches_quay && std::none_of(berth.bodies.begin(), berth.bodies.end(), has_file));
}

/// Between walls a long wave's potential is far greater than the flow round the hulls, which single
/// precision then loses. Refuses hulls that no mesh can hold instead.
bool is_tidal(const Setting &setting, const Solver::Request &request)
{
  const double k = least_channel_wave / setting.depth_scale;
  if (setting.basin.sides == End::open || wavenumber_in(setting, request.frequencies.begin) > k)
    return false;
  for (const Body &body : setting.bodies)
    if (body.hulls[0].surface && body.hulls[0].outline.empty())
      throw InputError(fmt::format(
          "--periods: {:g} is too long for the hull of {} between walls, which takes up to {:.4g}. "
          "Leave the longer periods out, or set Basin/Sides = open.",
          2 * pi / request.frequencies.begin, body.name,
          2 * pi / linear_frequency(k, setting.depth_scale, setting.gravity)));
  return true;
}

/// At `draft` a site has larger cells of the usual degree, since the layers of a lower one would
/// send some per cent back.
Setting for_site(const Setting &setting, const Solver::Request &request)
{
  Setting own = refined(setting, request);
  if (own.accuracy == Accuracy::draft)
  {
    own.accuracy = Accuracy::standard;
    own.refinement *= draft_site;
  }
  return own;
}

class BoundaryElements : public Solver, public LaterLevels
{
public:
  /// With a @p meshing the berths lie at a site.
  BoundaryElements(const Setting &setting, Request its_request, std::vector<Facets> wetted,
                   const std::vector<Berth> &berths, const Meshing *meshing)
      : setting(setting), request(std::move(its_request)),
        refinement(refinements.at(static_cast<std::size_t>(setting.accuracy)) * setting.refinement *
                   request.refinement)
  {
    for (const double heading : request.headings)
      PlaneWave::Approach(setting, heading, request.heading_key);
    place_hulls(std::move(wetted), berths);
    if (meshing != nullptr)
    {
      notes = site.emplace(for_site(setting, request), *meshing, request, hulls).notes;
      request.threads = 1;
    }
    least_error = site ? site_error : table_errors[setting.bodies.size() > 1 ? 1 : 0];
    is_in_level_sea = !site && !berths[0].quay;
    estimate();
  }

  const Hydrodynamics &layout() override
  {
    if (hydrodynamics)
      return *hydrodynamics;
    for (const BerthedHulls &own : hulls)
      if (const std::size_t first = 6 * own.berth.bodies.size(); own.ports.size() > first)
      {
        auto port = own.ports.begin() + first;
        for (const SixDof &slip : own.sea.slips())
          bilges[*port++ - 6 * setting.bodies.size()].motions = slip;
      }
    return hydrodynamics.emplace(setting, bilges);
  }

  void solve(const std::vector<double> &frequencies, const std::vector<Position> &points,
             const Take &take) override
  {
    const Position origin = layout().origin;
    const auto solve_at = [&](std::size_t index) { return at(frequencies[index], origin, points); };
    const auto hand_over = [&](AtFrequency own)
    {
      keep_damping_positive(own.ports, layout().n_motions, size);
      take(std::move(own));
    };

    // A site's libraries belong to the calling thread.
    for (std::size_t index = 0; index < frequencies.size() && site; ++index)
      hand_over(solve_at(index));
    if (!site)
      in_order(frequencies.size(), request.threads, solve_at, hand_over);
  }

  Eigen::MatrixXd infinite_added_mass() override
  {
    const Eigen::Index n = layout().n_motions;
    return at(HUGE_VAL, {}, {}).ports.topLeftCorner(n, n).real();
  }

  double work_at(double frequency) const override
  {
    const std::optional<panels::LevelSea::Cost> cost = cost_at(frequency, refinement);
    return cost ? cost->work + (request.has_drift ? cost->drift_work : 0) +
                      (site ? site_work * site->unknowns : 0)
                : HUGE_VAL;
  }

  double drift_bytes(double cases) const override
  {
    // Three fields at the points of each body's skeleton.
    return setting.bodies.size() * cases * 200 * sizeof(panels::Single);
  }

  std::vector<Corners> outlines() const override
  {
    std::vector<Corners> all;
    for (const BerthedHulls &own : hulls)
      own.sea.for_each_panel(nu(request.frequencies.end), refinement,
                             [&](const panels::Panel &panel, Position shift, double unit)
                             { all.push_back(outline_of(panel, shift, unit)); });
    return all;
  }

  bool keep_flows() override { return keeps_flows = !site && !request.is_rough; }

  ComplexMatrix levels(double frequency, const std::vector<Position> &points) const override
  {
    const auto finest = potentials_at.at(frequency).rbegin();
    return levels_of((1 + share_of_change) * copy_of(finest[0](points)) -
                         share_of_change * copy_of(finest[1](points)),
                     frequency);
  }

private:
  /// A wave of unit amplitude has this potential at its crest, and the level is the potential over
  /// it.
  Complex crest_at(double frequency) const { return -imaginary * setting.gravity / frequency; }

  ComplexMatrix levels_of(ComplexMatrix potentials, double frequency) const
  {
    potentials.leftCols(potentials.cols() - request.headings.size()) /= crest_at(frequency);
    return potentials;
  }

  double nu(double frequency) const { return frequency * frequency / setting.gravity; }

  void place_hulls(std::vector<Facets> wetted, const std::vector<Berth> &berths)
  {
    std::vector<panels::WettedBody> bodies;
    for (const Body &body : setting.bodies)
    {
      panels::WettedBody own{std::move(wetted[bodies.size()]),
                             {body.centre.x, body.centre.y, body.centre_height},
                             heading_of(body)};
      for (SheddingLine &line :
           request.has_bilges ? shedding_lines(setting, body) : std::vector<SheddingLine>())
      {
        bilges.push_back({bodies.size(), line.resistance, {}});
        own.bilges.push_back(std::move(line.bilge));
      }
      size = std::max(size, box_round(own.facets).size());
      bodies.push_back(std::move(own));
    }

    for (const Berth &berth : berths)
    {
      std::vector<panels::WettedBody> own;
      std::vector<Eigen::Index> ports;
      for (const std::size_t body : berth.bodies)
      {
        if (!berth.prisms.empty() && berth.prisms[own.size()].stands_on_bed)
          extend_foot(bodies[body].facets, berth.depth);
        own.push_back(std::move(bodies[body]));
        for (const std::size_t motion : rigid::motions)
          ports.push_back(6 * body + motion);
      }
      for (std::size_t bilge = 0; bilge < bilges.size(); ++bilge)
        if (std::binary_search(berth.bodies.begin(), berth.bodies.end(), bilges[bilge].body))
          ports.push_back(6 * bodies.size() + bilge);
      hulls.emplace_back(berth, std::move(own), std::move(ports));
    }
  }

  std::optional<panels::LevelSea::Cost> cost_at(double frequency, double its_refinement) const
  {
    if (!(2 * pi / wavenumber_in(setting, frequency) > shortest_wave * size))
      return {};
    using Cost = panels::LevelSea::Cost;
    Cost sum;
    for (const BerthedHulls &own : hulls)
    {
      const std::optional<Cost> cost = own.sea.cost(nu(frequency), its_refinement);
      if (!cost)
        return {};
      sum.panels += cost->panels;
      sum.equations = std::max(sum.equations, cost->equations);
      for (const auto part : {&Cost::kept_bytes, &Cost::working_bytes, &Cost::work,
                              &Cost::drift_bytes, &Cost::drift_work})
        sum.*part += *cost.*part;
    }
    return sum;
  }

  void estimate()
  {
    const auto [lowest, highest] = request.frequencies;
    if (!(2 * pi / wavenumber_in(setting, lowest) < longest_wave * size))
      throw InputError(fmt::format("--periods: {:g} gives waves over {:g} times as long as the "
                                   "hull. Check its unit, and Gravity.",
                                   2 * pi / lowest, longest_wave));
    const std::optional<panels::LevelSea::Cost> cost = cost_at(highest, refinement);
    if (!cost && cost_at(long_wave_frequency(), refinement))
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
    if (!site)
      return;
    bytes += site_bytes * site->unknowns;
    unknowns += site->unknowns;
    description +=
        fmt::format(", at a site of about {:.0f} unknowns of finite elements", site->unknowns);
  }

  /// One whose wave is longer than any hull.
  double long_wave_frequency() const
  {
    const double k = pi / size;
    return std::sqrt(setting.gravity * k * std::tanh(k * depth_of(setting)));
  }

  AtFrequency in_level_sea(double frequency, double its_refinement, Position origin,
                           const std::vector<Position> &points)
  {
    const bool has_waves = std::isfinite(frequency);
    const panels::LevelSea::Answer answer =
        hulls[0].sea({nu(frequency),
                      its_refinement,
                      has_waves ? request.headings : std::vector<double>(),
                      origin,
                      points,
                      has_waves && request.has_drift,
                      {},
                      keeps_flows});
    AtFrequency result{frequency, copy_of(answer.ports), {}, {}};
    if (!has_waves)
      return result;

    if (keeps_flows)
      potentials_at[frequency].push_back(answer.potentials_at);
    const Complex crest = crest_at(frequency);
    const Eigen::Index n_waves = request.headings.size();
    result.ports.rightCols(n_waves) *= crest;
    result.levels = levels_of(copy_of(answer.potentials), frequency);
    result.froude_krylov = crest * copy_of(answer.froude_krylov);
    if (answer.drifts)
      result.drifts = [drifts = answer.drifts, crest, n_waves](ComplexVector cases)
      {
        cases.tail(n_waves) *= crest;
        return drifts({cases.begin(), cases.end()});
      };
    return result;
  }

  bool can_afford(double frequency, double its_refinement) const
  {
    const std::optional<panels::LevelSea::Cost> cost =
        std::isfinite(frequency) ? cost_at(frequency, its_refinement) : std::nullopt;
    return cost && cost->work + cost->drift_work < most_further_work &&
           cost->kept_bytes + cost->working_bytes + cost->drift_bytes < most_further_bytes;
  }

  AtFrequency at(double frequency, Position origin, const std::vector<Position> &points)
  {
    std::optional<Echoes> echoes;
    if (site)
      echoes.emplace(site->at(frequency, origin));
    const auto solve_on = [&](double own)
    { return echoes ? echoes->solve(own, points) : in_level_sea(frequency, own, origin, points); };

    AtFrequency result = solve_on(request.is_rough ? refinement : refinement / ratio);
    if (!request.is_rough)
    {
      AtFrequency fine = solve_on(refinement);
      if (change_between(fine.ports, result.ports, 6 * setting.bodies.size(), size) >
              greatest_change / (refinement * refinement) &&
          can_afford(frequency, ratio * refinement))
        result = std::exchange(fine, solve_on(ratio * refinement));
      result = extrapolated(std::move(fine), result);
    }
    if (!result.ports.allFinite())
      throw RangeError(fmt::format("The panels' equations have no solution at the period {:g}. "
                                   "Look for facets of a hull that lie on each other.",
                                   2 * pi / frequency));
    return result;
  }

  const Setting &setting;
  Request request;
  const double refinement;

  /// That of the largest hull.
  double size = 0;
  std::vector<Hydrodynamics::Bilge> bilges;
  std::deque<BerthedHulls> hulls;
  std::optional<Site> site;
  std::optional<Hydrodynamics> hydrodynamics;

  /// By frequency, from the coarsest panels to the finest.
  bool keeps_flows = false;
  std::map<double, std::vector<decltype(panels::LevelSea::Answer::potentials_at)>> potentials_at;
};
} // namespace

std::unique_ptr<Solver> plan_boundary_elements(const Meshing &meshing, const Setting &setting,
                                               const Solver::Request &request)
{
  const Basin &basin = setting.basin;
  if (setting.dimension == 2 || setting.bodies.empty() ||
      (setting.geometry != "auto" && !basin.is_open_sea && !basin.is_bottomless))
    return nullptr;
  std::vector<Facets> wetted = wetted_facets_of(setting);
  if (const std::optional<Berth> berth = level_berth(setting))
    return std::make_unique<BoundaryElements>(setting, request, std::move(wetted),
                                              std::vector{*berth}, nullptr);

  if (is_tidal(setting, request))
    return nullptr;
  const std::vector<Berth> berths = berths_of(for_site(setting, request), wetted);
  if (std::any_of(berths.begin(), berths.end(),
                  [&](const Berth &berth) { return is_against_wall(setting, berth); }))
    return nullptr;
  return std::make_unique<BoundaryElements>(setting, request, std::move(wetted), berths, &meshing);
}
} // namespace pontoon::response
