#pragma once

#include "models/potential/mesh/links.h"
#include "models/potential/mesh/mesh.h"
#include "models/potential/mesh/plates.h"

namespace pontoon::potential
{
/// The ALE map: the places of some points of the mesh as a function of the shape, which is the
/// levels of the surface's nodes followed by the movers. It serves sections and basins alike.
///
/// A point first rises by its shares of the level, and of the heave and the tilt of hulls. Then it
/// shifts in plan, by shares of what riders do. A rider is a point that stays on a line of a hull,
/// an upright one or one of a sloped side, at the height that the point has come to. So the nodes
/// of a hull stay on it wherever the waterline takes them, and a column of cells leans, and never
/// folds, however thin its water gets.
///
/// The shares are found once. The points' coordinates lie anywhere in one array.
class Deformation
{
public:
  Deformation(const std::vector<MeshedHull> &hulls, const Plates &plates,
              const std::vector<DeformationZone> &zones, std::size_t n_levels);

  /// Of a point's coordinates. It has no x if it cannot shift, and no y in a section.
  struct Places
  {
    std::optional<std::size_t> x, y;
    std::size_t z;
  };

  /// Lets a height rise by a share of a level.
  void add_level(std::size_t z, std::size_t node, double share) { rises.add(z, node, share); }

  void reserve(std::size_t n_shares) { rises.reserve(n_shares); }

  /// Lets a point go with the hulls. It tilts as its MeshedHull::lever() does, unless it is its
  /// own.
  void add(const Vector3 &rest, const Following &following, const Places &places,
           bool is_own_lever = false);

  /// Until this is set, all plates are taken to lie on their keels.
  bool has_lifts = false;

  /// Takes @p values from the points' rest to their places in a shape, which the functions below
  /// then refer to. Returns false if a hull's side has been turned flat.
  bool place(const double *shape, double *values);

  /// Takes @p values from 0 to their velocities.
  void add_velocities(const double *shape_rates, double *values) const;

  /// The transpose: adds the forces on the shape that follow from @p forces, which it spoils.
  void add_shape_forces(double *forces, double *result) const;

private:
  /// A height, and the lever whose rise it has, from the centre of gravity.
  struct Riser
  {
    unsigned int z;
    Vector3 lever;
  };

  /// A side, and the direction in which its x counts. It is null for an upright line.
  struct Track
  {
    const Side *side = nullptr;
    Position direction{};
  };

  struct Rider
  {
    /// In a section y is x, and gets nothing.
    unsigned int x, y, z;
    double share;

    /// Where it rests, from the centre of gravity, and the height at which its point does.
    Vector3 rest;
    double rest_z;

    Track track;

    /// Where it is now, from the centre, and how far it goes in plan as it rises by 1.
    Vector3 arm{};
    Position lean{};
  };

  /// What goes with one hull.
  struct Train
  {
    std::vector<Riser> risers;
    std::vector<Rider> riders;

    /// To the riders from the shape. Their lines sink with the plates.
    Links lifts;
    Attitude attitude;
  };

  void add_rider(std::size_t hull, const Vector3 &rest, const Following &following,
                 const Places &places, double share, const Vector3 &start, const Track &track);

  /// Moves a rider to where it has risen by so much more than the centre has.
  static bool ride(Rider &rider, const Attitude &attitude, double rise);

  /// By rider, from a shape or its rate.
  const Vector &lifts_of(const Train &train, const double *shape) const;

  const std::vector<MeshedHull> &hulls;
  const Plates &plates;
  const std::vector<DeformationZone> &zones;
  const std::size_t n_levels;

  Links rises, lifts;
  std::vector<Train> trains;
  mutable Vector work;
};
} // namespace pontoon::potential
