#pragma once

#include "base/dense.h"
#include "bodies/multibody/freedoms.h"

#include <functional>

namespace pontoon::response
{
/// What the water does, whatever the bodies' masses and lines. All is per unit density, with the
/// time factor exp(-i frequency t).
///
/// A port is a way to drive the water. First come the motions of each body, at a unit velocity,
/// and then the bilges, each as a doublet of unit strength along the hull. The cases of a
/// frequency are the ports, and then a wave of unit amplitude from each heading with all ports
/// held.
struct Hydrodynamics
{
  /// As in potential::Slip.
  struct Bilge
  {
    std::size_t body;
    double resistance;
    SixDof motions;
  };

  Hydrodynamics(const Setting &setting, std::vector<Bilge> its_bilges)
      : motions(rigid::motions_in(setting.dimension)),
        n_motions(setting.bodies.size() * motions.size()), n_ports(n_motions + its_bilges.size()),
        bilges(std::move(its_bilges)),
        origin(setting.bodies.empty() ? Position{} : setting.bodies[0].centre)
  {
  }

  /// The motions that each body has, and the port of one.
  std::vector<std::size_t> motions;
  Eigen::Index port(std::size_t body, std::size_t place) const
  {
    return body * motions.size() + place;
  }
  Eigen::Index n_motions = 0, n_ports = 0;

  std::vector<Bilge> bilges;

  /// The phases are those of a wave that would have its crest here at time zero.
  Position origin;

  /// Each matrix has a column for each case.
  struct AtFrequency
  {
    double frequency = 0;

    /// By port. For a motion it is the water's impulse, whose rate is minus the force: between the
    /// motions the added mass plus i times the damping over the frequency, and in a wave the
    /// excitation over i times the frequency. For a bilge it is the water's part of the slip.
    ComplexMatrix ports;

    /// By point; NaN inside a body.
    ComplexMatrix levels;

    /// See OpenEdges::leaving().
    ComplexMatrix leaving;

    /// By body, for a sum of the cases: the mean force along x and y, and the mean moment about the
    /// vertical through its centre.
    std::function<std::vector<Vector3>(const ComplexVector &)> drifts{};

    /// In a level sea, by port and heading: the part of `ports` that is due to the incident wave
    /// alone.
    ComplexMatrix froude_krylov{};
  };
};
} // namespace pontoon::response
