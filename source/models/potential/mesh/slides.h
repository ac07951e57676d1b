#pragma once

#include "models/potential/mesh/plates.h"
#include "models/potential/mesh/surface_space.h"

#include <map>

namespace pontoon::potential
{
/// How points shift beside sloped hulls and round bodies that roam, as a function of the shape: the
/// levels of the surface's nodes, followed by the movers. See Following::Slide and Roamer.
class Slides
{
public:
  Slides(const std::vector<MeshedHull> &hulls, const Plates &plates, const SurfaceSpace &surface)
      : hulls(hulls), plates(plates), surface(surface), poses(hulls.size())
  {
  }

  /// Lets the x at @p place of an array slide. Its guide goes with the waterline's node that is
  /// nearest to @p y.
  void add(std::size_t place, const Following::Slide &slide, double y);

  /// Lets the x, or else the z, at @p place go with a body's surge and pitch.
  void add(std::size_t place, bool is_x, std::size_t body, const Roamer::Shares &own);

  bool empty() const { return guides.empty() && !has_roamers; }

  /// Moves to a shape, which the functions below then refer to. Returns false if a side has been
  /// turned flat.
  bool update(const double *shape);

  void add_shifts(double *values) const;
  void add_velocities(const double *shape_rates, double *values) const;

  /// The transpose of that: adds the forces on the shape that follow from those on the points.
  void add_shape_forces(const double *forces, double *result) const;

  /// Adds the greatest dx/dz of the side under each guide. Cells there collapse when the surface's
  /// slope is one over that.
  void add_leans(double *values) const;

  struct Guide
  {
    const Side *side;
    std::size_t body;

    /// The places in the shape of its waterline's level, and of its plate's lift.
    unsigned int level, lift;

    double per_level;

    /// Its place at rest, and how far that is from the side's track.
    Position rest;
    double offset;

    /// Its present height on the hull, the side's dx/dz there, and its shift's derivative by pitch.
    double height = 0, slope = 0, per_pitch = 0;
  };
  std::vector<Guide> guides;

  /// That of a guide's side, which sinks with its plate.
  Pose pose_of(const Guide &guide, const double *shape) const;

private:
  /// Each body has three numbers among `amounts`: its surge, and the sine and the cosine less 1 of
  /// its pitch. The guides' shifts follow those of all bodies.
  static constexpr std::size_t per_body = 3;
  std::size_t first_guide() const { return per_body * hulls.size(); }

  unsigned int waterline_node(std::size_t index, unsigned int side, double y);

  /// Finds a guide's place, and returns its shift.
  std::optional<double> follow(Guide &guide, const double *shape) const;

  const std::vector<MeshedHull> &hulls;
  const Plates &plates;
  const SurfaceSpace &surface;

  /// By body and side, the waterline's nodes by their y.
  std::map<std::pair<std::size_t, unsigned int>, std::map<double, unsigned int>> waterlines;

  /// By waterline's node, height and per_level.
  std::map<std::tuple<unsigned int, double, double>, std::size_t> numbers;

  bool has_roamers = false;
  Links shares;
  Vector amounts;
  std::vector<Pose> poses;
  mutable Vector work;
};
} // namespace pontoon::potential
