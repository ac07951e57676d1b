#pragma once

#include "bodies/multibody/multibody.h"
#include "models/linear/excitation.h"

#include <Eigen/Cholesky>

namespace pontoon::linear
{
/// Cummins' (1962) equation for all bodies, with the Multibody's forces. The state is the
/// displacements and their rates, six for each body, then the work that has been supplied and
/// removed, and then the Radiation's oscillators.
///
/// A bilge's drag is the rate of its port's strength. The object holds what it found for the state
/// that it evaluated last.
class Equations
{
public:
  Equations(const Setting &setting, const response::Hydrodynamics &layout,
            const Radiation &radiation, const std::vector<Immersion> &immersions);

  Eigen::VectorXd initial_state() const;

  /// Sets all of the members below. The ports count along the axes of the bodies' @p poses, and a
  /// joint's gap closes within a few of the @p settling_time.
  void evaluate(double time, const Eigen::VectorXd &state, const Excitation::Now &waves,
                const std::vector<SlowPose> &poses, double settling_time);

  /// Sets `bodies` alone. The motions that are not free are the case's, and it returns their
  /// accelerations.
  Eigen::VectorXd place_bodies(double time, const Eigen::VectorXd &state);

  Multibody multibody;
  Kinematics bodies;
  Eigen::VectorXd rate;
  std::vector<double> multipliers;
  std::vector<Immersion::Result> immersed;

  /// The accelerations that forces give to the free motions.
  BodyVector respond(const BodyVector &forces) const;

  /// A bound on how fast the bodies swing or are damped.
  double greatest_rate() const;

  /// To be called when the Radiation has changed.
  void forget() { weighed_yaws.clear(); }

  Loads loads() const;
  Budgets budgets(const Eigen::VectorXd &state) const;

private:
  void weigh(const std::vector<SlowPose> &poses);

  /// Takes six values for each body to the ports of the motions.
  Eigen::MatrixXd to_ports;

  const Setting &setting;
  const response::Hydrodynamics &layout;
  const Radiation &radiation;
  const std::vector<Immersion> &immersions;

  /// Of all bodies' motions, and the places of the free ones among them.
  const Eigen::Index n;
  std::vector<Eigen::Index> free;

  /// Still water's forces at rest, and its stiffness.
  Eigen::VectorXd buoyancy;
  Eigen::MatrixXd stiffness;

  /// By bilge: what the ports' motions take from its slip, and its drag over the slip's square.
  Eigen::MatrixXd slips;
  Eigen::VectorXd resistances;

  /// The water's added mass, the whole inertia, and the factors of its free part.
  std::vector<double> weighed_yaws;
  Eigen::MatrixXd added_mass, inertia, free_inertia;
  Eigen::LLT<Eigen::MatrixXd> factors;

  /// The water's forces, and the energy of the bodies and of all that holds them.
  Eigen::VectorXd water;
  double energy = 0;
};
} // namespace pontoon::linear
