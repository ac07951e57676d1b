#include "bodies/multibody/joints.h"

namespace pontoon
{
namespace
{
/// A turn counts as the way of a point this share of the body's size from the joint. So joints that
/// lie further apart than that bear a moment mostly as a pair of forces.
constexpr double joint_size = 0.05;

/// Of the greatest response, what each multiplier is given on its own.
constexpr double least_compliance = 1e-9;

std::array<Vector3, 3> frame_of(const Joint &joint)
{
  const Vector3 &axis = joint.axis;
  const Vector3 other = std::abs(axis[1]) < 0.9 ? Vector3{0, 1, 0} : Vector3{0, 0, 1};
  const Vector3 second = normalized(other - dot(other, axis) * axis);
  return {axis, second, cross(axis, second)};
}

/// Rodrigues' formula.
Vector3 turned_by(const Vector3 &rotation, const Vector3 &vector)
{
  const double angle = norm(rotation);
  if (angle == 0)
    return vector;
  const Vector3 axis = 1 / angle * rotation, across = cross(axis, vector);
  return vector + std::sin(angle) * across + (1 - std::cos(angle)) * cross(axis, across);
}
} // namespace

Constraints constraints_of(const Setting &setting, std::size_t joint, const Kinematics &at)
{
  const Joint &own = setting.joints[joint];
  const Attitude &body = at[own.body], &base = at[own.base];
  const std::array<Vector3, 3> frame = frame_of(own);
  const Vector3 point = body(own.position);
  const Body &held = setting.bodies[own.body];
  const double arm = joint_size * std::max(held.x.length(), held.y.length());

  Constraints result;
  const auto add = [&](double gap, const Vector3 &force, const Vector3 &moment)
  {
    const auto work = [&](const Attitude &on)
    { return on.work_at_centre(force, moment + cross(point - on.centre, force)); };
    result.push_back(
        {joint, own.body, own.base, gap, work(body), SixDof().add(-1, work(base)), force, moment});
  };
  for (std::size_t k = 0; k < 3; ++k)
  {
    const bool is_across = std::abs(frame[k][1]) > 0.5, is_solid = setting.dimension == 3;
    if ((is_solid || !is_across) && (k > 0 || own.type != Joint::Type::slider))
      add(dot(base.turned(frame[k]), point - base(own.position)), base.turned(frame[k]), {});
    if ((is_solid || is_across) && own.type != Joint::Type::ball &&
        (k > 0 || own.type != Joint::Type::hinge))
    {
      const Vector3 a = base.turned(frame[(k + 1) % 3]), b = body.turned(frame[(k + 2) % 3]);
      add(-arm * dot(a, b), {}, arm * cross(a, b));
    }
  }
  return result;
}

Constraints constraints_of(const Setting &setting, const Kinematics &at)
{
  Constraints all;
  for (std::size_t joint = 0; joint < setting.joints.size(); ++joint)
    for (const Constraint &constraint : constraints_of(setting, joint, at))
      all.push_back(constraint);
  return all;
}

Constraints constraint_rates(const Setting &setting, const Kinematics &at)
{
  const double step = 1e-4 * std::sqrt(setting.depth_scale / setting.gravity);
  const auto after = [&](double time)
  {
    Kinematics moved = at;
    for (std::size_t body = 0; body < at.size(); ++body)
      moved.set(body, SixDof(at[body].displacement).add(time, at[body].rates));
    return constraints_of(setting, moved);
  };
  Constraints rates = after(step);
  const Constraints before = after(-step);
  for (std::size_t i = 0; i < rates.size(); ++i)
  {
    rates[i].by_body = SixDof().add(0.5 / step, rates[i].by_body.add(-1, before[i].by_body));
    rates[i].by_base = SixDof().add(0.5 / step, rates[i].by_base.add(-1, before[i].by_base));
  }
  return rates;
}

Reactions::Reactions(std::size_t size,
                     const std::function<std::vector<double>(std::size_t)> &response)
{
  double greatest = 0;
  for (std::size_t i = 0; i < size; ++i)
    greatest = std::max(greatest, matrix.emplace_back(response(i))[i]);

  // Gauss's elimination by columns, without the BLAS. The matrix is symmetric or nearly so.
  factors = matrix;
  for (std::size_t k = 0; k < size; ++k)
  {
    factors[k][k] += greatest > 0 ? least_compliance * greatest : HUGE_VAL;
    for (std::size_t i = k + 1; i < size; ++i)
      factors[k][i] /= factors[k][k];
    for (std::size_t j = k + 1; j < size; ++j)
      for (std::size_t i = k + 1; i < size && factors[j][k] != 0; ++i)
        factors[j][i] -= factors[k][i] * factors[j][k];
  }
}

Reactions::Reactions(const Constraints &constraints, std::size_t n_bodies, const Mobility &mobility)
    : Reactions(constraints.size(),
                [&](std::size_t index)
                {
                  BodyVector forces(n_bodies);
                  constraints[index].add_to(1, forces);
                  const BodyVector accelerations = mobility(forces);
                  std::vector<double> rates;
                  rates.reserve(constraints.size());
                  for (const Constraint &constraint : constraints)
                    rates.push_back(constraint.rate(accelerations));
                  return rates;
                })
{
}

void Reactions::substitute(std::vector<double> &values) const
{
  for (std::size_t k = 0; k < values.size(); ++k)
    for (std::size_t i = k + 1; i < values.size(); ++i)
      values[i] -= factors[k][i] * values[k];
  for (std::size_t k = values.size(); k-- > 0;)
  {
    values[k] /= factors[k][k];
    for (std::size_t i = 0; i < k; ++i)
      values[i] -= factors[k][i] * values[k];
  }
}

std::vector<double> Reactions::operator()(const std::vector<double> &lacks) const
{
  // No load can close the part of the lacks in which repeated constraints disagree. A second pass,
  // over what the first has closed, leaves out the huge loads that it has tried on that part.
  std::vector<double> first = lacks, closed(lacks.size());
  substitute(first);
  for (std::size_t k = 0; k < first.size(); ++k)
    for (std::size_t i = 0; i < first.size(); ++i)
      closed[i] += matrix[k][i] * first[k];
  substitute(closed);
  return closed;
}

void add_joint_loads(const Setting &setting, const Constraints &constraints,
                     const std::vector<double> &multipliers, Connections &connections)
{
  for (std::size_t i = 0; i < multipliers.size(); ++i)
  {
    const double size = multipliers[i] * setting.joints[constraints[i].joint].spacing;
    Connections::OfJoint &own = connections.joints[constraints[i].joint];
    own.force = own.force + size * constraints[i].force;
    own.moment = own.moment + size * constraints[i].moment;
  }
}

Vector3 travel_of(const Joint &joint, const Kinematics &at, const Vector3 &start)
{
  const Attitude &body = at[joint.body], &base = at[joint.base];
  if (joint.type == Joint::Type::slider)
    return body(joint.position) - base(joint.position) + base.turned(start);

  Vector3 twice_sine{};
  double trace = 0;
  for (const Vector3 &unit : Attitude().rows)
  {
    const Vector3 from = base.turned(unit), to = body.turned(turned_by(start, unit));
    twice_sine = twice_sine + cross(from, to);
    trace += dot(from, to);
  }
  const double size = norm(twice_sine);
  return size > 0 ? std::atan2(size, trace - 1) / size * twice_sine : Vector3{};
}
} // namespace pontoon
