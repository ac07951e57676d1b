#pragma once

#include "waves/inlet.h"
#include "waves/records/gauge_signal.h"

namespace pontoon
{
/// Which of a record's angular frequencies are waves, and which are noise.
class Band
{
public:
  /// @p given is the user's cutoff, if any.
  Band(const GaugeSignal &signal, double amplitude, const Inlet &inlet,
       std::optional<double> given);

  /// The greatest level of the part of the record above a frequency, away from its ends.
  double waves_above(double frequency) const;

  /// Nothing above this enters.
  double cutoff = 0;

  /// The frequencies that the mesh and the zones are sized for.
  Interval main;

  /// Below this lie nine tenths of the energy.
  double bulk = 0;

private:
  /// The same, leaving out this share of the record at each end.
  double amplitude_above(double frequency, double margin = 0) const;

  /// Above this the spectrum does not stand out from white noise.
  double noise_edge(double nyquist) const;

  /// The least frequency in @p range above which no more than @p amplitude is left.
  double frequency_leaving(double amplitude, Interval range) const;

  std::vector<Harmonic> survey;
};
} // namespace pontoon
