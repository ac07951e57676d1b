#pragma once

#include "response/connections.h"
#include "response/hydrodynamics.h"
#include "response/swinging_line.h"

namespace pontoon::response
{
/// The bodies' small motions in waves of unit amplitude, with all that holds them.
class Floating
{
public:
  /// The setting has the bodies as the user gave them.
  Floating(const Setting &setting, const Hydrodynamics &water);

  /// A wave of an AtFrequency: the index of its heading, and its amplitude.
  struct Component
  {
    const Hydrodynamics::AtFrequency *at;
    Eigen::Index heading;
    double amplitude;

    /// Without it the wave does not act on lines.
    const IncidentWave *incident = nullptr;
  };

  /// For a Component, if there are lines with mass.
  std::optional<IncidentWave> incident_wave(double frequency, double direction) const;

  /// By bilge and then by node of each line with mass, the drag over the slip that takes as much
  /// energy as the quadratic law does: in a regular wave if there is one component, and otherwise
  /// in a Gaussian sea of them.
  Eigen::VectorXd linearize(const std::vector<Component> &waves) const;

  struct State
  {
    /// How much it has of each case of the AtFrequency.
    ComplexVector cases;

    /// By port of a motion. The loads are all that the water has beyond those of still water.
    ComplexVector displacements, loads, excitations;

    /// By bilge, and then by node of each line with mass.
    ComplexVector slips;

    ConnectionAmplitudes connections;
  };
  State operator()(const Component &wave, const Eigen::VectorXd &resistances) const;

  /// Between the motions, of the water alone.
  Eigen::MatrixXd buoyancy;

private:
  const Setting &setting;
  const Hydrodynamics &water;

  const Assembly all;
  const LinearConnections connections;

  /// By port of a motion, its place among the assembly's.
  std::vector<Eigen::Index> places;

  /// Between the motions.
  Eigen::MatrixXd inertia, damping, stiffness;

  /// By column, the strengths that the ports can have: the motions that freedoms and joints allow,
  /// and each bilge.
  Eigen::MatrixXd allowed;

  /// By bilge, what each motion does to its slip.
  Eigen::MatrixXd slips;

  std::vector<SwingingLine> lines;

  /// As the resistances: the drag over the square of the slip.
  Eigen::VectorXd drags;
};
} // namespace pontoon::response
