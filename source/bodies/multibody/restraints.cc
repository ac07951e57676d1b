#include "bodies/multibody/restraints.h"

namespace pontoon
{
namespace
{
/// A line feels no detail of the bed that is lower than this share of the depth at its anchor.
constexpr double bed_tolerance = 1e-3;
constexpr int bed_samples = 2000;
} // namespace

Vector3 fairlead_of(const Line &line, const Attitude &attitude)
{
  return attitude({line.fairlead.x, line.fairlead.y, line.fairlead_height});
}

Polyline bed_under(const Setting &setting, const Line &line, const Vector3 &fairlead)
{
  const Position way = direction_in_plan(line.anchor, {fairlead[0], fairlead[1]});
  const Position direction =
      std::copysign(1., dot(way, direction_in_plan(line.anchor, line.fairlead))) * way;
  const double reach = 2 * line.length + norm(Position{fairlead[0], fairlead[1]} - line.anchor);
  const auto at = [&](double distance) {
    return Position{distance, -setting.depth(line.anchor + distance * direction)};
  };
  const int n = setting.basin.depth.is_constant() ? 1 : bed_samples;

  // The anchor's own point is kept.
  const double tolerance = bed_tolerance * std::max(-at(0).y, bed_tolerance * setting.depth_scale);
  Polyline bed{at(-reach)};
  for (const double start : {-reach, 0.})
  {
    Polyline half;
    for (int i = 0; i <= n; ++i)
      half.push_back(at(start + reach * i / n));
    half = simplify(half, [&](Position) { return tolerance; });
    bed.insert(bed.end(), half.begin() + 1, half.end());
  }
  return bed;
}

Restraints::Restraints(const Setting &setting, std::size_t index)
    : setting(setting), body(setting.bodies[index]),
      principal(body, SixDof::only(rigid::yaw, body.freedoms[rigid::yaw].settlement))
{
  for (const Line &line : setting.lines)
    if (line.body == index)
      lines.push_back(&line);
  rest_energy = (*this)({}).energy;
}

PotentialEnergy Restraints::operator()(const SixDof &displacement) const
{
  const double weight = body.mass * setting.gravity;
  PotentialEnergy sum{weight * displacement[rigid::heave] - rest_energy,
                      SixDof::only(rigid::heave, -weight)};
  for (const std::size_t motion : rigid::motions)
  {
    const Freedom &own = body.freedoms[motion];
    const double stretch = own.settlement + displacement[motion];
    sum.energy += own.spring * stretch * stretch / 2;
    sum.forces[motion] -= own.spring * stretch;
  }
  if (lines.empty())
    return sum;

  const Attitude attitude(body, displacement);
  for (const Line *line : lines)
  {
    const Vector3 fairlead = fairlead_of(*line, attitude);
    const Catenary catenary(*line, fairlead);
    sum.add(1 / line->spacing, {catenary.energy(), attitude.work(fairlead, catenary.force())});
  }
  return sum;
}

SixDof Restraints::damping(const SixDof &velocity) const
{
  SixDof forces;
  for (const std::size_t motion : rigid::motions)
    forces[motion] = -body.freedoms[motion].damper * velocity[motion];
  return forces;
}

Vector3 Restraints::angular_momentum(const Attitude &attitude, const Vector3 &spin) const
{
  Vector3 own = principal.turned_back(attitude.turned_back(spin));
  for (std::size_t axis = 0; axis < 3; ++axis)
    own[axis] *= body.mass * body.gyration_radii[axis] * body.gyration_radii[axis];
  return attitude.turned(principal.turned(own));
}

SixDofMatrix Restraints::inertia(const Attitude &attitude) const
{
  SixDofMatrix matrix;
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    matrix[axis][axis] = body.mass;
    matrix[3 + axis] = attitude.work_at_centre({}, angular_momentum(attitude, attitude.axes[axis]));
  }
  return matrix;
}

SixDof Restraints::inertia() const
{
  const SixDofMatrix matrix = inertia(Attitude());
  SixDof diagonal;
  for (const std::size_t motion : rigid::motions)
    diagonal[motion] = matrix[motion][motion];
  return diagonal;
}

SixDof Restraints::stiffness(const SixDof &displacement) const
{
  SixDof result;
  for (const std::size_t motion : rigid::motions)
    result[motion] = body.freedoms[motion].spring;

  const Attitude attitude(body, displacement);
  for (const Line *line : lines)
  {
    const Vector3 fairlead = fairlead_of(*line, attitude);
    const Vector3 chord = fairlead - Vector3{line->anchor.x, line->anchor.y, line->anchor_height};
    const Vector3 step = 1e-3 * line->length / norm(chord) * chord;
    const Vector3 change =
        Catenary(*line, fairlead + 2 * step).force() - Catenary(*line, fairlead + step).force();
    for (const std::size_t motion : rigid::motions)
    {
      const Vector3 mode = attitude.velocity(SixDof::only(motion, 1), fairlead);
      result[motion] += norm(change) / norm(step) * dot(mode, mode) / line->spacing;
    }
  }
  return result;
}

Catenary catenary_of(const Setting &setting, const Line &line, const SixDof &displacement)
{
  return {line, fairlead_of(line, Attitude(setting.bodies[line.body], displacement))};
}
} // namespace pontoon
