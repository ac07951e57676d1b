#pragma once

#include "bodies/forces/line_mesh.h"
#include "bodies/forces/line_solver.h"

#include <pontoon/base/archive.h>

#include <memory>

namespace pontoon
{
/// The water at a point, beside any steady current: its velocity, and the level over it.
struct WaterSample
{
  Vector3 velocity{};
  double level = 0;
};

/// The anchor and the fairlead of a line, or the forces on them.
using Ends = std::array<Vector3, 2>;

/// A line with inertia, drag, and contact and friction on the bed, by lumped masses and Morison's
/// forces. It steps by the backward differences of second order, which are stable at any step and
/// damp what that cannot resolve. Copies are cheap.
class Cable
{
public:
  Cable(const Setting &setting, const Line &line, double fineness);

  /// Brings it to rest in the current, without friction: from its present shape if it has one.
  void hang(const Ends &ends);

  /// Returns false if it has found no balance, which a shorter step will.
  bool advance(double time, const Ends &ends);

  /// Takes the water at its points() now. Between samples that is extrapolated.
  void feel(double time, const WaterSample *samples);

  const Ends &forces() const { return pulls; }
  std::vector<Vector3> points() const;

  /// Of its motion, its stretch and its weight in water, less a constant.
  double energy() const;
  double lying_length() const;

  const LineMesh &mesh() const { return *shape; }

  /// Returns false, and changes nothing, if the archive has a line of other elements or none.
  bool serialize(Archive &archive, const std::string &name);

private:
  /// Plain numbers, as they are stored.
  struct Node
  {
    /// Now, and at the earlier time.
    std::array<Vector3, 2> places, velocities;

    /// Of the element that starts here.
    std::array<double, 2> lengths;
    double tension;

    /// The bed's point under it when that was last looked up, and its normal there.
    Vector3 bed, normal;
    double push;
    Vector3 stuck;

    /// The water's velocity and level, and their first two divided differences in time.
    std::array<std::array<double, 4>, 3> water;
  };

  /// A quantity is its `past` plus `reach` times its rate at the end of a step.
  struct Differences
  {
    double lead, reach;

    template <typename Value>
    Value past(const std::array<Value, 2> &values) const
    {
      return values[0] + lead * (values[0] - values[1]);
    }
  };

  void lay_out(const Ends &ends);
  void find_bed(std::size_t index, const Vector3 &place);

  /// Gives the solver a node's weight, buoyancy and bed, and returns the share of it that is wet.
  double set_up_at_rest(LineSolver &solver, std::size_t index, double level);
  void add_drag(std::size_t index, double wet, const Vector3 &past, double per_way,
                LineSolver::Node &node) const;
  void set_up_in_motion(LineSolver &solver, std::size_t index, double time,
                        const Differences &differences);
  void take_forces(const LineSolver &solver);

  const Setting *setting;
  const Line *line;
  std::shared_ptr<const LineMesh> shape;
  double tolerance;

  std::vector<Node> nodes;
  Ends pulls{};

  /// Of the nodes' two states, and of the last three samples of the water.
  std::array<double, 2> times{};
  std::array<double, 3> sample_times{};
};
} // namespace pontoon
