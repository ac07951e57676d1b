#pragma once

#include "signals/periodic.h"
#include "signals/statistics.h"

namespace pontoon
{
/// A row of points on a mild bed, whose levels are fitted at each frequency with
///
///     rightward exp(-i k x) + leftward exp(i k x).
///
/// On a slope the two shoal, and k x is an integral from the basin's end. In three dimensions each
/// point is the mean of a line across the basin, which is the plane wave.
class GaugeArray
{
public:
  template <typename Value>
  struct Waves
  {
    Value rightward;
    Value leftward;
  };

  /// Lies in the pool from the basin's end at @p from to the face or end at @p to, and suits waves
  /// of about this period. It is empty where there is no water, or the model has no such wave.
  static std::optional<GaugeArray> place(const Context &context, double from, double to,
                                         double period, std::size_t first_channel);

  /// A row from the same end over all the level bed, of up to two wavelengths. It is empty unless
  /// that is clearly more than this row covers.
  std::optional<GaugeArray> lengthened(double to, std::size_t its_first_channel) const;

  std::size_t size() const { return x.size(); }

  /// The point that is furthest from the basin's end.
  double tip() const { return x.back(); }

  /// Appends one level for each point.
  void sample(const Flow &flow, std::vector<double> &levels) const;

  /// The amplitudes at the period that it was placed for, in each quarter of a wavelength that
  /// begins at one of its points. A short row has one such stretch.
  std::vector<Waves<double>> separate(const Spectrum &spectrum, int age) const;

  /// The levels of the two waves at the basin's end, from the records of all channels. Frequencies
  /// that the row cannot tell apart, or that the model does not have, are left out.
  Waves<Series> separate(const std::vector<Series> &records, double interval) const;

  /// The share of the variance of such a record that the row is too short for.
  double share_left_out(const std::vector<Series> &records, double interval) const;

  /// How many stretches of a lengthened row overlap.
  static constexpr std::size_t points_per_quarter = 4;

private:
  static constexpr std::size_t n_points = 8;
  using Amplitudes = std::vector<std::complex<double>>;

  /// The leftward wave at the points, if it is 1 at the end; nothing if the model lacks it there.
  Amplitudes shape_of(double frequency) const;

  /// Of a point's record, faded and padded.
  Amplitudes transform(const Series &record, double interval) const;

  /// Of the stretch from the point @p first on. It is empty if the two waves look more alike there
  /// than @p most_alike, which is at most 1.
  std::optional<Waves<std::complex<double>>> fit(const Amplitudes &shape, const Amplitudes &levels,
                                                 std::size_t first, double most_alike) const;

  const Context *context = nullptr;
  double end = 0;
  double still_depth = 0;
  std::vector<double> x;
  std::size_t stretch = n_points;
  std::vector<double> y;
  double own_frequency = 0;
  double wavenumber = 0;
  std::size_t first_channel = 0;
};
} // namespace pontoon
