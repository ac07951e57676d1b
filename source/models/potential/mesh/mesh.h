#pragma once

#include "models/potential/mesh/layout.h"

#include <pontoon/base/communicator.h>

#include <algorithm>
#include <memory>
#include <utility>

namespace pontoon::potential
{
using Vector = std::vector<double>;

/// Rows of weighted indices.
struct SparseRows
{
  struct Term
  {
    unsigned int index;
    double weight;
  };

  struct Row
  {
    const Term *first, *last;
    const Term *begin() const { return first; }
    const Term *end() const { return last; }
  };

  std::vector<Term> terms;
  std::vector<std::size_t> starts{0};

  void close_row() { starts.push_back(terms.size()); }
  Row operator[](std::size_t row) const
  {
    return {terms.data() + starts[row], terms.data() + starts[row + 1]};
  }
};

/// One rank's part of the finite element mesh, as flat arrays that know no dimension. DealMesh
/// fills them. Nodes that the rank owns come first, and then its ghosts.
class Mesh
{
public:
  /// To be called before the first mesh is created.
  static void load_libraries();

  static std::unique_ptr<Mesh> create(const Layout &layout, const Communicator &communicator);
  virtual ~Mesh() = default;

  struct Cell
  {
    /// A cube of the reference mesh.
    Index3 corner;
    double edge;

    /// Its extent in the water along x and y; the second is 1 in two dimensions.
    std::array<double, 2> size;

    /// Whether its shape ever changes.
    bool moves;

    /// Whether it reaches from the bed to the surface, and so is no cube. Such cells are listed
    /// from left to right.
    bool is_whole;
  };

  enum class Boundary : unsigned char
  {
    surface,
    bed,
    left_end,
    right_end,
    side,
    body
  };

  struct Face
  {
    unsigned int cell;

    /// The normal's axis (0, 1 or 2 for x, y or z), and whether the face is the cell's upper one.
    unsigned int axis;
    bool upper;

    Boundary boundary;
    unsigned int body;
  };

  enum class Role : unsigned char
  {
    unknown,
    surface,
    hanging
  };

  int dimension = 0;
  unsigned int nodes_per_cell = 0;
  unsigned int verticals_per_cell = 0;
  Communicator communicator;

  std::vector<Cell> cells;
  std::vector<Face> boundary_faces;

  /// By cell, with x running fastest and z slowest.
  std::vector<unsigned int> cell_nodes;

  std::size_t n_global_nodes = 0;
  std::size_t n_owned = 0;
  std::vector<Index3> points;
  std::vector<Role> roles;

  /// The hanging nodes of this rank's cells, ascending, and the nodes that each one follows.
  std::vector<unsigned int> hanging;
  SparseRows masters;

  std::size_t n_nodes() const { return points.size(); }
  unsigned int node(std::size_t cell, unsigned int local) const
  {
    return cell_nodes[cell * nodes_per_cell + local];
  }

  /// Calls visit(node, weight) for the nodes that make up a node's value: itself, unless it hangs.
  template <typename Visit>
  void expand(unsigned int node, const Visit &visit) const
  {
    if (roles[node] != Role::hanging)
      return visit(node, 1.);
    const auto row = std::lower_bound(hanging.begin(), hanging.end(), node) - hanging.begin();
    for (const auto &[master, weight] : masters[row])
      visit(master, weight);
  }

  /// Sets the hanging nodes from their masters.
  void distribute(Vector &values) const
  {
    for (std::size_t row = 0; row < hanging.size(); ++row)
    {
      double sum = 0;
      for (const auto &[master, weight] : masters[row])
        sum += weight * values[master];
      values[hanging[row]] = sum;
    }
  }

  /// The transpose: moves what the hanging nodes have gathered to their masters.
  void condense(Vector &sums) const
  {
    for (std::size_t row = 0; row < hanging.size(); ++row)
    {
      const double sum = std::exchange(sums[hanging[row]], 0.);
      for (const auto &[master, weight] : masters[row])
        sums[master] += weight * sum;
    }
  }

  virtual std::size_t global_index(std::size_t node) const = 0;

  /// Copies the owners' values to the ghosts.
  virtual void update_ghosts(Vector &values) const = 0;

  /// Moves what the ghosts have gathered to their owners.
  virtual void collect_ghosts(Vector &sums) const = 0;
};
} // namespace pontoon::potential
