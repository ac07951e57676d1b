#pragma once

#include <pontoon/waves/wave.h>

namespace pontoon::linear
{
/// The entering waves that the model takes, and where it needs the linear problem for them.
struct Spectrum
{
  Spectrum(const Setting &setting, const Wave &wave);

  /// Without the shortest, which have next to no energy.
  std::vector<Harmonic> harmonics;

  /// Their frequencies, and their mean by energy. Without waves all three are that of a heave.
  Interval band;
  double mean_frequency = 0;

  /// That band, and the frequencies that the bodies' own motions have.
  Interval range;

  /// Whether the waves are followed as the body drifts and yaws: it is alone in a level sea.
  bool follows_body = false;

  /// Ascending. If the body is followed in yaw they go once round, and a little further.
  std::vector<double> headings;
  bool goes_round = false;
};
} // namespace pontoon::linear
