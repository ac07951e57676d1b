#pragma once

#include "panels/group_solver.h"

namespace pontoon::panels
{
/// The flows round all groups at one frequency, for some cases. A case drives any of the groups'
/// ports, and lets in any of the waves. Each group then also gets the field of all others, through
/// its skeleton.
class Flows
{
public:
  struct Member
  {
    Position origin;
    std::shared_ptr<const GroupSolver::Solution> solution;

    /// Its skeleton's, from that origin. There are none if it is alone.
    std::vector<Vector3> points;

    /// By its inputs and by case. Those of the skeleton are 0 at first.
    Matrix<Single> inputs;
  };

  /// The waves' @p headings follow the ports among each group's inputs.
  Flows(const Green &green, std::vector<Member> members, std::vector<double> headings,
        bool has_drift);

  const std::vector<Member> &groups() const { return members; }

  /// Between the cases: the power that they radiate, over half the frequency. It is a sum of
  /// squares, so no damping that follows from it is negative.
  Matrix<Single> radiation() const;

  /// By case: what its flux would measure of a wave f(z) exp(i k . (x - origin)) that met all
  /// bodies held. That is Haskind's relation.
  std::vector<Complex> excitation(double heading, Position origin) const;

  /// Adds the potential of a group at a point that is as distant as other groups are.
  void add_distant_potential(const Green &green, std::size_t group, const Vector3 &point,
                             Single *sums) const;

  /// The mean force along x and y on a body, its moment about the group's origin, and the power
  /// that it takes in over the frequency.
  struct Drift
  {
    Position force;
    double moment = 0, power = 0;
  };

  /// By group and by body, for a sum of the cases.
  std::vector<std::vector<Drift>> drifts(const std::vector<Complex> &cases) const;

  /// Frees what only the potentials at points need.
  void forget_strengths();

private:
  void couple(const Green &green, bool has_drift);

  Sea sea;
  std::vector<Member> members;
  std::vector<double> headings;

  /// By group: where its points begin among those of all, and the sum of its bodies' charges by
  /// case.
  std::vector<std::size_t> starts{0};
  Matrix<Single> charges;

  /// By point and case: the other groups' field's derivatives by x and by y.
  std::array<Matrix<Single>, 2> slopes;

  /// The part of radiation() that is between groups.
  Matrix<Single> mutual_radiation;
};
} // namespace pontoon::panels
