#include "models/potential/laplace/corner_terms.h"

#include "base/constants.h"
#include "base/vectors.h"

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// The share of the corner's own quadrature weight that a term takes back. It makes the energy of
/// the singular function exact on square cells; degrees 3 to 8 want 0.27 to 0.28, and 2 wants 0.3.
constexpr double share = 0.28;

/// How far the corner's angle, and that of each of its cells, may be from a right one.
constexpr double corner_tolerance = 15 * pi / 180;
constexpr double cell_tolerance = 40 * pi / 180;

/// The share of their height that a sinking keel may leave to the cells below it.
constexpr double most_squeezed = 0.02;

/// An edge of a cell, which in two dimensions is a vertex.
struct Edge
{
  unsigned int cell;

  /// Its first node, and the step to the next.
  unsigned int first, stride;

  /// The steps into the cell along the two other axes.
  std::array<int, 2> inward;
};

class Finder
{
public:
  Finder(const Setting &setting, const Mesh &mesh)
      : setting(setting), mesh(mesh), degree(mesh.basis.degree), solids(mesh.n_nodes()),
        names(solids), angles(solids), squares(solids)
  {
    for (const Mesh::Face &face : mesh.boundary_faces)
      if (face.name != boundary::surface)
        for (const unsigned int local : mesh.nodes_on(face))
        {
          solids[mesh.node(face.cell, local)] += 1;
          names[mesh.node(face.cell, local)] += face.name;
        }
    mesh.share(solids);
    mesh.share(names);

    for (unsigned int cell = 0; cell < mesh.cells.size(); ++cell)
      for (unsigned int along = 0; along < 3; ++along)
        if (mesh.dimension == 3 || along == 1)
          add_edges(cell, along);
    mesh.share(angles);
    mesh.share(squares);
  }

  std::vector<CornerTerm> operator()() const
  {
    std::vector<CornerTerm> terms;
    for (const Edge &edge : edges)
      if (const unsigned int node = witness(edge);
          squares[node] == 3 && std::abs(angles[node] - 1.5 * pi) < corner_tolerance)
        for (unsigned int i = 0; i < (mesh.dimension == 3 ? mesh.basis.size : 1); ++i)
          add_terms(edge, i, terms);
    return terms;
  }

private:
  /// A node that the edge shares with no other.
  unsigned int witness(const Edge &edge) const
  {
    return mesh.node(edge.cell, edge.first + edge.stride);
  }

  Vector3 span(unsigned int cell, unsigned int from, int step) const
  {
    return mesh.points[mesh.node(cell, from + step)] - mesh.points[mesh.node(cell, from)];
  }

  void add_edges(unsigned int cell, unsigned int along)
  {
    const int one = mesh.stride((along + 1) % 3), other = mesh.stride((along + 2) % 3);
    for (const bool one_end : {false, true})
      for (const bool other_end : {false, true})
      {
        const Edge edge{cell,
                        degree * ((one_end ? one : 0) + (other_end ? other : 0)),
                        mesh.dimension == 3 ? mesh.stride(along) : 0,
                        {one_end ? -one : one, other_end ? -other : other}};
        const unsigned int node = witness(edge);
        if (solids[node] == 0 || mesh.roles[node] == Mesh::Role::hanging)
          continue;

        const Vector3 a = span(cell, edge.first + edge.stride, edge.inward[0]);
        const Vector3 b = span(cell, edge.first + edge.stride, edge.inward[1]);
        const double angle = std::acos(dot(a, b) / (norm(a) * norm(b)));
        angles[node] += angle;
        squares[node] += std::abs(angle - pi / 2) < cell_tolerance ? 1 : 0;
        edges.push_back(edge);
      }
  }

  /// The least and the greatest length that a cell can take on from a corner inward. Above a keel
  /// it grows with the run-up, and below it shrinks if the body sinks.
  Interval lengths(unsigned int cell, unsigned int local, int inward) const
  {
    const Vector3 whole = span(cell, local, inward * static_cast<int>(degree));
    const Following &near = mesh.followings[mesh.node(cell, local)];
    const Following &far = mesh.followings[mesh.node(cell, local + inward * degree)];
    const bool is_upward = std::abs(whole[2]) > 0.7 * norm(whole);
    const bool is_squeezed = is_upward && whole[2] < 0 && follows_a_motion(near, setting);
    return {norm(whole) * (is_squeezed ? most_squeezed : 1),
            norm(whole) + (is_upward
                               ? std::abs(far.per_level - near.per_level) * setting.depth(near.foot)
                               : 0)};
  }

  void add_terms(const Edge &edge, unsigned int index, std::vector<CornerTerm> &terms) const
  {
    const Basis &basis = mesh.basis;
    const unsigned int local = edge.first + index * edge.stride, node = witness(edge);
    const auto hull =
        Mesh::Face{0, 0, false, static_cast<unsigned int>(names[node] / solids[node])}.hull();
    const double along_edge =
        mesh.dimension == 3
            ? basis.weights[index] * norm(span(edge.cell, edge.first, edge.stride * degree))
            : 1;

    // Along a very slender cell, a term must not outweigh the stiffness of the water itself.
    const double wanted = share * std::pow(basis.weights[0] / basis.points[1], 2);
    for (const unsigned int k : {0, 1})
    {
      const double width_over_length = lengths(edge.cell, local, edge.inward[1 - k]).begin /
                                       lengths(edge.cell, local, edge.inward[k]).end;
      terms.push_back({edge.cell,
                       {local, local + edge.inward[k]},
                       -along_edge * std::min(wanted, width_over_length / basis.points[1] / 2),
                       hull,
                       span(edge.cell, local, edge.inward[k])});
    }
  }

  const Setting &setting;
  const Mesh &mesh;
  const unsigned int degree;

  /// By node, over all ranks: the solid faces at it and the sum of their names, and the angles of
  /// the cells round an edge through it, and how many of those are about right.
  Vector solids, names, angles, squares;

  /// Those on a solid.
  std::vector<Edge> edges;
};
} // namespace

std::vector<CornerTerm> corner_terms(const Setting &setting, const Mesh &mesh)
{
  return Finder(setting, mesh)();
}
} // namespace pontoon::potential
