#pragma once

#include <pontoon/waves/wave.h>

namespace pontoon::linear
{
/// The entering waves that the model takes, and where it needs the linear problem for them.
struct Spectrum
{
  Spectrum(const Setting &setting, const Wave &wave);

  /// By ascending frequency. Without the shortest, which have next to no energy.
  std::vector<Harmonic> harmonics;
  bool is_sea() const { return harmonics.size() > 1; }

  /// Whether they bind long waves. A record has those in it already.
  bool binds_waves = false;

  /// Their frequencies, and their mean by energy. Without waves all three are that of a heave.
  Interval band;
  double mean_frequency = 0;
  double mean_heading = 0;

  /// That band, and the frequencies that the bodies' own motions have.
  Interval range;

  /// Whether the waves are followed as the bodies drift and yaw, which takes a level sea.
  bool follows_bodies = false;

  /// Ascending. For a lone body in a level sea they go once round and a little further, and so
  /// serve any sea, but for a regular wave on a body that does not yaw.
  std::vector<double> headings;
  bool goes_round = false;
};
} // namespace pontoon::linear
