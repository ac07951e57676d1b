#pragma once

#include "response/scan.h"

namespace pontoon::response
{
/// The waves' amplitude round the bodies as they move, over the incident one.
struct WaveMap
{
  double period, heading;

  /// Of squares, whose middles have the values, with x running fastest. They are NaN where there is
  /// no water.
  Interval x, y;
  std::size_t columns;
  std::vector<double> amplitudes;
};

/// In three dimensions, on the coarse mesh: at the highest resonance, and at one or two periods of
/// the scan.
std::vector<WaveMap> wave_maps(Scan &scan, const std::function<void()> &after);
} // namespace pontoon::response
