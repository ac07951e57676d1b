#pragma once

#include "panels/flows.h"

#include <map>
#include <mutex>

namespace pontoon::panels
{
/// Bodies in a sea of one depth, by boundary elements. Any thread may ask for any frequency, and
/// the answer does not depend on what else was asked for.
///
/// Its ports are six motions of each body, and then all bilges; see Ports.
class LevelSea
{
public:
  /// The depth may be infinite. A @p quay is an upright wall without end, whose normal points into
  /// the land.
  LevelSea(std::vector<WettedBody> bodies, double depth, std::optional<Plane> quay);

  struct Question
  {
    /// The angular frequency squared over gravity. If it is infinite there are no headings and no
    /// points.
    double nu;

    /// It divides the panels' sizes.
    double refinement;

    /// Each wave has the potential f(z) exp(i k . (x - origin)) before it meets anything.
    std::vector<double> headings{};
    Position origin{};

    /// Of the still surface.
    std::vector<Position> points{};

    bool has_drift = false;

    /// It holds the points at which Solving::influence() will be asked for.
    std::optional<Box> surroundings{};

    /// Whether Answer::potentials_at is wanted.
    bool keeps_flows = false;
  };

  /// The cases are the ports, and then the waves and any Fields with all ports held. The potentials
  /// lack those fields.
  struct Answer
  {
    /// By port and by point, for each case. A point inside a hull has NaN.
    Matrix<Complex> ports, potentials;

    /// By port and heading, what it measures of the wave alone.
    Matrix<Complex> froude_krylov;

    /// By body, for a sum of the cases: the mean force along x and y, and the moment about the
    /// vertical through its centre, per unit density.
    std::function<std::vector<Vector3>(const std::vector<Complex> &)> drifts;

    /// The potentials at other points, for as long as the sea lives.
    std::function<Matrix<Complex>(const std::vector<Position> &)> potentials_at{};
  };
  Answer operator()(const Question &question) const;

  struct Cost
  {
    /// On all hulls, and in the largest system of equations.
    std::size_t panels = 0, equations = 0;

    /// What is kept for a band of frequencies, and what a thread needs for one.
    double kept_bytes = 0, working_bytes = 0;

    /// Roughly, in floating-point operations.
    double work = 0;

    /// What the mean drift adds to those.
    double drift_bytes = 0, drift_work = 0;
  };

  /// Nothing if a system would have over `most_equations`. It is quick.
  std::optional<Cost> cost(double nu, double refinement) const;
  static constexpr std::size_t most_equations = 15'000;

  /// Visits each panel of the hulls. Its points are where they lie once they are shifted and then
  /// multiplied by the unit.
  using Visit = std::function<void(const Panel &, Position shift, double unit)>;
  void for_each_panel(double nu, double refinement, const Visit &visit) const;

  /// See Ports::slips().
  std::vector<SixDof> slips() const;

private:
  friend class Solving;

  /// Groups that are the same but for their places share one of these, and with it their solution.
  struct Kind
  {
    Group group;
    double clearance;
  };

  struct Member
  {
    std::size_t kind;
    Position origin;

    /// For each of its bodies the one that it is, or is the image of in the quay.
    std::vector<std::size_t> bodies;
    std::vector<bool> is_image;
  };

  /// A kind, the wavelength that its panels are for, and their refinement.
  using Key = std::tuple<std::size_t, double, double>;
  Key key_of(std::size_t kind, const Sea &sea, double refinement) const;

  /// The further refinement that simple hulls can have for next to nothing.
  double gift(std::size_t kind, double wavelength) const;

  const std::optional<std::vector<Panel>> &panels_for(const Key &key) const;
  const GroupSolver &solver_for(const Key &key) const;

  /// All lengths are in this unit, so that single precision holds them.
  double unit;
  double depth;
  std::optional<Plane> quay;
  std::deque<Kind> kinds;
  std::vector<Member> members;

  /// By body, where its bilges begin among the ports; and at last the number of ports.
  std::vector<std::size_t> first_bilges;

  struct Prepared
  {
    std::once_flag is_cut, is_ready;
    std::optional<std::vector<Panel>> panels;
    std::optional<GroupSolver> solver;
  };
  Prepared &prepared(const Key &key) const;
  mutable std::mutex mutex;
  mutable std::map<Key, Prepared> cache;
};
} // namespace pontoon::panels
