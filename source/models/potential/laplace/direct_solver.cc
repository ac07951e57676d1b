#include "models/potential/laplace/condensation.h"
#include "models/potential/laplace/fluid_problem.h"
#include "models/potential/laplace/skyline.h"

#include <pontoon/base/errors.h>

namespace pontoon::potential
{
namespace
{
/// Cholesky's method for a long, shallow basin. The cells are condensed to their rims, and the
/// rims' nodes, ordered along x, give a matrix whose band is as wide as one vertical cut through
/// the mesh. Where each entry goes is worked out once, and so are the cells that never move.
class DirectSolver : public LaplaceSolver
{
public:
  double prepare(int dimension, unsigned int degree) override
  {
    if (dimension != 2)
      throw InputError("Potential/Laplace solver",
                       "The direct solver is for two dimensions. Choose multigrid, or auto.");
    return 400. + 12 * degree * degree;
  }

  void start(const LaplaceProblem &problem) override
  {
    fluid = &dynamic_cast<const FluidProblem &>(problem);
    condensation.emplace(fluid->cells);
    number_rim_nodes();
    find_envelope();
    list_transfers();
    rim_values = matrix.make_vector();

    for (std::size_t batch = fluid->cells.n_moving_batches; batch < transfers.size(); ++batch)
      add_batch(batch);
    fixed_entries = matrix.entries;
  }

  void update() override
  {
    matrix.entries = fixed_entries;
    for (std::size_t batch = 0; batch < fluid->cells.n_moving_batches; ++batch)
      add_batch(batch);
    matrix.factorize();
  }

  unsigned int solve(const Vector &right_hand_side, Vector &solution, double) override
  {
    const Mesh &mesh = fluid->mesh;
    solution = right_hand_side;
    condensation->forward(solution);
    mesh.condense(solution);

    for (std::size_t row = 0; row < rim_nodes.size(); ++row)
      rim_values[row] = solution[rim_nodes[row]];
    matrix.solve(rim_values);
    for (std::size_t row = 0; row < rim_nodes.size(); ++row)
      solution[rim_nodes[row]] = rim_values[row];

    for (const unsigned int node : surface_nodes)
      solution[node] = 0;
    mesh.distribute(solution);
    condensation->backward(solution);
    for (const unsigned int node : mesh.hanging)
      solution[node] = 0;
    return 0;
  }

  bool is_iterative() const override { return false; }

private:
  /// From a batch's rim matrices to the skyline. Those of hanging nodes have a weight.
  struct Transfers
  {
    struct Plain
    {
      unsigned int from, to;
    };
    struct Weighted
    {
      unsigned int from, to;
      double weight;
    };
    std::vector<Plain> plain;
    std::vector<Weighted> weighted;
  };

  /// One of the skyline's rows that a cell's rim node adds to.
  struct Share
  {
    unsigned int rim_index, row;
    double weight;
  };

  std::vector<Share> shares_of(std::size_t cell) const
  {
    std::vector<Share> shares;
    shares.reserve(2 * condensation->n_rim);
    for (unsigned int i = 0; i < condensation->n_rim; ++i)
      fluid->mesh.expand(fluid->mesh.node(cell, condensation->order[condensation->n_inside + i]),
                         [&](unsigned int node, double weight)
                         {
                           if (fluid->is_unknown(node))
                             shares.push_back({i, rows[node], weight});
                         });
    return shares;
  }

  void number_rim_nodes()
  {
    const Mesh &mesh = fluid->mesh;
    std::vector<bool> inside(mesh.n_nodes());
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
      for (unsigned int i = 0; i < condensation->n_inside; ++i)
        inside[mesh.node(cell, condensation->order[i])] = true;

    for (unsigned int node = 0; node < mesh.n_nodes(); ++node)
      if (mesh.roles[node] == Mesh::Role::surface)
        surface_nodes.push_back(node);
      else if (fluid->is_unknown(node) && !inside[node])
        rim_nodes.push_back(node);
    std::sort(rim_nodes.begin(), rim_nodes.end(),
              [&](unsigned int a, unsigned int b) { return mesh.points[a] < mesh.points[b]; });

    rows.resize(mesh.n_nodes());
    for (unsigned int row = 0; row < rim_nodes.size(); ++row)
      rows[rim_nodes[row]] = row;
  }

  void find_envelope()
  {
    std::vector<unsigned int> last_rows(rim_nodes.size());
    for (std::size_t cell = 0; cell < fluid->mesh.cells.size(); ++cell)
    {
      const std::vector<Share> shares = shares_of(cell);
      const auto [first, last] =
          std::minmax_element(shares.begin(), shares.end(),
                              [](const Share &a, const Share &b) { return a.row < b.row; });
      last_rows[first->row] = std::max(last_rows[first->row], last->row);
    }
    matrix = Skyline(last_rows);
  }

  void list_transfers()
  {
    transfers.resize(fluid->cells.n_batches);
    for (std::size_t cell = 0; cell < fluid->mesh.cells.size(); ++cell)
    {
      Transfers &batch = transfers[cell / lanes];
      const std::vector<Share> shares = shares_of(cell);
      for (const Share &a : shares)
        for (const Share &b : shares)
          if (a.row >= b.row)
          {
            const auto [column, row] = std::minmax(a.rim_index, b.rim_index);
            const unsigned int from = (row * (row + 1) / 2 + column) * lanes + cell % lanes;
            const unsigned int to = matrix.place(a.row, b.row);
            if (a.weight * b.weight == 1)
              batch.plain.push_back({from, to});
            else
              batch.weighted.push_back({from, to, a.weight * b.weight});
          }
    }
  }

  void add_batch(std::size_t batch)
  {
    condensation->factorize(batch);
    const double *source = &condensation->rim_matrix[0];
    double *target = &matrix.entries[0];
    for (const auto &[from, to] : transfers[batch].plain)
      target[to] += source[from];
    for (const auto &[from, to, weight] : transfers[batch].weighted)
      target[to] += weight * source[from];
  }

  const FluidProblem *fluid = nullptr;
  std::optional<Condensation> condensation;
  std::vector<unsigned int> surface_nodes;

  /// The node of each of the skyline's rows, and the reverse.
  std::vector<unsigned int> rim_nodes;
  std::vector<unsigned int> rows;

  std::vector<Transfers> transfers;
  Skyline matrix;
  PackedArray fixed_entries;
  PackedArray rim_values;
};
} // namespace

PONTOON_REGISTER(DirectSolver, "direct",
                 "Static condensation and a banded Cholesky factorization; two dimensions only.");
} // namespace pontoon::potential
