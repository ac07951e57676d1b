#pragma once

#include "panels/group.h"
#include "panels/interaction.h"
#include "panels/skeleton.h"

#include <deque>
#include <mutex>

namespace pontoon::panels
{
/// Green's identity on one set of a group's panels, which serves a band of frequencies:
///
///     4 pi phi - integral of (phi dG/dn + f G) = 4 pi (the potential that comes in).
///
/// It is met just outside each panel's centre. Flows that are even and odd in each mirror are
/// solved for apart.
///
/// The left side also makes a flow inside the hull, which should be none, but could resonate at the
/// "irregular" frequencies. Sources on the waterplane, in proportion to that flow, damp it as a
/// beach would.
class GroupSolver
{
public:
  /// No wave is shorter than @p wavelength. Without @p has_waves it is for an infinite frequency.
  GroupSolver(const Group &group, std::vector<Panel> panels, double wavelength, bool has_waves);

  /// At one frequency, by symmetry.
  struct Equations
  {
    Matrix<Single> factors;
    std::vector<Pivots> pivots;

    /// The part of the ports' right sides that is due to the waves.
    Matrix<Single> sides;
  };
  Equations equations(const Green &green) const;

  /// A group's inputs are its ports, and then these: a wave f(z) exp(i k . x) from each heading,
  /// the given fields, and those of a skeleton's points.
  struct Inputs
  {
    std::vector<double> headings{};
    Fields fields{};
    const Skeleton *skeleton = nullptr;
  };

  /// These are by body, and have a column for each input.
  struct Solution
  {
    /// By panel and then by port; Layer::kochin(); and Skeleton::charges().
    std::vector<Matrix<Single>> strengths, kochins, charges;

    /// From the other bodies and the given fields. They are empty if there are neither.
    std::vector<Feelers::Forms> loads;

    /// By port, what it measures; and what it would of each heading's wave alone.
    Matrix<Single> ports, undisturbed;
  };
  Solution solve(const Green &green, const Equations &equations, const Inputs &inputs,
                 bool has_drift) const;

  /// The potential of the group's layers at points of the water.
  Matrix<Single> potentials(const Green &green, const Solution &solution,
                            const std::vector<Vector3> &points) const;

  /// By body, its panels alone.
  const std::deque<Layer> &layers() const { return bodies; }

  /// With their images, and the lid's points.
  const std::vector<Panel> &panels() const { return whole.panels; }

private:
  /// By panel of `whole` and by input.
  Matrix<Single> incoming(const Sea &sea, const Inputs &inputs) const;
  Matrix<Single> potentials_on_panels(const Equations &equations, Matrix<Single> sides) const;
  void fill_row(const Green &green, std::size_t row, Single *sources, Single *doublets) const;
  void add_loads(const Green &green, Solution &solution) const;
  void add_loads(const Inputs &inputs, Solution &solution) const;

  const Group &group;

  /// The panels of one side of the mirrors, those of them that are of a hull, and the copies of
  /// them.
  const std::size_t n, n_wet, n_copies;
  const Layer whole;

  /// By body: its panels alone, and their places in `whole`.
  std::deque<Layer> bodies;
  std::vector<std::vector<std::size_t>> places;

  /// Of each pair of bodies, the lesser first, once the mean drift is asked for.
  const double wavelength;
  mutable std::once_flag has_interactions;
  mutable std::deque<Interaction> interactions;

  Layer::Rankine steady;

  /// By symmetry, the part of `whole.measures` that has it.
  Matrix<Single> measures;

  /// Between the bilges: the flow that a doublet drives under a rigid lid. That is the vortices'
  /// own, and no part of the slip.
  Matrix<Single> own_slips;
};
} // namespace pontoon::panels
