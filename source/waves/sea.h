#pragma once

#include <pontoon/waves/wave.h>

#include "waves/inlet.h"

namespace pontoon
{
/// An irregular sea with random phases, which enters through an open edge. A derived class gives
/// its spectrum.
class Sea : public Wave
{
public:
  void declare(Parameters &parameters) override;
  WaveScales scales() const final;
  std::vector<Harmonic> harmonics() const final;
  double ramp(double time) const final;
  std::optional<double> heading() const final;

  /// The time of the sea at which a run begins.
  double time_offset() const { return offset; }

protected:
  /// All frequencies are angular.
  struct Shape
  {
    double significant_height = 0;
    double peak = 0;

    /// The frequencies that enter.
    Interval band;

    /// Those that the zones and the mesh are sized for.
    Interval main;
  };

  /// To be called by prepare(). A sea that would break is refused under @p height_key.
  void set_shape(const Setting &setting, const Shape &given, const std::string &period_key,
                 const std::string &height_key);

  /// Up to a factor.
  virtual double density(double frequency) const = 0;

  std::optional<double> shortest_period;

private:
  int seed = 1;
  int count = 200;
  double degrees = 0, spreading = 0, offset = 0;
  Ramp growth;
  Inlet inlet;
  Shape shape;
};
} // namespace pontoon
