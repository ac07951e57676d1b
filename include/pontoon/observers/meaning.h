#pragma once

#include <cstddef>

namespace pontoon
{
/// What a figure measures.
enum class Observable
{
  /// A plugin's own.
  other,

  /// Of the surface, as a run-up or a wave's height is; and one wave's over the incident one's.
  level,
  ratio,

  // Each of these is along or about Meaning::motion.
  displacement,
  load,
  impulse,
  added_mass,
  damping,

  tension,

  /// What dampers take, and what passes onto a deck: as a rate or as a total.
  energy,
  overtopping,

  period,

  /// Of the current; the height of a keel over the bed; and the land that got wet.
  speed,
  clearance,
  area,

  /// When or how often something happened.
  event,

  /// What is left of a budget, and the size and cost of the computation.
  drift,
  cost
};

/// Where it is measured.
struct Place
{
  enum Kind
  {
    basin,
    incident_wave,
    reflected_wave,
    transmitted_wave,
    left_wall,
    right_wall,
    side_wall,
    shore,
    body,
    line,
    joint,
    fender,
    gauge
  };
  Kind kind = basin;

  /// Of the body, line, joint, fender or gauge.
  std::size_t index = 0;

  bool operator==(const Place &other) const { return kind == other.kind && index == other.index; }
};

/// How it is drawn from a record in time.
enum class Statistic
{
  none,

  /// The most or the least that it has been, or a total that only grows.
  extreme,
  mean,

  /// Of a steady state that repeats.
  harmonic,

  // Of a sea: from its variance or its crossings; the extreme to expect, and the error of that.
  spectral,
  expected_extreme,
  standard_error
};

/// What it is good for.
enum class Role
{
  /// A design rests on it. Studies compare these.
  main,
  lesser,

  /// It repeats another under a second key.
  copy,

  /// Counts, times and small remainders jump about on any mesh, and nothing is designed to them.
  detail,

  /// It tells of the case or the computation, and is no result.
  bookkeeping
};

/// All that Pontoon's checks, tables and studies know of a figure. None of them reads its key.
struct Meaning
{
  Observable quantity = Observable::other;
  Place place{};
  Statistic statistic = Statistic::none;
  Role role = Role::lesser;

  /// Surge, sway, heave, roll, pitch or yaw, from 0.
  std::size_t motion = 0;
};
} // namespace pontoon
