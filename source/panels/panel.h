#pragma once

#include "shapes/surface/facets.h"

#include <memory>

namespace pontoon::panels
{
/// A flat part of one facet.
struct Piece
{
  Piece(Corners corners, const Vector3 &normal);

  Corners corners;
  Vector3 normal, middle{};
  double area = 0, radius = 0;
};

/// The area of some pieces, with its moments about its middle.
struct Moments
{
  explicit Moments(const std::vector<Piece> &pieces);

  /// The mean of the product of the distances along two directions.
  double spread(const Vector3 &one, const Vector3 &other) const;

  /// The mean of the normal times the distance along a direction.
  Vector3 bend(const Vector3 &direction) const;

  double area = 0;
  Vector3 middle{};

  /// The mean of the normal, which is shorter than 1 where the pieces are curved.
  Vector3 normal{};

private:
  std::array<Vector3, 3> spreads{}, bends{};
};

/// Two unit vectors across a normal. The first is level, or along @p x_axis on a level face.
std::array<Vector3, 2> tangents_of(const Vector3 &normal, const Vector3 &x_axis);

/// A part of a hull with one unknown, the potential at its centre. It is made of the hull's own
/// facets, whether those are far smaller or far larger, so it need not be flat, nor match its
/// neighbours.
struct Panel
{
  /// The @p pieces are of one smooth patch, and turn by well under a right angle.
  Panel(std::vector<Piece> pieces, std::size_t body, std::size_t patch);

  /// A point of a waterplane that stands for an area of it. It has no pieces.
  Panel(const Vector3 &point, double area);

  Panel mirrored(const Plane &plane) const;

  std::shared_ptr<const std::vector<Piece>> pieces;
  std::size_t body = 0, patch = 0;

  /// The point of the hull that is nearest to its middle, and the outward normal there.
  Vector3 centre{}, normal{};

  /// A rule of one point, which is exact for the volume.
  Vector3 node{}, doublet{};

  /// A rule of four, which is exact for quadratics. Each has its outward normal times its area.
  std::array<Vector3, 4> points{}, areas{};

  double area = 0;

  /// Its pieces lie within this distance of the centre.
  double radius = 0;
};
} // namespace pontoon::panels
