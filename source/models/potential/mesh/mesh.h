#pragma once

#include "models/potential/geometry/basis.h"
#include "models/potential/geometry/hull.h"
#include "models/potential/mesh/deformation_zone.h"
#include "models/potential/mesh/ghosts.h"

#include <pontoon/base/communicator.h>
#include <pontoon/models/potential/geometry.h>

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

/// Whether a point goes with a body that is not fixed.
inline bool follows_a_motion(const Following &following, const Setting &setting)
{
  return std::any_of(
      following.heaves.begin(), following.heaves.end(),
      [&](const Following::Heave &heave)
      { return setting.bodies.at(owner_of(setting, heave.body)).motion != Motion::fixed; });
}

/// One rank's part of the finite element mesh, as flat arrays that know no dimension. DealMesh
/// fills them. Nodes that the rank owns come first, and then its ghosts.
class Mesh
{
public:
  /// To be called before the first mesh is created.
  static void load_libraries();

  /// Throws an InputError that says where the geometry's mesh is unfit.
  static std::unique_ptr<Mesh> create(const Setting &setting, const MeshSizes &sizes,
                                      const Geometry &geometry, const Communicator &communicator);
  virtual ~Mesh() = default;

  /// The simpler a cell is, the faster are its kernels.
  enum class Kind : unsigned char
  {
    /// An upright cell of a section that reaches from the bed to the surface.
    whole,

    /// A box in x and y between a floor and a ceiling of any shape. Its nodes move only up and
    /// down.
    upright,

    general
  };

  struct Cell
  {
    Kind kind = Kind::general;

    /// Whether its shape changes while all keels are wet.
    bool moves = true;

    /// Unless it is general, its extent along x and y; the second is 1 in two dimensions.
    std::array<double, 2> size{1, 1};
  };

  struct Face
  {
    unsigned int cell;

    /// The axis of the unit cell that crosses it (0, 1 or 2), and whether it is at that axis's end.
    unsigned int axis;
    bool upper;

    /// From pontoon::boundary.
    unsigned int name;

    /// An index of hulls_of().
    std::optional<std::size_t> hull() const
    {
      return name >= boundary::body(0) ? std::optional(name - boundary::body(0)) : std::nullopt;
    }
  };

  enum class Role : unsigned char
  {
    unknown,
    surface,
    hanging
  };

  const Basis basis;
  const int dimension;
  const unsigned int verticals_per_cell;
  const unsigned int nodes_per_cell;
  const Communicator communicator;

  std::vector<Cell> cells;
  std::vector<Face> boundary_faces;

  /// By cell, with the unit cell's axis 0 running fastest and 2 slowest. Cells are turned so that
  /// those are as near as can be to x, y and z.
  std::vector<unsigned int> cell_nodes;

  std::size_t n_global_nodes = 0;
  std::size_t n_owned = 0;

  /// By node, for those of this rank's cells: where it rests, and how it moves.
  std::vector<Vector3> points;
  std::vector<Following> followings;

  /// What the followings leave out.
  std::vector<DeformationZone> zones;

  std::vector<Role> roles;

  /// The hanging nodes of this rank's cells, ascending, and the nodes that each one follows.
  std::vector<unsigned int> hanging;
  SparseRows masters;

  std::size_t n_nodes() const { return points.size(); }
  unsigned int node(std::size_t cell, unsigned int local) const
  {
    return cell_nodes[cell * nodes_per_cell + local];
  }

  /// A node's place in its cell along each axis, and the step to the next node along one.
  std::array<unsigned int, 3> node_indices(unsigned int local) const
  {
    return local_indices[local];
  }
  unsigned int stride(unsigned int axis) const
  {
    return axis == 0 ? 1 : axis == 1 ? basis.size : verticals_per_cell;
  }

  /// The unit cell's axes: 0 and 2, and in three dimensions also 1.
  const std::vector<unsigned int> axes;

  /// The nodes of a cell that lie on a face, in their order.
  const std::vector<unsigned int> &nodes_on(const Face &face) const
  {
    return face_nodes[face.axis][face.upper ? 1 : 0];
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

  void update_ghosts(Vector &values) const { ghosts.update(values.data()); }
  void collect_ghosts(Vector &sums) const { ghosts.collect(sums.data()); }

  /// Gives every rank the sums of all ranks' shares.
  void share(Vector &sums) const
  {
    collect_ghosts(sums);
    update_ghosts(sums);
  }

  /// Throws an InputError on all ranks if any has found a @p place with this fault.
  void refuse(const std::optional<Vector3> &place, const std::string &fault,
              const std::string &cure) const;

protected:
  Mesh(int dimension, unsigned int degree, const Communicator &communicator);

  /// Sets the cells' kinds from their nodes.
  void classify_cells(const Setting &setting);

  Ghosts ghosts;

private:
  bool is_upright(std::size_t cell) const;

  std::array<std::array<std::vector<unsigned int>, 2>, 3> face_nodes;
  std::vector<std::array<unsigned int, 3>> local_indices;
};
} // namespace pontoon::potential
