#pragma once

#include <array>
#include <complex>
#include <vector>

namespace pontoon::panels
{
/// Small waves of one frequency in a level sea. The depth may be infinite, and so may `nu`.
struct Sea
{
  Sea(double nu, double depth);

  bool has_bed() const { return std::isfinite(depth); }
  bool has_waves() const { return std::isfinite(nu); }

  /// The potential's profile f = cosh k(z + h) / cosh kh, and its derivative.
  std::array<double, 2> profile(double z) const;

  /// The angular frequency squared over gravity.
  double nu;
  double depth;
  double wavenumber;

  /// The waves of a source are 2 pi i c f(z) f(zeta) H0(k R), with this c.
  double strength;
};

/// A function of the level distance R and of a height, with its derivatives by both.
struct Term
{
  std::complex<double> value, by_distance, by_height;
};

/// The potential of a pulsating source at the height zeta, with the time factor exp(-i omega t), is
///
///     G = 1/r + 1/r1 + 1/r2 + A(R, -z - zeta) + B(R, |z - zeta|).
///
/// r1 and r2 are the distances from its images in the surface and in the bed; at an infinite
/// frequency 1/r1 is subtracted. B is smooth, and 0 without a bed. A goes as -2 nu log(r1 - z -
/// zeta) where that is small. This finds both for the same ascending heights, at any R above 0.
class WaveTerms
{
public:
  WaveTerms(const Sea &sea, std::vector<double> sums, std::vector<double> differences);

  /// With @p is_local they lack the waves 2 pi i c f f H0, and so do not oscillate.
  struct Column
  {
    std::vector<Term> by_sum, by_difference;
  };
  Column operator()(double distance, bool is_local) const;

private:
  std::vector<Term> deep_part(double distance) const;
  void add_bed_integral(double distance, Column &column) const;
  void add_local_modes(double distance, Column &column) const;
  void add_waves(double distance, double factor, Column &column) const;

  Sea sea;
  std::vector<double> sums, differences;

  /// For each height of both kinds, by wavenumber or by mode: a weight of the value, and one of the
  /// derivative.
  template <typename Number>
  using Weights = std::array<std::vector<std::array<Number, 2>>, 2>;
  std::vector<std::complex<double>> ray;
  Weights<std::complex<double>> on_ray;
  std::vector<double> modes;
  Weights<double> in_modes, in_waves;

  /// The nodes and the weights of exp(t - Y) from each sum's Y = nu * height back to the one
  /// before.
  std::vector<std::vector<std::array<double, 2>>> steps;
};
} // namespace pontoon::panels
