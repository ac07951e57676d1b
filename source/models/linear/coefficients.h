#pragma once

#include "models/linear/interpolation.h"
#include "models/linear/samples.h"
#include "models/linear/slow_pose.h"
#include "response/incident_wave.h"

namespace pontoon::linear
{
using response::IncidentWave;

/// The linear problem at any frequency and heading of a Spectrum. It picks its own frequencies,
/// closer together where a cubic cannot follow. What is interpolated has lost the phase that a wave
/// gains on its way, so the distance between bodies and gauges does not matter.
class Coefficients
{
public:
  using AtFrequency = response::Hydrodynamics::AtFrequency;

  Coefficients(Samples &samples, const Spectrum &spectrum);

  const response::Hydrodynamics &layout;
  const std::vector<double> &frequencies() const { return own_frequencies; }

  /// Between the ports.
  ComplexMatrix radiation(double frequency) const;

  /// With one case of a wave, and without levels or drifts.
  AtFrequency at(double frequency, double heading) const;

  /// By port of a motion and per unit density, with the wave's crest at its body. It holds also
  /// below the lowest frequency.
  ComplexVector long_wave_loads(double frequency, double heading) const;

  /// For a sum of those cases: the levels at the points, and by body the mean drift per unit
  /// density.
  ComplexVector levels(double frequency, double heading, const ComplexVector &cases) const;
  std::vector<Vector3> drifts(double frequency, double heading, const ComplexVector &cases) const;

  Eigen::MatrixXd infinite_added_mass() const { return samples.infinite_added_mass(); }

  /// See Samples::fit_to().
  std::shared_ptr<const Radiation> &fit() const { return samples.fit_to(indices); }

  std::size_t body_of(Eigen::Index port) const;

private:
  /// The factor of the incident wave at each port's body; and by point and body that of a wave
  /// which comes from there.
  ComplexVector port_phases(const IncidentWave &wave) const;
  ComplexMatrix outgoing_phases(const IncidentWave &wave) const;
  IncidentWave wave_at(double frequency, double heading) const;

  void choose_frequencies(const Spectrum &spectrum);
  std::vector<int> missed_between() const;
  void take_samples();

  Stencil by_frequency(double frequency) const;
  Stencil by_heading(double heading, std::size_t count = 4) const;

  Samples &samples;
  const Setting &setting;
  const bool goes_round;

  /// By point and body, the distance to its waterline; and by point the nearest body.
  Eigen::MatrixXd distances;
  std::vector<std::size_t> nearest;

  std::vector<int> indices;
  std::vector<double> own_frequencies, logarithms;

  /// By frequency, without those phases: the waves' columns of the ports, and the levels less the
  /// incident wave.
  std::vector<ComplexMatrix> excitations, disturbances;
};
} // namespace pontoon::linear
