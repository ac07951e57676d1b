#pragma once

#include "models/linear/by_position.h"
#include "models/linear/excitation.h"

namespace pontoon::linear
{
/// The waves without the bodies, which is what pictures of the whole basin show.
class UndisturbedSea
{
public:
  UndisturbedSea(const Setting &setting, const Spectrum &spectrum, const Excitation &excitation);

  /// Empty inside a body.
  std::optional<double> level(double time, Position position);

  /// On one layer of patches, without those in a body.
  Fields fields(double time);

  /// The most points of those.
  static double count_field_points(const Setting &setting);

private:
  /// By harmonic, the real parts of its levels at a position, and then the imaginary ones.
  struct Column
  {
    Eigen::VectorXf levels;
    bool is_covered;
  };
  const Column &column_at(Position position);

  /// What takes Column::levels to the level, and to the potential and the velocity, at a height.
  struct Weights
  {
    double time = NAN, height = NAN;
    Eigen::Matrix<float, Eigen::Dynamic, 5> of;
  };
  void weigh(double time, double height, Weights &weights) const;

  const Setting &setting;
  const Spectrum &spectrum;
  const Excitation &excitation;

  ByPosition<Column> columns;
  Weights at_surface, at_floor;
};
} // namespace pontoon::linear
