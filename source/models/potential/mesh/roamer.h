#pragma once

#include "mechanics/attitude.h"
#include "models/potential/geometry/hull.h"

#include <pontoon/models/potential/geometry.h>

#include <map>

namespace pontoon::potential
{
/// How the mesh goes with a body that does more than heave, whatever its geometry.
///
/// The water over and under the hull drifts with it, and a band round it takes up the
/// difference. On a level bed the bed's nodes slip along; on any other they stay, and the cells
/// shear. Points turn with the body by the share that they have in its heave, as if they were at
/// their MeshedHull::lever().
class Roamer
{
public:
  Roamer(const Setting &setting, const MeshSizes &sizes, const std::vector<MeshedHull> &hulls,
         std::size_t body);

  /// In a section a point gains surge * (the body's surge) along x, and turn * (what the pitch does
  /// to `lever`).
  struct Shares
  {
    double surge;
    Position turn;
    Position lever;
  };
  Shares shares(const MeshedHull &hull, const Vector3 &point, const Following &following) const;

  /// The same in a basin; see Swings.
  struct Swing
  {
    double drift, lean, heave;
    Position arm;
    Vector3 lever;
  };
  Swing swing(const Vector3 &point, const Following &following) const;

  /// Of the surface's point that rests here.
  double carry(Position foot) const;

  /// How far a drift from the mesh's rest moves the hull.
  double strain(const Sextet &drift) const;

  /// The strain up to which the cells keep a fair shape.
  double leash = 0;

  /// An index of hulls_of().
  std::size_t body;

private:
  /// These find the bands, and return the narrowest.
  double lay_section(const Setting &setting, const std::vector<MeshedHull> &hulls, double wanted);
  double lay_basin(const Setting &setting, const std::vector<MeshedHull> &hulls, double wanted);

  double heave_share(const Following &following) const;

  Interval ends;
  Vector3 centre;

  /// In a basin: the hull's plan, and what has to stay in its place.
  std::optional<Region> plan;
  std::vector<Path> obstacles;
  Rectangle basin;
  mutable std::map<std::pair<double, double>, double> carries;

  /// The width of the band on each side.
  std::array<double, 2> bands{};

  bool slips = false;

  /// Then points go with the hull by their share in its heave alone.
  bool is_submerged = false;
};

std::vector<Roamer> roamers_of(const Setting &setting, const MeshSizes &sizes);
} // namespace pontoon::potential
