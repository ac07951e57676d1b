#include "bodies/multibody/readings.h"

#include "bodies/forces/hanging_line.h"
#include "bodies/multibody/multibody.h"

namespace pontoon
{
namespace
{
Kinematics places_in(const Setting &setting, const Flow &flow)
{
  Kinematics at(setting);
  for (std::size_t body = 0; body < at.size(); ++body)
    at.set(body, flow.body(body).displacement);
  return at;
}

Connections connections_at(const Setting &setting, const Kinematics &at)
{
  Connections result = no_loads(setting);
  for (const auto &element : elements_of(setting, true))
    element->report(at, nullptr, result);
  return result;
}
} // namespace

Connections connections_of(const Setting &setting, const Flow &flow)
{
  const Connections own = flow.connections();
  return own.lines.size() == setting.lines.size() && own.joints.size() == setting.joints.size() &&
                 own.fenders.size() == setting.fenders.size()
             ? own
             : connections_at(setting, places_in(setting, flow));
}

Connections connections_at_rest(const Setting &setting)
{
  return connections_at(setting, Kinematics(setting));
}

std::vector<Vector3> line_points(const Setting &setting, const Flow &flow, std::size_t line,
                                 std::size_t count)
{
  std::vector<Vector3> shape = flow.line_shape(line);
  if (shape.empty())
    shape =
        HangingLine(setting, line).points(ends_of(setting.lines[line], places_in(setting, flow)));
  std::vector<double> ways{0};
  for (std::size_t i = 1; i < shape.size(); ++i)
    ways.push_back(ways.back() + norm(shape[i] - shape[i - 1]));

  std::vector<Vector3> points{shape.front()};
  for (std::size_t i = 1; i + 1 < count; ++i)
  {
    const double way = ways.back() * i / (count - 1);
    const std::size_t k = std::upper_bound(ways.begin(), ways.end() - 1, way) - ways.begin();
    const double share = ways[k] > way ? (way - ways[k - 1]) / (ways[k] - ways[k - 1]) : 1;
    points.push_back(shape[k - 1] + share * (shape[k] - shape[k - 1]));
  }
  points.push_back(shape.back());
  return points;
}
} // namespace pontoon
