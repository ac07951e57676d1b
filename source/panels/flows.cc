#include "panels/flows.h"

#include "base/constants.h"

#include <map>

namespace pontoon::panels
{
namespace
{
using Values = std::vector<Complex>;
constexpr Complex imaginary_unit{0, 1};

Matrix<Single> sum_of(const std::vector<Matrix<Single>> &matrices)
{
  Matrix<Single> sum(matrices[0].rows(), matrices[0].columns());
  for (const Matrix<Single> &matrix : matrices)
    std::transform(sum[0], sum[sum.rows()], matrix[0], sum[0], std::plus<>());
  return sum;
}

Values times(Block<const Single> matrix, const Values &values)
{
  Values result(matrix.rows);
  for (std::size_t j = 0; j < matrix.columns; ++j)
    for (std::size_t i = 0; i < matrix.rows && values[j] != 0.; ++i)
      result[i] += Complex(matrix[i][j]) * values[j];
  return result;
}

Complex inner(const Values &left, const Values &right)
{
  Complex sum = 0;
  for (std::size_t i = 0; i < left.size(); ++i)
    sum += std::conj(left[i]) * right[i];
  return sum;
}

/// Lagally's load on sources q in a field psi, from the sums of q* times psi and its three
/// derivatives.
void add_load(const std::array<Complex, 4> &sums, Flows::Drift &drift)
{
  drift.power -= sums[0].imag() / 2;
  drift.force = drift.force + 0.5 * Position{sums[1].real(), sums[2].real()};
  drift.moment += sums[3].real() / 2;
}

/// That of a plane wave, on sources with this Kochin function.
void add_plane_wave(const Sea &sea, double heading, Complex amplitude, const Values &kochin,
                    Flows::Drift &drift)
{
  Complex value = 0, slope = 0;
  const int order = kochin.size() / 2;
  for (int m = -order; m <= order; ++m)
  {
    const Complex term = kochin[m + order] * std::polar(1., m * heading);
    value += term;
    slope += imaginary_unit * double(m) * term;
  }
  const Complex own = amplitude * std::conj(value), along = imaginary_unit * sea.wavenumber * own;
  add_load(
      {own, along * std::cos(heading), along * std::sin(heading), -amplitude * std::conj(slope)},
      drift);
}

/// That of the imaginary part of the Green function, which is a sum of plane waves.
void add_recoil(const Sea &sea, const Values &own, const Values &whole, Flows::Drift &drift)
{
  const int order = own.size() / 2;
  for (std::size_t i = 0; i < own.size(); ++i)
  {
    const double power = sea.strength / 4 * (std::conj(own[i]) * whole[i]).real();
    drift.power -= power;
    drift.moment -= (static_cast<int>(i) - order) * power;
    if (i == 0)
      continue;
    const Complex force = std::conj(own[i]) * whole[i - 1] + std::conj(whole[i]) * own[i - 1];
    drift.force =
        drift.force - sea.strength * sea.wavenumber / 8 * Position{force.real(), force.imag()};
  }
}
} // namespace

Flows::Flows(const Green &green, std::vector<Member> its_members, std::vector<double> its_headings,
             bool has_drift)
    : sea(green.sea), members(std::move(its_members)), headings(std::move(its_headings))
{
  for (const Member &member : members)
    starts.push_back(starts.back() + member.points.size());
  mutual_radiation = {members[0].inputs.columns(), members[0].inputs.columns()};
  if (members.size() > 1)
    couple(green, has_drift);
}

void Flows::couple(const Green &green, bool has_drift)
{
  const std::size_t n = starts.back(), n_cases = members[0].inputs.columns();
  std::vector<Vector3> points;
  for (const Member &member : members)
    for (const Vector3 &point : member.points)
      points.push_back(point + Vector3{member.origin.x, member.origin.y, 0});

  // The Green function between the groups over 4 pi, and its derivative by the distance over that.
  Matrix<Single> values(n, n), radial(n, n);
  for (std::size_t group = 0; group < members.size(); ++group)
    for (std::size_t i = starts[group]; i < starts[group + 1]; ++i)
      for (std::size_t j = 0; j < starts[group]; ++j)
      {
        const double distance = norm(in_plan(points[i] - points[j]));
        const Term wave = green.wave_part(distance, points[i][2], points[j][2]);
        const auto [value, slope] = green.steady_part(distance, points[i][2], points[j][2]);
        values[i][j] = values[j][i] = (wave.value + value) / (4 * pi);
        radial[i][j] = radial[j][i] = (wave.by_distance + slope) / (4 * pi * distance);
      }

  // The fields at the points are those of the charges, which answer to the fields.
  std::vector<Matrix<Single>> answers;
  Matrix<Single> matrix(n, n);
  charges = {n, n_cases};
  const auto own_rows = [&](Matrix<Single> &all, std::size_t group)
  { return all.all().some_rows(starts[group], members[group].points.size()); };
  for (std::size_t group = 0; group < members.size(); ++group)
  {
    const Matrix<Single> &answer = answers.emplace_back(sum_of(members[group].solution->charges));
    const std::size_t rank = answer.rows();
    add_product(own_rows(charges, group), answer.all(), members[group].inputs.all());
    add_product(matrix.all().some_columns(starts[group], rank),
                values.all().some_columns(starts[group], rank),
                answer.all().some_columns(answer.columns() - rank, rank), -1);
  }
  for (std::size_t i = 0; i < n; ++i)
    matrix[i][i] += 1;
  Matrix<Single> fields = product(values.all(), charges.all());
  solve_in_place(matrix, fields);
  for (std::size_t group = 0; group < members.size(); ++group)
  {
    const std::size_t rank = answers[group].rows(), first = answers[group].columns() - rank;
    std::copy_n(fields[starts[group]], rank * n_cases, members[group].inputs[first]);
    add_product(own_rows(charges, group), answers[group].all().some_columns(first, rank),
                own_rows(fields, group));
  }

  for (std::size_t axis = 0; axis < 2 && has_drift; ++axis)
  {
    for (std::size_t i = 0; i < n; ++i)
      for (std::size_t j = 0; j < n; ++j)
        matrix[i][j] = radial[i][j] * float(points[i][axis] - points[j][axis]);
    slopes[axis] = product(matrix.all(), charges.all());
  }
  Matrix<float> radiating(n, n);
  std::transform(values[0], values[n], radiating[0], [](Single value) { return value.imag(); });
  mutual_radiation = product(adjoint(charges).all(), product(radiating.all(), charges.all()).all());
}

Matrix<Single> Flows::radiation() const
{
  Matrix<Single> sum = mutual_radiation;
  for (const Member &member : members)
  {
    const Matrix<Single> kochin =
        product(sum_of(member.solution->kochins).all(), member.inputs.all());
    add_product(sum, adjoint(kochin).all(), kochin.all(), sea.strength / 2);
  }
  return sum;
}

std::vector<Complex> Flows::excitation(double heading, Position origin) const
{
  Values sums(members[0].inputs.columns());
  for (const Member &member : members)
  {
    const Matrix<Single> kochin = sum_of(member.solution->kochins);
    const int order = kochin.rows() / 2;
    const double phase = sea.wavenumber * dot(unit_vector(heading), member.origin - origin);
    Matrix<Single> waves(1, kochin.rows());
    for (int m = -order; m <= order; ++m)
      waves[0][m + order] = std::polar(1., phase + m * (heading + pi));
    const Matrix<Single> own =
        product(product(waves.all(), kochin.all()).all(), member.inputs.all());
    for (std::size_t i = 0; i < sums.size(); ++i)
      sums[i] += own[0][i];
  }
  return sums;
}

void Flows::add_distant_potential(const Green &green, std::size_t group, const Vector3 &point,
                                  Single *sums) const
{
  const Member &member = members[group];
  for (std::size_t i = 0; i < member.points.size(); ++i)
  {
    const Vector3 &source = member.points[i];
    const double distance = norm(in_plan(point - source) - member.origin);
    const Single value((green.wave_part(distance, point[2], source[2]).value +
                        green.steady_part(distance, point[2], source[2])[0]) /
                       (4 * pi));
    for (std::size_t j = 0; j < charges.columns(); ++j)
      sums[j] += value * charges[starts[group] + i][j];
  }
}

std::vector<std::vector<Flows::Drift>> Flows::drifts(const std::vector<Complex> &cases) const
{
  std::vector<std::vector<Drift>> all;
  for (std::size_t group = 0; group < members.size(); ++group)
  {
    const Member &member = members[group];
    const GroupSolver::Solution &solution = *member.solution;
    const std::size_t rank = member.points.size(), n_ports = solution.ports.rows();
    const Values inputs = times(member.inputs, cases),
                 whole = times(sum_of(solution.kochins), inputs);

    std::array<Values, 4> fields{Values(inputs.end() - rank, inputs.end())};
    for (std::size_t axis = 0; axis < 2 && rank > 0; ++axis)
      fields[1 + axis] = times(slopes[axis].all().some_rows(starts[group], rank), cases);
    for (std::size_t i = 0; i < rank; ++i)
      fields[3].push_back(member.points[i][0] * fields[2][i] - member.points[i][1] * fields[1][i]);

    std::vector<Drift> &own = all.emplace_back(solution.kochins.size());
    for (std::size_t body = 0; body < own.size(); ++body)
    {
      const Values kochin = times(solution.kochins[body], inputs);
      add_recoil(sea, kochin, whole, own[body]);
      for (std::size_t wave = 0; wave < headings.size(); ++wave)
        if (inputs[n_ports + wave] != 0.)
          add_plane_wave(sea, headings[wave], inputs[n_ports + wave], kochin, own[body]);

      std::array<Complex, 4> sums{};
      const Values sources = rank > 0 ? times(solution.charges[body], inputs) : Values();
      for (std::size_t kind = 0; kind < sums.size(); ++kind)
        sums[kind] =
            inner(sources, fields[kind]) +
            (solution.loads.empty() ? 0 : inner(inputs, times(solution.loads[body][kind], inputs)));
      add_load(sums, own[body]);
    }
  }
  return all;
}

void Flows::forget_strengths()
{
  std::map<const GroupSolver::Solution *, std::shared_ptr<GroupSolver::Solution>> kept;
  for (Member &member : members)
  {
    const GroupSolver::Solution &own = *member.solution;
    if (kept.count(&own) == 0)
      kept[&own] = std::make_shared<GroupSolver::Solution>(
          GroupSolver::Solution{{}, own.kochins, own.charges, own.loads, own.ports, {}});
    member.solution = kept[&own];
  }
  charges = mutual_radiation = {};
}
} // namespace pontoon::panels
