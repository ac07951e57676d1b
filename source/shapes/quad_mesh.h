#pragma once

#include "shapes/polygon.h"

#include <algorithm>
#include <array>
#include <map>

namespace pontoon
{
/// Quadrilaterals in a plane, whose edges may be curved.
struct QuadMesh
{
  /// In deal.II's order: the corners at (0, 0), (1, 0), (0, 1) and (1, 1) of the unit square.
  using Cell = std::array<unsigned int, 4>;

  /// Two vertices, the lower number first.
  using Edge = std::pair<unsigned int, unsigned int>;
  static Edge edge(unsigned int a, unsigned int b) { return std::minmax(a, b); }

  /// The corners of a cell's edges, counterclockwise.
  static constexpr unsigned int edge_corners[4][2] = {{0, 1}, {1, 3}, {3, 2}, {2, 0}};

  std::vector<Position> vertices;
  std::vector<Cell> cells;
  std::map<Edge, Path> curves;

  /// Splits triangles and quadrilaterals, which run counterclockwise, through their middles.
  static QuadMesh from_polygons(std::vector<Position> vertices,
                                const std::vector<std::vector<unsigned int>> &polygons);

  unsigned int add_vertex(Position position);

  /// Draws the border's edges at one coordinate out to another, in rectangles of up to this size.
  void extend(double Position::*axis, double inner, double outer, double size);

  /// Adds a mesh that lies apart from this one.
  void append(const QuadMesh &other);

  /// The point at @p share of the way along an edge.
  Position along(unsigned int from, unsigned int to, double share) const;

  /// The image of a point of the unit square, by Gordon and Hall's blend of the four edges.
  Position point(std::size_t cell, Position unit) const;

  /// The edges between the chosen cells and the rest of the plane, each from its first vertex to
  /// its second with a chosen cell on the left.
  std::vector<Edge> border(const std::function<bool(std::size_t)> &is_chosen) const;

  /// The closed lines that the whole mesh's border makes.
  std::vector<Polygon> outlines() const;

  /// Moves those of @p edges whose ends lie on an outline onto it, and lets them follow its curves.
  /// Returns the others.
  std::vector<Edge> fit(const std::vector<Edge> &edges, const Polygon &outline);

  /// Makes @p n times @p n cells of each.
  void subdivide(unsigned int n);

  /// Halves all edges, after cutting each cell in two at any corner that is nearly straight. Curves
  /// have to be fitted again.
  void cut_straight_corners();

  /// Cuts each cell at a vertex in three, of which the one at the vertex has half the size. No node
  /// hangs. Returns, for each new cell at the end of the list, the one that it was a part of.
  std::vector<std::size_t> grade_toward(unsigned int vertex);

  /// The place of a corner or an edge at which a cell is flat or inside out, if there is one.
  std::optional<Position> find_fold() const;

  /// Turns cells until neighbours agree on the direction of their edges, as deal.II needs.
  void orient();

private:
  void inherit_curve(Edge part, unsigned int from, unsigned int to, Interval shares);
};
} // namespace pontoon
