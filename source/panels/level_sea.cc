#include "panels/level_sea.h"

#include "base/constants.h"
#include "base/denormals.h"
#include "shapes/surface/seams.h"

#include <numeric>

namespace pontoon::panels
{
namespace
{
/// Bodies that are nearer than this share of the larger one's plan make one group.
constexpr double least_clearance = 0.2;

/// One set of panels serves wavelengths within this factor.
constexpr double band = 1.5;

/// Panels that take fewer operations than this for a frequency, some 20 ms, are refined until they
/// do, by at most the second factor. The work goes with about the third as a power of that.
constexpr double trifling_work = 1e9, greatest_gift = 2, power_of_work = 4.6;

/// In operations: a value of the Green function, and all that the mean drift takes for a pair of
/// panels.
constexpr double work_per_value = 1000, work_per_pair = 8000;

/// For an estimate of the cost: a skeleton's points in long waves, and its further ones for each
/// radian of the wave across the group; its trial fields for each point; and the operations for
/// each of those, each point and each panel.
constexpr double least_rank = 40, rank_per_radian = 12, trials_per_point = 6, work_per_cross = 30;

Rectangle plan_of(const Box &box, Position shift = {})
{
  return {{box.low[0] + shift.x, box.high[0] + shift.x},
          {box.low[1] + shift.y, box.high[1] + shift.y}};
}

LevelSea::Cost cost_of(const Group &group, std::size_t n)
{
  const double whole = n << group.mirrors.size(),
               pairs = whole * whole * (1 - 1. / group.ports.centres.size()) / 2;
  return {std::size_t(whole),
          n,
          n * whole * sizeof(float),
          n * whole * sizeof(Single),
          n * whole * (3 * n + work_per_value),
          6 * pairs * sizeof(float),
          work_per_pair * pairs};
}

Box flattened(Box box)
{
  box.low[2] = box.high[2] = 0;
  return box;
}

void transform(WettedBody &body, const std::function<Vector3(const Vector3 &)> &map)
{
  body.centre = map(body.centre);
  for (Facet &facet : body.facets)
    std::transform(facet.begin(), facet.end(), facet.begin(), map);
  for (Bilge &bilge : body.bilges)
    std::transform(bilge.line.begin(), bilge.line.end(), bilge.line.begin(), map);
}

WettedBody image_of(WettedBody body, const Plane &wall)
{
  transform(body, [&](const Vector3 &point) { return wall.mirrored(point); });
  body.heading = -body.heading;
  for (Facet &facet : body.facets)
    std::swap(facet[1], facet[2]);
  for (Bilge &bilge : body.bilges)
    std::reverse(bilge.line.begin(), bilge.line.end());
  return body;
}

/// Sets of bodies, each with the distance from its rectangle to the nearest body of another.
std::vector<std::pair<std::vector<std::size_t>, double>>
groups_of(const std::vector<WettedBody> &bodies)
{
  std::vector<Box> boxes;
  boxes.reserve(bodies.size());
  for (const WettedBody &body : bodies)
    boxes.push_back(flattened(box_round(body.facets)));
  for (Sets sets(bodies.size());;)
  {
    std::vector<std::pair<std::vector<std::size_t>, double>> groups;
    bool has_joined = false;
    for (std::vector<std::size_t> &own : sets.members())
    {
      Box box;
      double size = 0, clearance = HUGE_VAL;
      for (const std::size_t body : own)
      {
        box.include(boxes[body].low);
        box.include(boxes[body].high);
        size = std::max(size, boxes[body].size());
      }
      for (std::size_t other = 0; other < bodies.size(); ++other)
        if (!std::binary_search(own.begin(), own.end(), other))
        {
          clearance = std::min(clearance, box.distance_to(boxes[other]));
          if (box.distance_to(boxes[other]) < least_clearance * size)
          {
            sets.join(own[0], other);
            has_joined = true;
          }
        }

      // It is rounded down, so that like groups stay alike.
      groups.emplace_back(
          std::move(own),
          box.size() *
              std::exp2(std::min(std::floor(2 * std::log2(clearance / box.size())) / 2, 1.)));
    }
    if (!has_joined)
      return groups;
  }
}
} // namespace

/// The work on one question, in the sea's own unit.
class LevelSea::Solving
{
public:
  Solving(const LevelSea &owner, const Question &question)
      : owner(owner), question(question), sea(question.nu * owner.unit, owner.depth),
        origin(1 / owner.unit * question.origin), n_ports(owner.first_bilges.back()),
        n_cases(n_ports + question.headings.size()), headings(question.headings),
        green(sea, range())
  {
    for (std::size_t i = 0; i < question.headings.size() && owner.quay; ++i)
      headings.push_back(pi - question.headings[i]);

    // A motion's flux and a doublet's have other dimensions, and a wave's potential is given.
    scales.assign(n_cases, 1 / owner.unit);
    for (std::size_t port = 0; port < n_ports; ++port)
      scales[port] = port >= owner.first_bilges[0] ? std::pow(owner.unit, -3)
                     : port % 6 < 3                ? 1
                                                   : owner.unit;
  }

  Answer answer()
  {
    const auto flows = std::make_shared<Flows>(green, solve_groups(), headings, question.has_drift);
    const Matrix<Complex> ports = ports_of(*flows);
    Answer result{ports, potentials_of(*flows), froude_krylov(*flows), {}};
    for (std::size_t i = 0; i < n_ports; ++i)
      for (std::size_t j = 0; j < n_cases; ++j)
        result.ports[i][j] *= std::pow(owner.unit, 3) * scales[i] * scales[j];
    flows->forget_strengths();
    if (question.has_drift)
      result.drifts = drifts_of(flows, ports);
    return result;
  }

private:
  Green::Range range() const
  {
    Green::Range result{HUGE_VAL, 0, 0, 0};
    Box all;
    for (const Member &member : owner.members)
    {
      const auto &[group, clearance] = owner.kinds[member.kind];
      const double size = flattened(group.box).size();
      result.size = std::min(result.size, group.hull_size);
      result.depth = std::max(result.depth, -group.box.low[2]);
      result.near =
          std::max(result.near, 1.01 * size + (owner.members.size() > 1 ? 1.6 * clearance : 0));
      result.far = std::max(result.far, owner.members.size() > 1 ? size + 5 * clearance : 0);
      for (const Vector3 &corner : {group.box.low, group.box.high})
        all.include({corner[0] + member.origin.x, corner[1] + member.origin.y, 0});
    }
    for (const Position &point : question.points)
      all.include({point.x / owner.unit, point.y / owner.unit, 0});

    // A longer table is quicker than the far one only for many points.
    if (question.points.size() > 100)
      result.near = std::clamp(all.size(), result.near, 6 * result.near);
    result.far = std::max(result.far, all.size());
    return result;
  }

  /// Calls @p visit with each port of a group, the port that it stands for, and the sign between
  /// the two.
  template <typename Visit>
  void for_each_port(const Member &member, const Visit &visit) const
  {
    std::size_t bilge = 6 * member.bodies.size();
    for (std::size_t i = 0; i < member.bodies.size(); ++i)
    {
      const std::size_t body = member.bodies[i];
      for (const std::size_t motion : rigid::motions)
        visit(6 * i + motion, 6 * body + motion,
              member.is_image[i] && (motion == rigid::surge || motion >= rigid::pitch) ? -1 : 1);
      for (std::size_t port = owner.first_bilges[body]; port < owner.first_bilges[body + 1]; ++port)
        visit(bilge++, port, 1);
    }
  }

  /// Of a wave of `headings` at a place of the surface.
  Complex wave_at(std::size_t wave, Position place) const
  {
    const std::size_t count = question.headings.size();
    if (wave >= count)
      place.x = 2 * owner.quay.value_or(0) - place.x;
    return std::polar(1.,
                      sea.wavenumber * dot(unit_vector(headings[wave % count]), place - origin));
  }

  std::vector<Flows::Member> solve_groups()
  {
    std::vector<Flows::Member> solved;
    for (std::size_t kind = 0; kind < owner.kinds.size(); ++kind)
    {
      const auto &[group, clearance] = owner.kinds[kind];
      const GroupSolver &solver =
          *solvers.emplace_back(&owner.solver_for(owner.key_of(kind, sea, question.refinement)));
      std::optional<Skeleton> skeleton;
      if (owner.members.size() > 1)
        skeleton.emplace(green, solver.panels(),
                         Skeleton::Surroundings{plan_of(group.box), clearance, range().depth});
      solved.push_back({{},
                        std::make_shared<GroupSolver::Solution>(solver.solve(
                            green, headings, skeleton ? &*skeleton : nullptr, question.has_drift)),
                        skeleton ? skeleton->points : std::vector<Vector3>(),
                        {}});
    }

    std::vector<Flows::Member> placed;
    for (const Member &member : owner.members)
    {
      Flows::Member &own = placed.emplace_back(solved[member.kind]);
      own.origin = member.origin;
      own.inputs = {own.solution->ports.columns(), n_cases};
      for_each_port(member, [&](std::size_t input, std::size_t port, float sign)
                    { own.inputs[input][port] = sign; });
      for (std::size_t wave = 0; wave < headings.size(); ++wave)
        own.inputs[own.solution->ports.rows() + wave][n_ports + wave % question.headings.size()] =
            wave_at(wave, member.origin);
    }
    return placed;
  }

  /// The added mass is made symmetric. The damping and the excitation follow from the waves that
  /// leave.
  Matrix<Complex> ports_of(const Flows &flows) const
  {
    const double share = owner.quay ? 0.5 : 1;
    Matrix<Complex> ports(n_ports, n_cases);
    for (std::size_t group = 0; group < owner.members.size(); ++group)
    {
      const Flows::Member &member = flows.groups()[group];
      const Matrix<Single> own = product(member.solution->ports.all(), member.inputs.all());
      for_each_port(owner.members[group],
                    [&](std::size_t input, std::size_t port, double sign)
                    {
                      for (std::size_t other = 0; other < n_ports; ++other)
                      {
                        ports[port][other] += share * sign * own[input][other].real() / 2;
                        ports[other][port] += share * sign * own[input][other].real() / 2;
                      }
                    });
    }
    if (!sea.has_waves())
      return ports;

    const Matrix<Single> radiation = flows.radiation();
    for (std::size_t i = 0; i < n_ports; ++i)
      for (std::size_t j = 0; j < n_ports; ++j)
        ports[i][j].imag(share * (radiation[i][j].real() + radiation[j][i].real()) / 2);
    for (std::size_t wave = 0; wave < question.headings.size(); ++wave)
    {
      const std::vector<Complex> excitation = flows.excitation(headings[wave], origin);
      for (std::size_t port = 0; port < n_ports; ++port)
        ports[port][n_ports + wave] = excitation[port];
    }
    return ports;
  }

  Matrix<Complex> froude_krylov(const Flows &flows) const
  {
    Matrix<Complex> result(n_ports, question.headings.size());
    for (std::size_t group = 0; group < owner.members.size(); ++group)
      for_each_port(owner.members[group],
                    [&](std::size_t input, std::size_t port, double sign)
                    {
                      for (std::size_t wave = 0; wave < result.columns(); ++wave)
                        result[port][wave] +=
                            sign * owner.unit * owner.unit * scales[port] *
                            wave_at(wave, owner.members[group].origin) *
                            Complex(flows.groups()[group].solution->undisturbed[input][wave]);
                    });
    return result;
  }

  Matrix<Complex> potentials_of(const Flows &flows) const
  {
    const std::size_t n = question.points.size();
    Matrix<Single> sums(n, n_cases);
    std::vector<Vector3> points;
    for (std::size_t i = 0; i < n; ++i)
    {
      const Position place = 1 / owner.unit * question.points[i];
      points.push_back({place.x, place.y, 0});
      for (std::size_t wave = 0; wave < headings.size(); ++wave)
        sums[i][n_ports + wave % question.headings.size()] += wave_at(wave, place);
    }
    for (std::size_t group = 0; group < owner.members.size(); ++group)
      add_potentials(flows, group, points, sums);

    Matrix<Complex> potentials(n, n_cases);
    for (std::size_t i = 0; i < n; ++i)
      for (std::size_t j = 0; j < n_cases; ++j)
        potentials[i][j] = owner.unit * scales[j] * Complex(sums[i][j]);
    return potentials;
  }

  void add_potentials(const Flows &flows, std::size_t index, const std::vector<Vector3> &points,
                      Matrix<Single> &sums) const
  {
    const Member &member = owner.members[index];
    const auto &[group, clearance] = owner.kinds[member.kind];
    std::vector<std::size_t> rows;
    std::vector<Vector3> near;
    for (std::size_t i = 0; i < points.size(); ++i)
      if (owner.members.size() > 1 &&
          plan_of(group.box, member.origin).distance(in_plan(points[i])) >= clearance)
        flows.add_distant_potential(green, index, points[i], sums[i]);
      else if (const std::optional<Vector3> own =
                   group.in_water(points[i] - Vector3{member.origin.x, member.origin.y, 0}))
      {
        rows.push_back(i);
        near.push_back(*own);
      }
      else
        std::fill_n(sums[i], n_cases, NAN);

    const Flows::Member &solved = flows.groups()[index];
    const Matrix<Single> own = product(
        solvers[member.kind]->potentials(green, *solved.solution, near).all(), solved.inputs.all());
    for (std::size_t i = 0; i < rows.size(); ++i)
      std::transform(own[i], own[i + 1], sums[rows[i]], sums[rows[i]], std::plus<>());
  }

  /// A real body among the groups.
  struct Place
  {
    std::size_t group, body;
    Position centre;
  };

  std::vector<Place> places() const
  {
    std::vector<Place> all(owner.first_bilges.size() - 1);
    for (std::size_t group = 0; group < owner.members.size(); ++group)
      for (std::size_t i = 0; i < owner.members[group].bodies.size(); ++i)
        if (const Member &member = owner.members[group]; !member.is_image[i])
          all[member.bodies[i]] = {group, i,
                                   in_plan(owner.kinds[member.kind].group.ports.centres[i])};
    return all;
  }

  /// A body takes a wave's momentum with its energy. The panels' error in that energy can be as
  /// large as the whole drift in long waves or at a resonance, so it is replaced by the power that
  /// the ports take in.
  decltype(Answer::drifts) drifts_of(const std::shared_ptr<const Flows> &flows,
                                     const Matrix<Complex> &ports) const
  {
    Polyline wavenumbers;
    for (const double heading : question.headings)
      wavenumbers.push_back(sea.wavenumber *
                            Position{owner.quay ? 0 : std::cos(heading), std::sin(heading)});
    return [flows, ports, wavenumbers, places = places(), scales = scales, unit = owner.unit,
            bilges = owner.first_bilges](std::vector<Complex> cases)
    {
      Position wavenumber;
      double squares = 1e-300;
      for (std::size_t i = 0; i < cases.size(); ++i)
        if (cases[i] *= unit * scales[i]; i >= ports.rows())
        {
          wavenumber = wavenumber + std::norm(cases[i]) * wavenumbers[i - ports.rows()];
          squares += std::norm(cases[i]);
        }
      const auto power_in = [&](std::size_t first, std::size_t end)
      {
        Complex sum = 0;
        for (std::size_t port = first; port < end; ++port)
          sum += std::conj(cases[port]) *
                 std::inner_product(cases.begin(), cases.end(), ports[port], Complex());
        return -sum.imag() / 2;
      };

      const std::vector<std::vector<Flows::Drift>> drifts = flows->drifts(cases);

      // By group, what its bodies lack of that power, and their number.
      std::vector<std::array<double, 2>> lacks(drifts.size());
      for (std::size_t body = 0; body < places.size(); ++body)
      {
        auto &[lack, count] = lacks[places[body].group];
        lack += power_in(6 * body, 6 * body + 6) + power_in(bilges[body], bilges[body + 1]) -
                drifts[places[body].group][places[body].body].power;
        ++count;
      }
      std::vector<Vector3> result;
      for (std::size_t body = 0; body < places.size(); ++body)
      {
        const Flows::Drift &own = drifts[places[body].group][places[body].body];
        const auto [lack, count] = lacks[places[body].group];
        const Position force = own.force + lack / (count * squares) * wavenumber;
        result.push_back(
            {force.x, force.y, unit * (own.moment - cross(places[body].centre, own.force))});
      }
      return result;
    };
  }

  const LevelSea &owner;
  const Question &question;
  const Sea sea;
  const Position origin;
  const std::size_t n_ports, n_cases;

  /// With those of the waves that a quay sends back.
  std::vector<double> headings;
  const Green green;

  /// By case: its potential in the user's units, over the unit times that in the sea's own.
  std::vector<double> scales;

  /// By kind.
  std::vector<const GroupSolver *> solvers;
};

LevelSea::LevelSea(std::vector<WettedBody> bodies, double its_depth, std::optional<double> its_quay)
    : unit(box_round(bodies[0].facets).size()),
      depth(its_depth / unit), first_bilges{6 * bodies.size()}
{
  const std::size_t n_real = bodies.size();
  for (WettedBody &body : bodies)
  {
    transform(body, [&](const Vector3 &point) { return 1 / unit * point; });
    for (Bilge &bilge : body.bilges)
      bilge.radius /= unit;
    first_bilges.push_back(first_bilges.back() + body.bilges.size());
  }
  if (its_quay)
    quay = *its_quay / unit;
  for (std::size_t body = 0; body < n_real && quay; ++body)
    bodies.push_back(image_of(bodies[body], {along_axis(0), *quay}));

  for (const auto &found : groups_of(bodies))
  {
    std::vector<WettedBody> own;
    Member &member = members.emplace_back();
    for (const std::size_t body : found.first)
    {
      own.push_back(std::move(bodies[body]));
      member.bodies.push_back(body % n_real);
      member.is_image.push_back(body >= n_real);
    }
    member.origin = Group::middle_of(own);
    member.kind = std::find_if(kinds.begin(), kinds.end(),
                               [&](const Kind &kind) { return kind.group.is_made_by(own); }) -
                  kinds.begin();
    if (member.kind == kinds.size())
      kinds.push_back({Group(std::move(own), depth), found.second});
    kinds[member.kind].clearance = std::min(kinds[member.kind].clearance, found.second);
  }
}

LevelSea::Key LevelSea::key_of(std::size_t kind, const Sea &sea, double refinement) const
{
  const double size = kinds[kind].group.hull_size;
  if (!sea.has_waves())
    return {kind, HUGE_VAL, refinement * gift(kind, size / (band * band))};
  const double bands = std::ceil(std::log(size * sea.wavenumber / (2 * pi)) / std::log(band));
  const double wavelength = size / std::pow(band, std::max(bands, 0.));
  return {kind, wavelength, refinement * gift(kind, wavelength)};
}

double LevelSea::gift(std::size_t kind, double wavelength) const
{
  const std::optional<std::vector<Panel>> &panels = panels_for({kind, wavelength, 1});
  if (!panels)
    return 1;
  const Cost own = cost_of(kinds[kind].group, panels->size());
  return std::clamp(
      std::pow(trifling_work / (kinds.size() * (own.work + own.drift_work)), 1 / power_of_work), 1.,
      greatest_gift);
}

LevelSea::Prepared &LevelSea::prepared(const Key &key) const
{
  const std::lock_guard lock(mutex);
  return cache[key];
}

const std::optional<std::vector<Panel>> &LevelSea::panels_for(const Key &key) const
{
  Prepared &own = prepared(key);
  const auto [kind, wavelength, refinement] = key;
  const Group &group = kinds[kind].group;
  std::call_once(own.is_cut,
                 [&, wavelength = wavelength, refinement = refinement]
                 {
                   // At an infinite frequency the potential falls to 0 at the waterline, which
                   // needs the panels of short waves.
                   if (!std::isfinite(wavelength))
                     own.panels =
                         group.panels(group.hull_size / (band * band), refinement, most_equations);
                   if (!own.panels)
                     own.panels = group.panels(std::min(wavelength, group.hull_size), refinement,
                                               most_equations);
                 });
  return own.panels;
}

const GroupSolver &LevelSea::solver_for(const Key &key) const
{
  Prepared &own = prepared(key);
  std::call_once(own.is_ready,
                 [&]
                 {
                   own.solver.emplace(kinds[std::get<0>(key)].group, panels_for(key).value(),
                                      std::get<1>(key), std::isfinite(std::get<1>(key)));
                 });
  return own.solver.value();
}

LevelSea::Answer LevelSea::operator()(const Question &question) const
{
  const FlushDenormals flush;
  return Solving(*this, question).answer();
}

std::optional<LevelSea::Cost> LevelSea::cost(double nu, double refinement) const
{
  const Sea sea(nu * unit, depth);
  Cost cost;
  double points = 0;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind)
  {
    const std::optional<std::vector<Panel>> &panels = panels_for(key_of(kind, sea, refinement));
    if (!panels)
      return {};
    const Cost own = cost_of(kinds[kind].group, panels->size());
    const std::size_t count = std::count_if(
        members.begin(), members.end(), [&](const Member &member) { return member.kind == kind; });
    const double rank = members.size() > 1 ? least_rank + rank_per_radian * sea.wavenumber *
                                                              kinds[kind].group.box.size()
                                           : 0;
    points += count * rank;
    cost.work += work_per_cross * trials_per_point * rank * rank * own.panels;
    cost.panels += own.panels * count;
    cost.equations = std::max(cost.equations, own.equations);
    cost.working_bytes = std::max(cost.working_bytes, own.working_bytes);
    for (const auto part : {&Cost::kept_bytes, &Cost::work, &Cost::drift_bytes, &Cost::drift_work})
      cost.*part += own.*part;
  }
  cost.working_bytes += 4 * points * points * sizeof(Single);
  cost.work += points * points * (3 * points + 1e4);
  return cost;
}

void LevelSea::for_each_panel(double nu, double refinement, const Visit &visit) const
{
  for (const Member &member : members)
    for (const Panel &panel : kinds[member.kind].group.with_images(
             panels_for(key_of(member.kind, {nu * unit, depth}, refinement)).value()))
      if (panel.pieces && !member.is_image[panel.body])
        visit(panel, member.origin, unit);
}

std::vector<SixDof> LevelSea::slips() const
{
  std::vector<std::vector<SixDof>> by_kind;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind)
  {
    const Group &group = kinds[kind].group;
    const auto &panels = panels_for({kind, group.hull_size, 1});
    by_kind.push_back(group.ports.slips(group.with_images(panels.value_or(std::vector<Panel>()))));
  }

  std::vector<SixDof> all(first_bilges.back() - first_bilges[0]);
  for (const Member &member : members)
  {
    auto own = by_kind[member.kind].begin();
    for (std::size_t i = 0; i < member.bodies.size(); ++i)
      for (std::size_t port = first_bilges[member.bodies[i]];
           port < first_bilges[member.bodies[i] + 1]; ++port, ++own)
        if (!member.is_image[i])
          all[port - first_bilges[0]] = {own->along(), unit * own->about()};
  }
  return all;
}
} // namespace pontoon::panels
