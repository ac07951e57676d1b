#pragma once

#include "models/linear/excitation.h"

#include <boost/container_hash/hash.hpp>

#include <unordered_map>

// The waves without the bodies, which is what pictures of the whole basin show.
namespace pontoon::linear
{
/// The level at any position. Observers ask for the same ones again and again, so it keeps the
/// harmonics' phases there.
class UndisturbedLevels
{
public:
  double operator()(const Excitation &excitation, double time, Position position);

private:
  using Key = std::pair<double, double>;
  std::unordered_map<Key, Eigen::VectorXcf, boost::hash<Key>> known;

  /// The conjugates of the Excitation's, at the last time.
  Eigen::VectorXcf phasors;
  std::optional<double> last_time;
};

/// On one layer of patches, without those in a body.
Fields undisturbed_fields(const Setting &setting, const Spectrum &spectrum,
                          const Excitation &excitation, double time);

/// The most points of those.
double count_field_points(const Setting &setting);
} // namespace pontoon::linear
