#pragma once

#include "response/floating.h"

namespace pontoon::response
{
/// The texts of WAMIT's numeric output, with the unit length 1 and each body's origin at its centre
/// of gravity. Modes count from 1, six to a body.
struct WamitFiles
{
  /// Adds the last frequency of the water, with its first headings, which are given in degrees.
  void add(const Setting &setting, const Hydrodynamics &water, const Floating &floating,
           const std::vector<double> &headings);

  /// .1, .3 and .hst.
  std::string radiation, excitation, hydrostatics;
};
} // namespace pontoon::response
