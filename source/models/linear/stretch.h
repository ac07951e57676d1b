#pragma once

#include "models/linear/spectrum.h"

#include <pontoon/observers/summary.h>

namespace pontoon::linear
{
/// The part of a run that another one has to repeat in order to meet the same event.
class Stretch
{
public:
  /// An event that @p is_slow also depends on the slow drift that led up to it.
  Stretch(const Setting &setting, const Wave &wave, const Spectrum &spectrum, double event,
          bool is_slow);

  /// A sentence on how to run it in Pot.
  std::string advice() const;

  /// Sets the figures from which a sweep takes that, if the waves are a sea.
  void report(Summary &summary) const;

private:
  Interval times;

  /// Of a sea: its `Time offset` for a run of the stretch.
  std::optional<double> offset;
};
} // namespace pontoon::linear
