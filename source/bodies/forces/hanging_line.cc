#include "bodies/forces/hanging_line.h"

#include "bodies/forces/catenary.h"

namespace pontoon
{
namespace
{
constexpr double fineness_at_rest = 3;
constexpr unsigned int catenary_points = 12;

/// A Catenary has its anchor at rest. Only a line without weight is taken so between two bodies.
Vector3 shift_of(const Line &line, const Ends &ends)
{
  return ends[0] - Vector3{line.anchor.x, line.anchor.y, line.anchor_height};
}
} // namespace

bool is_catenary(const Setting &setting, const Line &line)
{
  return line.segments.empty() ||
         (line.segments.size() == 1 && line.attachments.empty() && !line.anchor_body &&
          !setting.current.flows() &&
          std::max(line.anchor_height, line.fairlead_height) < 2e-3 * line.drop);
}

Ends ends_of(const Line &line, const Kinematics &at)
{
  return {at[line.anchor_body]({line.anchor.x, line.anchor.y, line.anchor_height}),
          at[line.body]({line.fairlead.x, line.fairlead.y, line.fairlead_height})};
}

void add_line_forces(const Line &line, const Kinematics &at, const Ends &pulls, BodyVector &forces)
{
  const Ends ends = ends_of(line, at);
  forces[line.body].add(1 / line.spacing, at[line.body].work(ends[1], pulls[1]));
  if (line.anchor_body)
    forces[*line.anchor_body].add(1 / line.spacing, at[line.anchor_body].work(ends[0], pulls[0]));
}

HangingLine::HangingLine(const Setting &setting, std::size_t index)
    : Element(setting.lines[index].body, setting.lines[index].anchor_body),
      line(setting.lines[index]), index(index)
{
  if (!is_catenary(setting, line))
    cable.emplace(setting, std::vector{&line}, fineness_at_rest);
}

HangingLine::Shape HangingLine::operator()(const Ends &ends) const
{
  if (cable)
  {
    cable->hang(&ends);
    return {cable->forces(0), cable->energy(0), cable->lying_length(0)};
  }
  const Catenary catenary(line, ends[1] - shift_of(line, ends));
  return {{catenary.anchor_force(), catenary.force()}, catenary.energy(), catenary.lying_length()};
}

std::vector<Vector3> HangingLine::points(const Ends &ends) const
{
  if (cable)
  {
    cable->hang(&ends);
    return cable->points(0);
  }
  const Vector3 shift = shift_of(line, ends);
  std::vector<Vector3> result = Catenary(line, ends[1] - shift).points(catenary_points);
  for (Vector3 &point : result)
    point = point + shift;
  return result;
}

void HangingLine::add_forces(const Kinematics &at, const double * /*state*/, ForceSum &forces) const
{
  const Shape shape = (*this)(ends_of(line, at));
  forces.energy += shape.energy / line.spacing;
  add_line_forces(line, at, shape.forces, forces.on);
}

void HangingLine::add_bounds(const Kinematics &at, Bounds &bounds) const
{
  // As it is a little further out.
  const auto [anchor, fairlead] = ends_of(line, at);
  const Vector3 step = 1e-3 * line.length * normalized(fairlead - anchor);
  const Vector3 change = (*this)({anchor, fairlead + 2 * step}).forces[1] -
                         (*this)({anchor, fairlead + step}).forces[1];
  bounds.add_spring(at, body, base, fairlead, norm(change) / norm(step) / line.spacing);
}

void HangingLine::report(const Kinematics &at, const double * /*state*/,
                         Connections &connections) const
{
  const Ends forces = (*this)(ends_of(line, at)).forces;
  const double top = norm(forces[1]), foot = norm(forces[0]);
  connections.lines[index] = {forces[1], top, foot, {top, top}, {foot, foot}};
}
} // namespace pontoon
