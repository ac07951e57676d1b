#pragma once

#include "bodies/hydrostatics/hydrostatics.h"
#include "models/potential/dynamics/generalized_normals.h"
#include "models/potential/dynamics/term.h"
#include "models/potential/geometry/resolution.h"

namespace pontoon::potential
{
/// Lets the water come away from a keel, and meet it again, without changing the mesh's topology.
///
/// The underside of a body is taken for a thin mat that floats. While the water presses it against
/// the keel it is part of the body. Once a waterline has fallen to the mat, air can get in, and the
/// mat's Plates are loose: they sink with the water, which then has a free surface under the keel
/// to within the mat's thickness. That thickness goes to 0 with the cells' size.
///
/// A plate's lift a and its momentum p are further Hamiltonian coordinates. It may close its gap no
/// faster than -a / cushion_time. What p has beyond that velocity is an impulse on the keel, which
/// is spent within the same time: the impact is inelastic, and its loss is counted.
///
/// The surface has to run on from the open water to the mat's rim. So ties keep a plate that has
/// left the keel from sinking far below the surface beside it. Where that surface falls below the
/// rim, the mesh is filled up to a thin layer. Only the kinetic energy sees the filling, so mass
/// and energy are kept, and the lower pressure of the true level draws the plate down.
class DryKeels : public Term
{
public:
  DryKeels(const Discretization &space, const GeneralizedNormals &normals,
           const Resolution &resolution);

  /// By body, 1 while its plates are loose and otherwise 0.
  Vector looseness;
  bool is_loose(std::size_t body) const { return looseness[body] != 0; }

  /// The plates that are loose, and by mover the mass of a plate.
  std::vector<std::size_t> loose_plates() const;
  Vector masses;

  const double cushion_time;

  /// A body whose plates are fixed and have to be loose in a shape; and whether loose ones need
  /// not.
  std::optional<std::size_t> newly_vented(const double *shape) const;
  bool is_sealed(std::size_t body, const double *shape) const;

  /// Takes a shape to that of the mesh, and then its rate likewise. The result lasts until the next
  /// call of the three.
  const double *fill(const double *shape);
  const double *fill_rates(const double *shape_rates);

  /// The transpose: takes the forces on the mesh's shape to those on the true one.
  void fill_forces(double *forces) const;

  /// Adds the forces of gravity and of the ties on the shape, and returns their energy.
  double add_forces(const double *shape, double *forces) const override;

  /// What the plates give to the water's volume, which is never positive.
  double volume(const double *shape) const override;

  /// The volume of air under a keel.
  double air(std::size_t body, const double *shape) const;

  /// The part of the mat that has left a keel stands for water, whose weight is no load.
  void add_loads(Loads &loads, const double *shape) const override;

private:
  /// A node of the surface near a body. Its cell's height over that at rest is 1 plus a sum over
  /// the shape, whose first term is for its own level.
  struct Column
  {
    unsigned int node;
    std::vector<SparseRows::Term> stretch;

    /// The point of the keel that its floor goes with, and the stretch per unit of that's rise.
    Vector3 keel;
    double per_rise;
  };

  /// A place at which the water is kept from getting thinner than a share of the mat: a sum of
  /// columns, and the nodes that are raised together for it.
  struct Probe
  {
    std::vector<SparseRows::Term> columns;
    std::vector<unsigned int> nodes;
    double share_of_mat = 1;
    double per_level = 0;
  };

  /// What fill() has done for a probe, as a derivative by the shape that it found.
  struct Filling
  {
    const Probe *probe;
    std::vector<SparseRows::Term> terms;
  };

  /// A plate at the rim, and the nodes near it with their shares of its area.
  struct Tie
  {
    std::size_t plate = 0;
    double draft = 0;
    double area = 0;
    std::vector<SparseRows::Term> levels;
    std::vector<unsigned int> waterline;
  };

  struct Mat
  {
    double thickness = 0;

    /// The share of its height at rest below which a column is filled, and the draft that
    /// this is a share of.
    double least_share = 0;
    double draft = 0;

    std::vector<Column> columns;
    std::vector<Probe> probes;
    std::vector<Tie> ties;
  };

  void weigh_plates();
  void find_columns(std::size_t body);
  void find_probes(std::size_t body);
  void find_ties(std::size_t body);
  double add_weight(std::size_t body, const double *shape, double *forces) const;
  double add_ties(std::size_t body, const double *shape, double *forces) const;
  static double share_of(const Column &column, const Attitude &attitude, const double *shape);

  double lowest_share(std::size_t body, const double *shape) const;

  const Discretization &space;
  const Plates &plates;
  const Vector &areas;

  std::vector<Mat> mats;

  /// By mover, the hull at rest times a plate's hat, and the integral of the normal times that hat
  /// and each other one of its hull.
  std::vector<Hydrostatics> pieces;
  std::vector<std::vector<Vector3>> overlaps;

  /// Of the last fill(), in their order.
  std::vector<Filling> fillings;
  Vector work;
};
} // namespace pontoon::potential
