#include "panels/solving.h"

#include "base/constants.h"
#include "base/denormals.h"

#include <numeric>

namespace pontoon::panels
{
namespace
{
/// Of the size of a hull, how far the feelers of an Interaction may reach from it.
constexpr double feelers_reach = 0.02;

Rectangle plan_of(const Box &box, Position shift = {})
{
  return {{box.low[0] + shift.x, box.high[0] + shift.x},
          {box.low[1] + shift.y, box.high[1] + shift.y}};
}

/// The flow 1 + nu z passes through a closed hull, whose layers then have no field. Making that
/// exact keeps them from losing water where a long wave raises the whole potential, as between
/// walls. The
/// @p influence is that of all the @p layers.
void close_hulls(const std::deque<Layer> &layers, double nu, Block<Single> influence)
{
  std::vector<double> flow, shares;
  double whole = 0;
  for (std::size_t body = 0; body < layers.size(); ++body)
  {
    for (const Panel &panel : layers[body].panels)
    {
      flow.push_back(1 + nu * panel.centre[2]);
      whole += flow.back() * shares.emplace_back(panel.area);
    }
    for (std::size_t port = 0; port < layers[body].measures.columns(); ++port)
    {
      flow.push_back(port == 6 * body + rigid::heave ? nu : 0);
      shares.push_back(0);
    }
  }
  for (std::size_t i = 0; i < influence.rows; ++i)
  {
    Complex field = 0;
    for (std::size_t j = 0; j < flow.size(); ++j)
      field += flow[j] * Complex(influence[i][j]);
    field /= whole;
    for (std::size_t j = 0; j < flow.size(); ++j)
      influence[i][j] -= Single(shares[j] * field);
  }
}

std::size_t n_cases_of(const Flows &flows)
{
  return flows.groups()[0].inputs.columns();
}
} // namespace

Solving::Solving(const LevelSea &owner, LevelSea::Question its_question)
    : owner(owner), question(std::move(its_question)), sea(question.nu * owner.unit, owner.depth),
      origin(1 / owner.unit * question.origin), n_ports(owner.first_bilges.back()),
      headings(question.headings), green(sea, range())
{
  const FlushDenormals flush;
  for (std::size_t i = 0; i < question.headings.size() && owner.quay; ++i)
  {
    const Vector3 back = Plane{owner.quay->normal}.mirrored(
        {std::cos(question.headings[i]), std::sin(question.headings[i]), 0});
    headings.push_back(std::atan2(back[1], back[0]));
  }
  for (const auto &[group, clearance] : owner.kinds)
  {
    Kind &kind = kinds.emplace_back(
        Kind{&owner.solver_for(owner.key_of(kinds.size(), sea, question.refinement))});
    if (owner.members.size() > 1)
      kind.skeleton.emplace(
          green, kind.solver->panels(),
          Skeleton::Surroundings{plan_of(group.box), clearance, greatest_draft()});
    if (question.surroundings)
      kind.equations = kind.solver->equations(green);
  }
}

LevelSea::Answer Solving::answer(const Fields &fields)
{
  const FlushDenormals flush;
  const auto flows = std::make_shared<Flows>(solve_groups(fields, question.has_drift));
  const Matrix<Complex> ports = ports_of(*flows);
  LevelSea::Answer result{ports, potentials_of(*flows), froude_krylov(*flows), {}};
  for (std::size_t i = 0; i < n_ports; ++i)
    for (std::size_t j = 0; j < ports.columns(); ++j)
      result.ports[i][j] *= std::pow(owner.unit, 3) * scale(i) * scale(j);
  if (question.keeps_flows)
    result.potentials_at = [&owner = owner, asked = question, flows](const Polyline &points)
    {
      const FlushDenormals flushing;
      LevelSea::Question again = asked;
      again.points = points;
      return Solving(owner, again).potentials_of(*flows);
    };
  else
    flows->forget_strengths();
  if (question.has_drift)
    result.drifts = drifts_of(flows, ports, fields);
  return result;
}

Matrix<Single> Solving::strengths(const Fields &fields)
{
  const FlushDenormals flush;
  const Flows flows = solve_groups(fields, false);
  Matrix<Single> all(influence({}).columns(), n_cases_of(flows));
  std::size_t first = 0;
  for (const Flows::Member &member : flows.groups())
    for (const Matrix<Single> &own : member.solution->strengths)
    {
      add_product(all.all().some_rows(first, own.rows()), own.all(), member.inputs.all());
      first += own.rows();
    }
  for (std::size_t j = 0; j < all.columns(); ++j)
  {
    const float factor = owner.unit * scale(j) / (4 * pi);
    for (std::size_t i = 0; i < all.rows(); ++i)
      all[i][j] *= factor;
  }
  return all;
}

Matrix<Single> Solving::influence(const std::vector<Vector3> &points) const
{
  const FlushDenormals flush;
  std::size_t count = 0;
  for (const Member &member : owner.members)
    for (const Layer &layer : kinds[member.kind].solver->layers())
      count += layer.size() + layer.measures.columns();

  Matrix<Single> all(points.size(), count);
  std::size_t first = 0;
  for (std::size_t group = 0; group < owner.members.size() && !points.empty(); ++group)
  {
    const Member &member = owner.members[group];
    std::vector<Vector3> seen = points;
    for (Vector3 &point : seen)
      point = 1 / owner.unit * point - Vector3{member.origin.x, member.origin.y, 0};
    const std::size_t start = first;
    const std::deque<Layer> &layers = kinds[member.kind].solver->layers();
    for (const Layer &layer : layers)
    {
      const Matrix<Single> own = layer.influence(green, seen);
      for (std::size_t i = 0; i < points.size(); ++i)
        std::copy_n(own[i], own.columns(), all[i] + first);
      first += own.columns();
    }
    if (const Group &own = owner.kinds[member.kind].group;
        !own.stands_on_bed && -sea.nu * own.box.low[2] < 0.5)
      close_hulls(layers, sea.nu, all.all().some_columns(start, first - start));
  }
  return all;
}

double Solving::greatest_draft() const
{
  double draft = 0;
  for (const LevelSea::Kind &kind : owner.kinds)
    draft = std::max(draft, -kind.group.box.low[2]);
  return draft;
}

Green::Range Solving::range() const
{
  Green::Range result{HUGE_VAL, greatest_draft(), 0, 0};
  Box all;
  for (const Member &member : owner.members)
  {
    const auto &[group, clearance] = owner.kinds[member.kind];
    const double size = norm(in_plan(group.box.high - group.box.low));
    result.size = std::min(result.size, group.hull_size);

    if (member.bodies.size() > 1)
      result.depth = std::max(result.depth, feelers_reach * group.hull_size - group.box.low[2]);
    result.near = std::max(result.near, (1 + feelers_reach) * size +
                                            (owner.members.size() > 1 ? 1.6 * clearance : 0));
    result.far = std::max(result.far, owner.members.size() > 1 ? size + 5 * clearance : 0);
    for (const Vector3 &corner : {group.box.low, group.box.high})
      all.include({corner[0] + member.origin.x, corner[1] + member.origin.y, 0});
  }
  if (const std::optional<Box> &box = question.surroundings)
  {
    for (const Vector3 &corner : {box->low, box->high})
      all.include({corner[0] / owner.unit, corner[1] / owner.unit, 0});
    result.near = std::max(result.near, all.size());
    result.depth = std::max(result.depth, -box->low[2] / owner.unit);
  }
  for (const Position &point : question.points)
    all.include({point.x / owner.unit, point.y / owner.unit, 0});

  // A longer table is quicker than the far one only for many points.
  if (question.points.size() > 100)
    result.near = std::clamp(all.size(), result.near, 6 * result.near);
  result.far = std::max(result.far, all.size());
  return result;
}

template <typename Visit>
void Solving::for_each_port(const Member &member, const Visit &visit) const
{
  std::size_t bilge = 6 * member.bodies.size();
  for (std::size_t i = 0; i < member.bodies.size(); ++i)
  {
    const std::size_t body = member.bodies[i];
    const Plane mirror{member.is_image[i] ? owner.quay.value().normal : Vector3{}};
    for (const std::size_t motion : rigid::motions)
      for (std::size_t axis = 0; axis < 3; ++axis)
        if (const double share = mirror.mirrored(along_axis(motion % 3))[axis]; share != 0)
          visit(6 * i + motion / 3 * 3 + axis, 6 * body + motion,
                member.is_image[i] && motion >= rigid::roll ? -share : share);
    for (std::size_t port = owner.first_bilges[body]; port < owner.first_bilges[body + 1]; ++port)
      visit(bilge++, port, 1);
  }
}

Complex Solving::wave_at(std::size_t wave, Position place) const
{
  const std::size_t count = question.headings.size();
  if (wave >= count)
    place = in_plan(owner.quay.value().mirrored({place.x, place.y, 0}));
  return std::polar(1., sea.wavenumber * dot(unit_vector(headings[wave % count]), place - origin));
}

double Solving::scale(std::size_t index) const
{
  // A motion's flux and a doublet's have other dimensions, and a wave's potential is given.
  return index >= n_ports                 ? 1 / owner.unit
         : index >= owner.first_bilges[0] ? std::pow(owner.unit, -3)
         : index % 6 < 3                  ? 1
                                          : owner.unit;
}

Fields Solving::seen_from(Position place, const Fields &fields) const
{
  const auto at = [this, place, &fields](std::vector<Vector3> points)
  {
    for (Vector3 &point : points)
    {
      point = point + Vector3{place.x, place.y, 0};
      if (owner.quay && owner.quay->height_of(point) > 0)
        point = owner.quay->mirrored(point);
      point = owner.unit * point;
    }
    return fields.at(points);
  };
  return {fields.count, at, fields.step / owner.unit};
}

Flows Solving::solve_groups(const Fields &fields, bool has_drift)
{
  const std::size_t n_waves = question.headings.size();
  std::vector<std::shared_ptr<const GroupSolver::Solution>> solutions(kinds.size());
  std::vector<Flows::Member> placed;
  for (const Member &member : owner.members)
  {
    // Like groups share their solution, unless fields tell them apart.
    const auto &[solver, skeleton, equations] = kinds[member.kind];
    const GroupSolver::Inputs inputs{headings, seen_from(member.origin, fields),
                                     skeleton ? &*skeleton : nullptr};
    auto &solution = solutions[member.kind];
    if (!solution || fields.count > 0)
      solution = std::make_shared<GroupSolver::Solution>(
          equations ? solver->solve(green, *equations, inputs, has_drift)
                    : solver->solve(green, solver->equations(green), inputs, has_drift));

    Flows::Member &own = placed.emplace_back(
        Flows::Member{member.origin,
                      solution,
                      skeleton ? skeleton->points : std::vector<Vector3>(),
                      {solution->ports.columns(), n_ports + n_waves + fields.count}});
    for_each_port(member, [&](std::size_t input, std::size_t port, float sign)
                  { own.inputs[input][port] = sign; });
    const std::size_t first = solution->ports.rows();
    for (std::size_t wave = 0; wave < headings.size(); ++wave)
      own.inputs[first + wave][n_ports + wave % n_waves] = wave_at(wave, member.origin);
    for (std::size_t field = 0; field < fields.count; ++field)
      own.inputs[first + headings.size() + field][n_ports + n_waves + field] = 1;
  }
  return {green, std::move(placed), headings, has_drift};
}

/// The added mass is made symmetric. The damping and the waves' excitation follow from the waves
/// that leave.
Matrix<Complex> Solving::ports_of(const Flows &flows) const
{
  const double share = owner.quay ? 0.5 : 1;
  Matrix<Complex> ports(n_ports, n_cases_of(flows));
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
                    for (std::size_t field = n_ports + question.headings.size();
                         field < ports.columns(); ++field)
                      ports[port][field] += share * sign * Complex(own[input][field]);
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

Matrix<Complex> Solving::froude_krylov(const Flows &flows) const
{
  Matrix<Complex> result(n_ports, question.headings.size());
  for (std::size_t group = 0; group < owner.members.size(); ++group)
    for_each_port(owner.members[group],
                  [&](std::size_t input, std::size_t port, double sign)
                  {
                    for (std::size_t wave = 0; wave < result.columns(); ++wave)
                      result[port][wave] +=
                          sign * owner.unit * owner.unit * scale(port) *
                          wave_at(wave, owner.members[group].origin) *
                          Complex(flows.groups()[group].solution->undisturbed[input][wave]);
                  });
  return result;
}

Matrix<Complex> Solving::potentials_of(const Flows &flows) const
{
  const std::size_t n = question.points.size(), n_cases = n_cases_of(flows);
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
      potentials[i][j] = owner.unit * scale(j) * Complex(sums[i][j]);
  return potentials;
}

void Solving::add_potentials(const Flows &flows, std::size_t index,
                             const std::vector<Vector3> &points, Matrix<Single> &sums) const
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
      std::fill_n(sums[i], sums.columns(), NAN);

  const Flows::Member &solved = flows.groups()[index];
  const Matrix<Single> own =
      product(kinds[member.kind].solver->potentials(green, *solved.solution, near).all(),
              solved.inputs.all());
  for (std::size_t i = 0; i < rows.size(); ++i)
    std::transform(own[i], own[i + 1], sums[rows[i]], sums[rows[i]], std::plus<>());
}

std::vector<Solving::Place> Solving::places() const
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
decltype(LevelSea::Answer::drifts) Solving::drifts_of(const std::shared_ptr<const Flows> &flows,
                                                      const Matrix<Complex> &ports,
                                                      const Fields &fields) const
{
  Polyline wavenumbers;
  for (const double heading : question.headings)
  {
    const Position own = sea.wavenumber * unit_vector(heading),
                   normal = owner.quay ? in_plan(owner.quay->normal) : Position{};
    wavenumbers.push_back(own - dot(own, normal) * normal);
  }
  for (const Position &own : fields.wavenumbers)
    wavenumbers.push_back(owner.unit * own);
  std::vector<double> scales;
  scales.reserve(ports.columns());
  for (std::size_t i = 0; i < ports.columns(); ++i)
    scales.push_back(scale(i));
  return [flows, ports, wavenumbers, places = places(), scales, unit = owner.unit,
          bilges = owner.first_bilges](std::vector<Complex> cases)
  {
    Position wavenumber;
    double squares = 1e-300;
    for (std::size_t i = 0; i < cases.size(); ++i)
      if (cases[i] *= unit * scales[i]; i + wavenumbers.size() >= cases.size())
      {
        wavenumber =
            wavenumber + std::norm(cases[i]) * wavenumbers[i + wavenumbers.size() - cases.size()];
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
} // namespace pontoon::panels
