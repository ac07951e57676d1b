#pragma once

#include <pontoon/base/errors.h>
#include <pontoon/models/potential/geometry.h>

namespace pontoon::potential
{
/// A coarse mesh with a chart for each cell, from which the built-in geometries make deal.II's
/// triangulation and its manifolds. In two dimensions all y are 0.
class Blocks
{
public:
  virtual ~Blocks() = default;

  /// In deal.II's order. A section uses the first four of each.
  struct Block
  {
    std::array<unsigned int, 8> vertices{};
    std::array<unsigned int, 6> names{};
  };

  /// The point of the still water that one of the unit cell stands for.
  virtual Vector3 chart(std::size_t block, const Vector3 &unit) const = 0;

  /// How often the cells that touch a point are to be halved.
  virtual unsigned int levels(std::size_t block, const Vector3 &unit) const = 0;

  /// The blocks have to outlive the triangulation's use.
  template <int dim>
  void fill(dealii::Triangulation<dim, dim> &triangulation) const;

  std::vector<Vector3> vertices;
  std::vector<Block> blocks;

  /// How often all cells are halved first. Every rank holds all blocks, but only its own cells.
  unsigned int global_refinements = 0;
};

/// A shape that one geometry cannot mesh, though another may.
class IrregularShape : public InputError
{
public:
  using InputError::InputError;
};

/// What the cells at a corner count for in MeshSizes::corner_levels(), as a multiple of their size.
/// The solid turns by @p angle there, and the cells' floors have a slope of up to @p shear.
double corner_weight(double angle, double shear);
} // namespace pontoon::potential
