#include "response/linear_system.h"

#include "response/verticals.h"

namespace pontoon::response
{
using potential::Mesh;

LinearSystem::LinearSystem(const Water &water, const std::vector<std::size_t> &cells)
    : water(water), mesh(*water.space.value().mesh), leaders(thin_out_verticals(water)),
      numbers(mesh.n_nodes(), -1)
{
  number(cells);
  assemble();

  const potential::SurfaceSpace &surface = water.space.value().surface;
  masses.resize(surface.size());
  for (std::size_t node = 0; node < surface.size(); ++node)
  {
    const auto [x, y] = water.stretch(points[node]);
    masses[node] = surface.areas[node] * x.factor * y.factor;
  }
}

ComplexVector LinearSystem::change(double nu, ComplexVector walls) const
{
  if (walls.size() == 0)
    return -nu * masses;
  walls.head(masses.size()) -= nu * masses;
  return walls;
}

std::array<int, 2> LinearSystem::beyond(const Vector3 &point) const
{
  const double slack = 1e-6 * water.setting.depth_scale;
  const auto side = [&](double place, Interval span) {
    return place < span.begin - slack ? -1 : place > span.end + slack ? 1 : 0;
  };
  return {side(point[0], water.inner.x), side(point[1], water.inner.y)};
}

void LinearSystem::number(std::vector<std::size_t> cells)
{
  const potential::SurfaceSpace &surface = water.space.value().surface;
  points.resize(surface.size());
  for (unsigned int node = 0; node < mesh.n_nodes(); ++node)
    if (mesh.roles[node] == Mesh::Role::surface)
      points[numbers[node] = surface.node_of(node)] = mesh.points[node];

  const auto add = [&](unsigned int node, double /*weight*/)
  {
    if (numbers[node] >= 0)
      return;
    numbers[node] = points.size();
    points.push_back(mesh.points[node]);
  };
  for (std::size_t cell = 0; cell < mesh.cells.size() && water.setting.basin.sides == End::wall;
       ++cell)
    for (unsigned int local = 1; local < mesh.nodes_per_cell; ++local)
      if (beyond(mesh.points[mesh.node(cell, local)]) != beyond(mesh.points[mesh.node(cell, 0)]))
      {
        cells.push_back(cell);
        break;
      }
  for (const std::size_t cell : cells)
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
      follow(mesh.node(cell, local), add);
  n_watched = size();
  for (const unsigned int node : mesh.cell_nodes)
    follow(node, add);
}

void LinearSystem::assemble()
{
  // The matrix between all nodes, which the transposed expansion then takes to the unknowns.
  std::vector<Eigen::Triplet<Complex>> entries;
  const auto add = [&](std::size_t cell, unsigned int a, unsigned int b, Complex value)
  { entries.emplace_back(mesh.node(cell, a), mesh.node(cell, b), value); };

  const potential::FluidCells &cells = water.space.value().cells;
  const unsigned int n = mesh.nodes_per_cell;
  ComplexMatrix matrix(n, n);
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
  {
    matrix.setZero();
    for (unsigned int local = 0; local < n; ++local)
    {
      const auto metric = cells.metric_at(cell, local);
      const auto [x, y] = water.stretch(mesh.points[mesh.node(cell, local)]);
      const Complex upward = metric.volume * x.factor * y.factor;
      const Complex along = metric.volume * y.factor / x.factor,
                    across = metric.volume * x.factor / y.factor;
      const auto gradients = cells.shape_gradients(local, metric);
      for (const auto &[i, a] : gradients)
        for (const auto &[j, b] : gradients)
          matrix(j, i) += a[0] * b[0] * along + a[1] * b[1] * across + a[2] * b[2] * upward;
    }
    for (unsigned int i = 0; i < n; ++i)
      for (unsigned int j = 0; j < n; ++j)
        if (std::norm(matrix(j, i)) > 1e-26 * std::norm(matrix(i, i)))
          add(cell, i, j, matrix(j, i));
  }
  for (const potential::CornerTerm &term : cells.corners)
    for (const unsigned int a : term.nodes)
      for (const unsigned int b : term.nodes)
        add(term.cell, a, b, a == b ? term.stiffness : -term.stiffness);
  SparseMatrix whole(mesh.n_nodes(), mesh.n_nodes()), expansion(mesh.n_nodes(), size());
  whole.setFromTriplets(entries.begin(), entries.end());

  entries = {};
  for (unsigned int node = 0; node < mesh.n_nodes(); ++node)
    follow(node, [&](unsigned int leader, double weight)
           { entries.emplace_back(node, numbers[leader], weight); });
  expansion.setFromTriplets(entries.begin(), entries.end());
  whole = SparseMatrix(expansion.transpose()) * SparseMatrix(whole * expansion);
  stiffness = whole.triangularView<Eigen::Lower>();
  stiffness.makeCompressed();
}
} // namespace pontoon::response
