#include "models/potential/results/current_meter.h"

#include "base/vectors.h"
#include "signals/history.h"

namespace pontoon::potential
{
namespace
{
constexpr std::size_t n_heights = 4;
constexpr int most_iterations = 8;

/// In the unit cell. Newton's last step may be so long, and a point so far outside.
constexpr double tolerance = 1e-3;

/// The polynomials of one axis and their slopes. A section has one, which is constant, along y.
struct Shapes
{
  Shapes() = default;
  Shapes(const Basis &basis, double point) : values(basis.values(point)), size(basis.size)
  {
    for (unsigned int i = 0; i < size; ++i)
      for (unsigned int j = 0; j < size; ++j)
        slopes[j] += values[i] * basis.derivative[i * size + j];
  }

  Basis::Values values{1}, slopes{};
  unsigned int size = 1;
};

/// Whether it is near the box round a cell's corners.
bool may_hold(const Discretization &space, std::size_t cell, const Vector3 &point)
{
  const Mesh &mesh = *space.mesh;
  const unsigned int last = mesh.basis.degree, top = mesh.nodes_per_cell - mesh.basis.size;
  const Vector3 middle = 0.5 * (space.point(cell, 0) + space.point(cell, top + last));
  double reach = 0;
  for (const unsigned int corner : {0U, last, top})
    reach = std::max(reach, norm(space.point(cell, corner) - middle));
  return norm(point - middle) < 1.5 * reach;
}
} // namespace

std::optional<Position> CurrentMeter::velocity_in(std::size_t cell, const Vector3 &point) const
{
  const Mesh &mesh = *space.mesh;
  const bool is_plane = mesh.dimension == 2;
  Vector3 unit{0.5, 0.5, 0.5};
  for (int iteration = 0; iteration < most_iterations; ++iteration)
  {
    const Shapes x(mesh.basis, unit[0]), y = is_plane ? Shapes() : Shapes(mesh.basis, unit[1]),
                                         z(mesh.basis, unit[2]);
    Vector3 miss = point, slopes{};
    std::array<Vector3, 3> tangents{};
    for (unsigned int k = 0, local = 0; k < z.size; ++k)
      for (unsigned int j = 0; j < y.size; ++j)
        for (unsigned int i = 0; i < x.size; ++i, ++local)
        {
          const Vector3 node = space.point(cell, local);
          const Vector3 gradient{x.slopes[i] * y.values[j] * z.values[k],
                                 x.values[i] * y.slopes[j] * z.values[k],
                                 x.values[i] * y.values[j] * z.slopes[k]};
          miss = miss - x.values[i] * y.values[j] * z.values[k] * node;
          slopes = slopes + equations.potential(cell, local) * gradient;
          for (std::size_t axis = 0; axis < 3; ++axis)
            tangents[axis] = tangents[axis] + gradient[axis] * node;
        }
    if (is_plane)
      tangents[1] = {0, 1, 0};

    Vector3 step{}, velocity{};
    const double per_volume = 1 / dot(tangents[0], cross(tangents[1], tangents[2]));
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      const Vector3 dual = per_volume * cross(tangents[(axis + 1) % 3], tangents[(axis + 2) % 3]);
      step[axis] = dot(dual, miss);
      velocity = velocity + slopes[axis] * dual;
    }
    unit = unit + step;
    const auto is_within = [&](double margin)
    {
      return std::all_of(unit.begin(), unit.end(),
                         [&](double own) { return std::abs(own - 0.5) < 0.5 + margin; });
    };
    if (!is_within(0.5))
      break;
    if (norm(step) < tolerance)
      return is_within(tolerance) ? std::optional(in_plan(velocity)) : std::nullopt;
  }
  return {};
}

std::optional<Position> CurrentMeter::velocity_at(const Vector3 &point, std::size_t &cell) const
{
  const std::size_t n_cells = space.mesh->cells.size();
  if (cell < n_cells)
    if (const std::optional<Position> velocity = velocity_in(cell, point))
      return velocity;
  for (cell = 0; cell < n_cells; ++cell)
    if (may_hold(space, cell, point))
      if (const std::optional<Position> velocity = velocity_in(cell, point))
        return velocity;
  return {};
}

std::vector<std::optional<Position>> CurrentMeter::operator()(const std::vector<Position> &places,
                                                              const Flow &flow)
{
  const Setting &setting = space.at_start;
  cells.resize(n_heights * places.size(), space.mesh->cells.size());

  // By point: its weight, times the velocity, and the number of ranks that hold it.
  std::vector<double> found(4 * cells.size());
  for (std::size_t n = 0; n < places.size(); ++n)
  {
    const Position place = places[n];
    const auto touches = [&](const Body &body) {
      return Rectangle{body.x, body.y}.distance(place) < 1e-9 * setting.depth_scale;
    };
    const std::optional<double> level =
        std::any_of(setting.bodies.begin(), setting.bodies.end(), touches) ? std::nullopt
                                                                           : flow.level(place);
    if (!level)
      continue;
    std::size_t point = n_heights * n;
    Span::quadrature(
        -setting.depth(place), *level,
        [&](double z, double weight)
        {
          if (const auto velocity = velocity_at({place.x, place.y, z}, cells[point]))
            std::copy_n(std::array{weight, weight * velocity->x, weight * velocity->y, 1.}.begin(),
                        4, &found[4 * point]);
          ++point;
        });
  }
  space.mesh->communicator.sum(found);

  std::vector<std::optional<Position>> currents(places.size());
  for (std::size_t n = 0; n < places.size(); ++n)
  {
    Vector3 sum{};
    for (const double *own = &found[4 * n_heights * n];
         own < &found[4 * n_heights * n] + 4 * n_heights; own += 4)
      sum = sum + 1 / std::max(own[3], 1.) * Vector3{own[0], own[1], own[2]};
    if (sum[0] > 0)
      currents[n] = Position{sum[1] / sum[0], sum[2] / sum[0]};
  }
  return currents;
}
} // namespace pontoon::potential
