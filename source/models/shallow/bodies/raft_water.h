#pragma once

#include "models/shallow/bodies/channel.h"

#include <functional>

namespace pontoon::shallow
{
/// A value for each velocity of RaftWater.
using Four = std::array<double, 4>;

inline double dot(const Four &a, const Four &b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

/// The Channel under a Raft. At the distance s from the middle, with c that of the centre of
/// gravity, the keel has risen by heave - (s - c) pitch, and the discharge is
///
///     Q + shift_t keel - heave_t s + pitch_t (s / 2 - c) s.
class RaftWater
{
public:
  enum Velocity : Index
  {
    flow,
    shift,
    heave,
    pitch
  };

  /// The bed is taken as straight in each slice, from where it is at the shift @p rest_shift.
  RaftWater(const Setting &setting, const Channel &channel, double rest_shift, bool dispersive);

  /// The first entry of the place has no meaning.
  Four place{}, velocities{};

  /// Lagrange's equations are inertia * accelerations = forces. These have the kinetic energy's own
  /// terms, those of the water that passes the faces, and the weight of the water that the keel
  /// lifts.
  struct Terms
  {
    std::array<Four, 4> inertia{};
    Four forces{};
  };
  Terms terms() const;

  /// What each velocity adds to the discharge at a face, under a surface at this level.
  Four shares(Index face, double level) const;

  /// Its accelerations and head are left zero.
  Column face_column(Index face) const { return column(ends[face]); }

  /// Visits each slice and its column, given the total head at the left face.
  void walk(const Four &accelerations, double total_head,
            const std::function<void(const Channel::Slice &, const Column &)> &visit) const;

  /// At a distance from the middle.
  double rise(double offset) const { return place[heave] - (offset - centre) * place[pitch]; }

  /// Over the density. The volume is what the keel has given to the water.
  double energy() const;
  double momentum() const;
  double volume() const { return length * rise(0); }

  double narrowest_gap() const;

private:
  Four discharges(double offset, double top) const;
  Column column(const Channel::Slice &slice) const;

  /// The water of a slice, and how it goes with the velocities.
  struct Piece;
  Piece piece(const Channel::Slice &slice) const;

  std::vector<Channel::Slice> slices;
  std::array<Channel::Slice, 2> ends;
  double rest_shift, middle, length, centre, gravity;
  bool dispersive;
};
} // namespace pontoon::shallow
