#include "models/potential/laplace/corner_springs.h"

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// The share of the corner's own quadrature weight that a spring takes back. It makes the energy of
/// the singular function exact on square cells; degrees 3 to 8 want 0.27 to 0.28, and 2 wants 0.3.
constexpr double share = 0.28;

/// The share of their height that a sinking keel may leave to the cells below it.
constexpr double most_squeezed = 0.02;

/// The horizontal axis across the keel's edge on which a point lies, and that keel's body.
std::optional<std::pair<int, std::size_t>> keel_edge_at(const Layout &layout, const Index3 &point)
{
  for (std::size_t b = 0; b < layout.notches.size(); ++b)
    if (const Layout::Notch &notch = layout.notches[b];
        notch.x.contains(point[0]) && notch.y.contains(point[1]))
    {
      if (point[0] == notch.x.begin || point[0] == notch.x.end)
        return {{0, b}};
      if ((point[1] == notch.y.begin || point[1] == notch.y.end) && point[1] > 0 &&
          point[1] < layout.y.n_cells())
        return {{1, b}};
    }
  return {};
}

/// Adds the springs at one node of a cell, across the edge and up or down.
void add_springs(const Layout &layout, const Mesh &mesh, unsigned int cell, unsigned int node,
                 std::vector<Spring> &springs)
{
  const Index3 &point = mesh.points[mesh.node(cell, node)];
  const auto edge = point[2] == layout.keel_plane() ? keel_edge_at(layout, point) : std::nullopt;
  if (!edge)
    return;
  const auto [axis, body] = *edge;

  const Basis &basis = layout.basis;
  const unsigned int n = basis.size;
  const unsigned int across = axis == 0 ? 1 : n, upward = mesh.verticals_per_cell;
  const auto inward = [&](unsigned int stride, unsigned int steps)
  { return node / stride % n == 0 ? node + steps * stride : node - steps * stride; };

  const auto &size = mesh.cells[cell].size;
  const double along_edge =
      mesh.dimension == 3 ? basis.weights[node / (axis == 0 ? n : 1) % n] * size[1 - axis] : 1;

  // Above the keel a cell grows with the run-up, and below it one shrinks if the body sinks.
  const Layout::Vertical vertical = layout.vertical(point);
  const Layout::Height far =
      layout.height(vertical, mesh.points[mesh.node(cell, inward(upward, n - 1))][2]);
  const double rise = far.still - layout.height(vertical, point[2]).still;
  const bool is_squeezed = rise < 0 && layout.setting.bodies[body].motion != Motion::fixed;
  const double flattest = std::abs(rise) * (is_squeezed ? most_squeezed : 1);
  const double tallest = std::abs(rise) + far.per_level * vertical.depth;

  // Along a very slender cell, a spring must not outweigh the stiffness of the water itself.
  const double wanted = share * std::pow(basis.weights[0] / basis.points[1], 2);
  const auto add =
      [&, body = body](unsigned int stride, double width_over_length, double to_far_end)
  {
    const double stiffness =
        -along_edge * std::min(wanted, width_over_length / basis.points[1] / 2);
    springs.push_back(
        {cell, {node, inward(stride, 1)}, stiffness, body, to_far_end * basis.points[1]});
  };
  add(across, flattest / size[axis], 0);
  add(upward, size[axis] / tallest, rise);
}
} // namespace

std::vector<Spring> corner_springs(const Layout &layout, const Mesh &mesh)
{
  std::vector<Spring> springs;
  for (unsigned int cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int node = 0; node < mesh.nodes_per_cell; ++node)
      add_springs(layout, mesh, cell, node, springs);
  return springs;
}
} // namespace pontoon::potential
