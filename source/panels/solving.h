#pragma once

#include "panels/level_sea.h"

namespace pontoon::panels
{
/// The work on one question to a LevelSea. If the question has `surroundings` it keeps its factors,
/// and can be asked again and again with other fields. All that it takes and gives is in the
/// user's units.
class Solving
{
public:
  Solving(const LevelSea &owner, LevelSea::Question question);

  LevelSea::Answer answer(const Fields &fields = {});

  /// Of all the hulls' layers, for the cases of an answer.
  Matrix<Single> strengths(const Fields &fields);

  /// Its product with the strengths is the layers' potential at these points of the water.
  Matrix<Single> influence(const std::vector<Vector3> &points) const;

private:
  using Member = LevelSea::Member;

  /// What serves all groups of a kind.
  struct Kind
  {
    const GroupSolver *solver;
    std::optional<Skeleton> skeleton{};
    std::optional<GroupSolver::Equations> equations{};
  };

  /// A real body among the groups.
  struct Place
  {
    std::size_t group, body;
    Position centre;
  };

  Green::Range range() const;
  double greatest_draft() const;

  /// Calls @p visit with each port of a group, a port that it stands for, and the factor between
  /// the two.
  template <typename Visit>
  void for_each_port(const Member &member, const Visit &visit) const;

  /// Of a wave of `headings` at a place of the surface.
  Complex wave_at(std::size_t wave, Position place) const;

  /// The case's potential in the user's units, over the unit times that in the sea's own.
  double scale(std::size_t index) const;

  /// As a group sees them, from its origin and with their images in the quay.
  Fields seen_from(Position place, const Fields &fields) const;

  Flows solve_groups(const Fields &fields, bool has_drift);

  Matrix<Complex> ports_of(const Flows &flows) const;
  Matrix<Complex> froude_krylov(const Flows &flows) const;
  Matrix<Complex> potentials_of(const Flows &flows) const;
  void add_potentials(const Flows &flows, std::size_t index, const std::vector<Vector3> &points,
                      Matrix<Single> &sums) const;

  std::vector<Place> places() const;
  decltype(LevelSea::Answer::drifts) drifts_of(const std::shared_ptr<const Flows> &flows,
                                               const Matrix<Complex> &ports,
                                               const Fields &fields) const;

  const LevelSea &owner;
  const LevelSea::Question question;
  const Sea sea;
  const Position origin;
  const std::size_t n_ports;

  /// With those of the waves that a quay sends back.
  std::vector<double> headings;
  const Green green;
  std::vector<Kind> kinds;
};
} // namespace pontoon::panels
