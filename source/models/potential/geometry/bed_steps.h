#pragma once

#include "models/potential/geometry/axis.h"
#include "models/potential/geometry/hull.h"

#include <pontoon/models/potential/geometry.h>

namespace pontoon::potential
{
/// The bed as a staircase along x, and the layers between it and the keel plane.
///
/// A step has a ledge at its top, and a riser from there down to its toe. The layers of the tread
/// above run on over the ledge, and the tread below has further ones that end on the riser. Within
/// the step's reach they all return to the tread's own proportions. The columns stand upright on
/// the ledge, so beside a riser that leans they are sheared.
class BedSteps
{
public:
  /// A bed steeper than this has a step, or is not for columns.
  static constexpr double steepest_slope = 3;

  /// One tread, unless @p takes_steps. Throws IrregularShape.
  BedSteps(const Setting &setting, const MeshSizes &sizes, const std::vector<MeshedHull> &hulls,
           bool takes_steps);

  /// Gives the treads their layers. The highest has @p top, and all are in multiples of @p group,
  /// of which @p merged make one of the coarse mesh.
  void lay(const Axis &top, unsigned int group, unsigned int merged);

  struct Step
  {
    /// Of the ledge, and how much further the toe is.
    double x;
    double lean;

    /// The depth at the ledge, and at the toe.
    double cover;
    double depth;

    bool falls;
    double reach;

    /// What the cells at the ledge should measure, and the least length of the water or solid
    /// there.
    double size;
    double feature;

    /// The layers above the ledge, and those on the riser.
    Axis above{};
    Axis riser{};
  };

  /// From left to right. Step i lies between the treads i and i + 1.
  std::vector<Step> steps;

  /// The bed's other corners, in two dimensions.
  std::vector<Relief::Bend> bends;

  /// What the user should know about steps that were moved.
  std::vector<std::string> notes;

  unsigned int at(double x) const;
  unsigned int n_layers(unsigned int tread) const { return treads[tread].layers.n_cells(); }

  /// How closely a column follows the risers at the left and the right end of its tread.
  using Weights = std::array<double, 2>;
  Weights weights(unsigned int tread, double x) const;

  /// The depth at the foot of a column.
  double depth(unsigned int tread, Position position, const Weights &weights) const;
  double depth(Position position) const;

  /// The share of that which is cover: at a ledge, that is the same depth on both sides.
  double cover_share(unsigned int tread, const Weights &weights) const;
  double cover(Position position) const;

  /// The plane with a given number of layers above it.
  struct Plane
  {
    /// The share of the way from the keel plane to the bed.
    double down;

    /// The share of the keel plane's rise that it takes part in.
    double mobility;

    /// Along x, from the column's place.
    double shift;
  };

  /// @p keel_share is the keel plane's depth over the cover.
  Plane plane(unsigned int tread, unsigned int index, const Weights &weights,
              double keel_share) const;

  /// Where the bed changes most between two nodes, if that is more than columns can follow and is
  /// no step of this staircase.
  std::optional<Position> find_unmeshed_cliff() const;

private:
  struct Tread
  {
    /// Between the ledges, and without the risers.
    Interval x;
    Interval bed_x;
    Axis layers{};
  };

  void add_step(const Relief::Cliff &cliff, const std::vector<MeshedHull> &hulls);

  /// Where a step at @p x has to stand, so that it leaves no sliver of a column under the surface.
  double clear_place(double x, double size, const std::vector<MeshedHull> &hulls);

  void find_reach(unsigned int index, const std::vector<MeshedHull> &hulls);

  /// The step at one end of a tread, if the tread lies at its toe.
  const Step *riser_at(unsigned int tread, unsigned int end) const;

  const Setting &setting;
  const MeshSizes &sizes;
  std::vector<Tread> treads;
};
} // namespace pontoon::potential
