#pragma once

#include "bodies/multibody/freedoms.h"
#include "response/water.h"

namespace pontoon::response
{
/// What the water does at some frequencies, whatever the bodies' masses and lines. All is per unit
/// density.
///
/// A port is a way to drive the water. First come the motions of each body, at a unit velocity,
/// and then the bilges, each as a doublet of unit strength along the hull. The cases of a
/// frequency are the ports, and then a wave from each heading with all ports held.
struct Hydrodynamics
{
  /// Frequencies are angular and ascend. Throws an InputError that names @p heading_key if waves
  /// of a heading cannot come in. @p on_solved is called whenever `at` has one more.
  Hydrodynamics(const Water &water, const std::vector<double> &frequencies,
                const std::vector<double> &headings, const std::string &heading_key,
                const std::vector<Position> &gauges,
                const std::function<void(const Hydrodynamics &)> &on_solved);

  /// The motions that each body has, and the port of one.
  std::vector<std::size_t> motions;
  Eigen::Index port(std::size_t body, std::size_t place) const
  {
    return body * motions.size() + place;
  }
  Eigen::Index n_motions = 0, n_ports = 0;

  /// As in potential::Slip.
  struct Bilge
  {
    std::size_t body;
    double resistance;
    SixDof motions;
  };
  std::vector<Bilge> bilges;

  /// Each matrix has a column for each case.
  struct AtFrequency
  {
    double frequency = 0;

    /// By port. For a motion it is the water's impulse, whose rate is minus the force. For a bilge
    /// it is the water's part of the slip.
    ComplexMatrix ports;

    /// By gauge; NaN inside a body.
    ComplexMatrix levels;

    /// See OpenEdges::leaving(), and by body MeanDrift.
    ComplexMatrix leaving;
    std::vector<std::array<ComplexMatrix, 2>> drifts;
  };
  std::vector<AtFrequency> at;

  /// In three dimensions, between the motions.
  Eigen::MatrixXd infinite_added_mass;

  /// The phases are those of a wave that would have its crest here at time zero.
  Position origin;

  std::size_t n_unknowns = 0;
};
} // namespace pontoon::response
