#include "models/potential/terms/long_wave_preconditioner.h"

#include <Eigen/SparseCholesky>

#include <map>

namespace pontoon::potential
{
struct LongWavePreconditioner::Factors : Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>
{
};

LongWavePreconditioner::LongWavePreconditioner(const Discretization &space)
    : surface(space.surface), factors(std::make_unique<Factors>())
{
  const Setting &setting = space.setting;
  const bool is_section = surface.dimension == 2;
  for (std::size_t node = 0; node < surface.size(); ++node)
  {
    const double area = surface.areas[node], size = is_section ? area : std::sqrt(area);
    weights.push_back(size * (1 + size / setting.depth(surface.positions[node])) / area);
  }

  const SurfaceMesh &whole = surface.whole();
  const Basis &basis = whole.basis;
  const double extent = std::max(space.sizes.extent().length(), space.sizes.breadth().length());
  std::map<unsigned int, int> numbers;
  std::vector<bool> is_spread(whole.size());
  std::vector<Eigen::Triplet<double>> entries;
  for (std::size_t cell = 0; cell < whole.n_cells(); ++cell)
  {
    const unsigned int *nodes = whole.nodes_of(cell);
    std::array<int, 4> corners{};
    std::array<Position, 4> places;
    for (unsigned int i = 0; i < 4; ++i)
    {
      const unsigned int node =
          nodes[i % 2 * basis.degree + i / 2 * (whole.nodes_per_cell - basis.size)];
      corners[i] = numbers.try_emplace(node, numbers.size()).first->second;
      places[i] = whole.positions[node];
    }

    // A link along each edge. The last term keeps a pool that bodies cut off from being singular.
    const double depth = setting.depth(between(places[0], places[3], 0.5));
    const double area = is_section
                            ? norm(places[1] - places[0])
                            : std::abs(cross(places[3] - places[0], places[2] - places[1])) / 2;
    for (const auto &[from, to] : {std::pair(0, 1), {2, 3}, {0, 2}, {1, 3}})
      if (const int a = corners[from], b = corners[to]; a != b)
      {
        const double link = depth * area / 2 / std::pow(norm(places[to] - places[from]), 2);
        const double own = link + depth * area / (8 * extent * extent);
        entries.insert(entries.end(), {{a, a, own}, {b, b, own}, {a, b, -link}, {b, a, -link}});
      }

    for (unsigned int local = 0; local < whole.nodes_per_cell; ++local)
    {
      const double x = basis.points[local % basis.size], y = basis.points[local / basis.size];
      for (unsigned int i = 0; i < 4 && !is_spread[nodes[local]]; ++i)
        spreading.add(nodes[local], corners[i], (i % 2 == 1 ? x : 1 - x) * (i >= 2 ? y : 1 - y));
      is_spread[nodes[local]] = true;
    }
  }
  Eigen::SparseMatrix<double> matrix(numbers.size(), numbers.size());
  matrix.setFromTriplets(entries.begin(), entries.end());
  factors->compute(matrix);
}

LongWavePreconditioner::~LongWavePreconditioner() = default;

Vector LongWavePreconditioner::operator()(const Vector &fluxes) const
{
  const SurfacePart &part = surface.part;
  Eigen::VectorXd coarse = Eigen::VectorXd::Zero(factors->rows());
  spreading.apply_transposed(part.gather(fluxes.data()).data(), coarse.data());
  coarse = factors->solve(coarse).eval();

  Vector all(surface.whole().size()), result(fluxes.size());
  spreading.apply(coarse.data(), all.data());
  part.take(all, result.data());
  for (std::size_t node = 0; node < result.size(); ++node)
    result[node] += weights[node] * fluxes[node];

  const double mean =
      part.dot(surface.areas.data(), result.data()) / part.sum(surface.areas.data());
  for (double &value : result)
    value -= mean;
  return result;
}
} // namespace pontoon::potential
