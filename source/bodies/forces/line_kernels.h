#pragma once

#include "bodies/forces/line_mesh.h"
#include "bodies/forces/line_solver.h"

// What the forces on the nodes of Cables are, for their LineSolver.
namespace pontoon::bundle
{
/// A LineMesh::Node and the element that starts there.
struct alignas(sizeof(Lanes)) NodeMake
{
  Lanes weight{}, mass{}, displaced_mass{}, added_mass[2]{}, drag[2]{}, thickness{};

  /// The load that presses it through the bed's layer over the thickness of that; how far the layer
  /// reaches above the bed; and by what time its damping leads.
  Lanes bed_stiffness{}, bed_lift{}, bed_lead{};

  Lanes length{}, stiffness{}, compliance{};
};

/// Nothing but lanes, in the order in which they are stored.
struct alignas(sizeof(Lanes)) NodeState
{
  /// Now, and at the earlier time.
  Triple places[2], velocities[2];

  /// Of the element that starts here.
  Lanes lengths[2]{};
  Lanes tension{};

  /// The bed's point under it when that was last looked up, and its normal there.
  Triple bed, normal;
  Lanes push{};
  Triple stuck;

  /// The water, and its first two divided differences in time.
  struct Water
  {
    Triple velocity;
    Lanes level{};
  } water[3];
};

/// A quantity is its past() plus `reach` times its rate at the end of a step.
struct Differences
{
  Differences() = default;

  /// For a step that is @p ratio times as long as the one before.
  Differences(double step, double ratio)
      : ratio(ratio), lead(ratio * ratio / (1 + 2 * ratio)),
        reach(step * (1 + ratio) / (1 + 2 * ratio))
  {
  }

  Triple past(const Triple (&values)[2]) const
  {
    return values[0] + lead * (values[0] - values[1]);
  }

  double ratio = 0, lead = 0, reach = 0;
};

/// All of some lines that is not their state. Their fairleads are the last node. A line with fewer
/// nodes than the others begins with some that are held at its anchor, and a lane without a line
/// repeats the first.
struct Workshop
{
  Workshop(const Setting &setting, const std::vector<const Line *> &lines, double fineness);

  /// The index of a lane's line, and that of the node at its anchor.
  std::size_t line_in(std::size_t lane) const { return lane < lines.size() ? lane : 0; }
  std::size_t anchor_of(std::size_t lane) const
  {
    return makes.size() - meshes[line_in(lane)].nodes.size();
  }

  const Setting &setting;
  std::vector<const Line *> lines;
  std::vector<LineMesh> meshes;
  std::vector<NodeMake> makes;
  LineSolver solver;

  Lanes height{}, per_layer{}, least_tension{}, friction{}, stretch_lag{};
  double fineness;

  /// The anchors and the fairleads at the end of the step that is being tried, and that step.
  Triple ends[2];
  double time = 0;
  Differences differences;
};

/// Sets up the solver for rest, at its nodes' present places. Each node is held there with
/// @p restraint times its load over the line's height.
void set_up_at_rest(Workshop &shop, const NodeState *nodes, const Lanes &restraint);

/// Gives the solver a guess for the end of the step.
void predict(Workshop &shop, const NodeState *nodes);

/// Sets it up there. @p ages are those of the last two samples of the water at that time.
void set_up_in_motion(Workshop &shop, const NodeState *nodes, std::array<double, 2> ages);

/// Takes the solver's answer. The present state becomes the earlier one if it @p shifts.
void take_step(const Workshop &shop, bool shifts, NodeState *nodes);
} // namespace pontoon::bundle
