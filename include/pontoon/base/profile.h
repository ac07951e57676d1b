#pragma once

#include <pontoon/base/geometry.h>

#include <memory>
#include <string>
#include <vector>

namespace pontoon
{
/// A function given by the user as a number, a formula or a table: a bed, a keel, a motion.
/// Copies share their data, and belong to one thread at a time.
class Profile
{
public:
  Profile(double constant = 0);

  /// A muParser expression in one or two @p variables, such as {"x", "y"} or {"t"}. One that uses
  /// neither is a constant. Throws an InputError that names @p parameter.
  static Profile formula(const std::string &expression, const std::vector<std::string> &variables,
                         const std::string &parameter);

  /// Straight lines through the points, whose @p x ascend, and constant beyond the two ends.
  static Profile table(std::vector<double> x, std::vector<double> values);

  /// Bilinear between the values at all pairs of ascending @p x and @p y, with x running fastest,
  /// and constant beyond the edges.
  static Profile grid(std::vector<double> x, std::vector<double> y, std::vector<double> values);

  double operator()(double x, double y = 0) const;
  bool is_constant() const;

  /// The least and the greatest value over a rectangle. A formula is sampled.
  Interval bounds(Interval x, Interval y = {}) const;

  /// The places strictly inside @p x where the slope jumps, the sharpest first. Meshes put cell
  /// edges there.
  std::vector<double> kinks(Interval x) const;

private:
  struct Implementation;
  double value = 0;
  std::shared_ptr<const Implementation> implementation;
};
} // namespace pontoon
