#pragma once

#include "base/dense.h"
#include "bodies/hydrostatics/statics.h"
#include "bodies/multibody/multibody.h"

namespace pontoon
{
/// The bodies that float in all motions, in groups that lines, joints or fenders hold together.
std::vector<std::vector<std::size_t>> groups_of(const Setting &setting);

/// Some bodies in still water with all that holds them, as one system, while all others are at
/// rest. Its vectors and matrices have the six motions of each of its bodies in turn.
class Assembly
{
public:
  Assembly(const Setting &setting, std::vector<std::size_t> bodies);

  Eigen::Index size() const { return 6 * bodies.size(); }
  Eigen::VectorXd rest() const { return Eigen::VectorXd::Zero(size()); }
  Kinematics at(const Eigen::VectorXd &place) const;

  /// Of the water and the elements.
  Eigen::VectorXd forces(const Eigen::VectorXd &place) const;

  /// The joints' constraints, their derivatives by row, and their multipliers that best balance the
  /// free motions.
  Constraints constraints(const Eigen::VectorXd &place) const;
  Eigen::MatrixXd slopes(const Eigen::VectorXd &place) const;
  std::vector<double> multipliers(const Eigen::VectorXd &place) const;
  std::vector<double> multipliers(const Eigen::VectorXd &place, const Eigen::VectorXd &loads) const;

  /// The least change of the free motions that closes the joints' gaps, if any does. A motion
  /// changes in proportion to its @p ease.
  std::optional<Eigen::VectorXd> join(Eigen::VectorXd place, const Eigen::VectorXd &ease) const;

  /// By column, the displacements that the freedoms and the joints allow. They are orthonormal in
  /// the units of `scales`.
  Eigen::MatrixXd allowed(const Eigen::VectorXd &place) const;

  /// Minus the derivatives of the forces, with the joints' loads held, by the displacements and by
  /// their rates.
  Eigen::MatrixXd stiffness(const Eigen::VectorXd &place) const;
  Eigen::MatrixXd damping() const;

  /// The bodies' own.
  Eigen::MatrixXd inertia() const;

  /// With a guess at the added mass, from the longest period down. A motion that nothing restores
  /// has the frequency 0.
  struct Mode
  {
    double frequency;

    /// The body and the motion that have most of its energy.
    std::size_t body, motion;
  };
  std::vector<Mode> natural_modes() const;

  const Setting &setting;
  const std::vector<std::size_t> bodies;
  std::vector<Statics> statics;

  /// The length of the longest body; and that for a shift, 1 for a turn, and 0 if it is not free.
  double length = 0;
  Eigen::VectorXd scales;

  /// Indices of Setting::joints.
  std::vector<std::size_t> joints;

private:
  std::optional<Eigen::Index> first_of(Carrier body) const;
  Eigen::VectorXd gather(const BodyVector &values) const;
  std::vector<double> least_squares(const Eigen::MatrixXd &rows,
                                    const Eigen::VectorXd &lacks) const;

  /// Adds minus the derivatives of forces that depend on two carriers alone.
  void differentiate(const Kinematics &at, std::array<Carrier, 2> carriers, bool by_rates,
                     const std::function<void(const Kinematics &, ForceSum &)> &add_forces,
                     Eigen::MatrixXd &matrix) const;

  std::vector<std::unique_ptr<const Element>> elements;
};
} // namespace pontoon
