#include "mechanics/restraints.h"

namespace pontoon
{
namespace
{
Position fairlead_of(const Line &line, const Pose &pose)
{
  return pose({line.fairlead.x, line.fairlead_height});
}
} // namespace

Restraints::Restraints(const Setting &setting, std::size_t body)
    : setting(setting), body(setting.bodies[body])
{
  for (const Line &line : setting.lines)
    if (line.body == body)
      lines.push_back(&line);
  rest_energy = (*this)({}).energy;
}

Potential Restraints::operator()(const Triple &displacement) const
{
  const double weight = body.mass * setting.gravity;
  Potential sum{weight * displacement[plane::heave] - rest_energy, {0, -weight, 0}};
  for (const std::size_t motion : plane::motions)
  {
    const Freedom &own = freedom(body, motion);
    const double stretch = own.settlement + displacement[motion];
    sum.energy += own.spring * stretch * stretch / 2;
    sum.forces[motion] -= own.spring * stretch;
  }

  const Pose pose(body, displacement);
  for (const Line *line : lines)
  {
    const Position fairlead = fairlead_of(*line, pose);
    const Catenary catenary(*line, fairlead);
    sum.add(1 / line->spacing, {catenary.energy(), pose.work(fairlead, catenary.force())});
  }
  return sum;
}

Triple Restraints::damping(const Triple &velocity) const
{
  Triple forces{};
  for (const std::size_t motion : plane::motions)
    forces[motion] = -freedom(body, motion).damper * velocity[motion];
  return forces;
}

Triple Restraints::inertia() const
{
  return {body.mass, body.mass, body.mass * body.gyration_radii[1] * body.gyration_radii[1]};
}

Triple Restraints::stiffness(const Triple &displacement) const
{
  Triple result{};
  for (const std::size_t motion : plane::motions)
    result[motion] = freedom(body, motion).spring;

  const Pose pose(body, displacement);
  for (const Line *line : lines)
  {
    const Position fairlead = fairlead_of(*line, pose);
    const Position chord = fairlead - Position{line->anchor.x, line->anchor_height};
    const Position step = 1e-3 * line->length / norm(chord) * chord;
    const Position change =
        Catenary(*line, fairlead + 2 * step).force() - Catenary(*line, fairlead + step).force();
    for (const std::size_t motion : plane::motions)
    {
      const Position mode = pose.mode(motion, fairlead);
      result[motion] += norm(change) / norm(step) * dot(mode, mode) / line->spacing;
    }
  }
  return result;
}

Catenary catenary_of(const Setting &setting, const Line &line, const Triple &displacement)
{
  return {line, fairlead_of(line, Pose(setting.bodies[line.body], displacement))};
}
} // namespace pontoon
