#include "models/shallow/grid/resolution.h"

#include "base/constants.h"
#include "models/shallow/grid/keel.h"

#include <cmath>
#include <limits>
#include <numeric>

namespace pontoon::shallow
{
namespace
{
// Cells in the wave's shortest length, at standard accuracy.
constexpr double cells_per_smooth_wave = 28;
constexpr double cells_per_wave_with_bores = 200;
constexpr double cells_per_wave_at_face = 150;

/// SGN's steepest waves are about as long as the water is deep. In water that is shallow beside the
/// wave they break, so no depth counts as less than this many amplitudes.
constexpr double most_cells_per_depth = 5;
constexpr double least_depth = 4;

/// SV's bores get cells up to this many times smaller than a smooth wave or the depth asks for.
constexpr double bore_refinement = 3;

/// A weak bore has become as sharp as its cells allow when it has crossed this many.
constexpr double sharpening_cells = 500;

/// A demand holds for this many of its cells to each side.
constexpr double margin_cells = 200;

constexpr double fewest_cells_in_basin = 100;
constexpr Index n_samples = 4096;

/// Cell sizes relative to those of standard accuracy.
double coarseness_of(Accuracy accuracy)
{
  return accuracy == Accuracy::draft ? 1.75 : accuracy == Accuracy::fine ? 0.5 : 1;
}

/// A long sine wave breaks after it has gone length * depth / (3 pi amplitude). Its harmonics
/// matter well before that, and between walls it crosses the basin several times.
bool steepens(const Setting &setting, const WaveScales &scales)
{
  const double crossings = setting.basin.left_end == End::open ? 4 : 10;
  return 3 * pi * scales.amplitude * crossings * setting.basin.length >
         scales.shortest_length * scales.depth;
}

/// The same over the case's own bed, where a wave grows by Green's law and shortens.
bool steepens_over(const FeltBed &bed, const Setting &setting, WaveScales scales)
{
  double gain = 0;
  for (Index i = 0; i < n_samples; ++i)
    gain += std::pow(scales.depth / larger(bed.depth(setting.basin.length * (i + 0.5) / n_samples),
                                           scales.amplitude),
                     1.75) /
            n_samples;
  scales.amplitude *= gain;
  return steepens(setting, scales);
}

double size_for_bores(const WaveScales &scales, double main_length)
{
  return std::min(std::max(scales.depth / 100, main_length / cells_per_wave_with_bores),
                  scales.shortest_length / cells_per_smooth_wave);
}

double standard_size(const Setting &setting, const WaveScales &scales, double for_bores,
                     bool dispersive)
{
  const double smooth = std::min(scales.shortest_length / cells_per_smooth_wave,
                                 setting.basin.length / fewest_cells_in_basin);
  if (!steepens(setting, scales))
    return smooth;
  if (!dispersive)
    return std::min(smooth, for_bores);
  // In SGN a wave that steepens falls apart into solitary waves of about its own height.
  const double solitary_length =
      4 * scales.depth * std::sqrt((1 + scales.depth / scales.amplitude) / 3);
  return std::min(smooth, solitary_length / cells_per_smooth_wave);
}

/// Above 0.45 depths SGN's solitary wave hardly shortens as it grows, but the crest that it throws
/// up at a wall or a face still does.
double sharpening(const WaveScales &scales, bool dispersive)
{
  return dispersive ? larger(scales.amplitude / (0.45 * scales.depth), 1) : 1;
}

/// Averages each value with its neighbours, which keeps the sum.
void smooth(Array &values, int passes)
{
  for (int pass = 0; pass < passes; ++pass)
  {
    double previous = values.front();
    for (Index i = 0; i < values.size(); ++i)
    {
      const double next = values[std::min(i + 1, values.size() - 1)];
      const double own = values[i];
      values[i] = (previous + 2 * own + next) / 4;
      previous = own;
    }
  }
}
} // namespace

Resolution::Resolution(const Setting &setting, const FeltBed &bed, const WaveScales &scales,
                       double main_length, const Zones &zones, const Options &options)
    : dispersive(options.dispersive), extent(zones.extent)
{
  rest_pools = pools_between_keels(setting);
  for (const Interval &x : rest_pools)
    pools.push_back({x, true, true});
  pools.front().x.begin = extent.begin;
  pools.front().face_on_left = false;
  pools.back().x.end = extent.end;
  pools.back().face_on_right = false;

  relative_size = coarseness_of(setting.accuracy) / setting.refinement;
  const double for_bores = size_for_bores(scales, main_length);
  const double standard = standard_size(setting, scales, for_bores, dispersive);
  const double own = standard * coarseness_of(setting.accuracy) / sharpening(scales, dispersive);
  size = options.cell_size.value_or(own) / setting.refinement;
  growth = std::min(0.06 * size / standard, 0.12);

  // The scheme is of low order at a face. Short waves are slow in SGN, so there small cells cost
  // little of the time step.
  face_refinement = dispersive ? 8 : larger(standard * cells_per_wave_at_face / main_length, 1);

  sample_bed(setting, bed, scales, size * std::min(for_bores / standard, 1.));
  planned = samples;

  // A grid or a step that the user has set stays. So does the grid of regular waves that cannot
  // steepen, since each new one would leave ripples at a step of the bed, which then ask for the
  // next.
  if (options.cell_size || setting.time_step ||
      (scales.period && !steepens_over(bed, setting, scales)))
    finest.assign(n_samples + 1, extent.length());
}

void Resolution::sample_bed(const Setting &setting, const FeltBed &bed, const WaveScales &scales,
                            double bore_size)
{
  // The water at a shoreline is about as deep as the wave is high, and carries bores.
  const double shore_size =
      bore_size * std::sqrt(std::clamp(scales.amplitude / scales.depth, 1e-4, 1.));
  const double stride = extent.length() / n_samples;
  Array depths(n_samples + 1);
  for (Index i = 0; i <= n_samples; ++i)
    depths[i] = bed.depth(extent.begin + i * stride);

  samples.resize(n_samples + 1);
  finest = pacing = samples;
  shortest_crossing = std::numeric_limits<double>::infinity();
  for (Index i = 0; i <= n_samples; ++i)
  {
    // High land is seldom wet. A long wave's length goes with the root of the depth, and that of
    // SGN's solitary waves with the depth itself.
    const double depth = depths[i] > 0 ? depths[i] : -depths[i] / 4;
    const double ratio = depth / scales.depth;
    double wanted = size * (dispersive ? std::min(ratio, std::sqrt(ratio)) : std::sqrt(ratio));

    const double rise = std::abs(depths[std::min(i + 1, n_samples)] - depths[i]);
    if (rise > 0)
      wanted = std::min(wanted, std::max(growth * depth * stride / rise, wanted / 4));
    const double x = extent.begin + i * stride;
    samples[i] = std::min(std::max(wanted, shore_size), bed.cell_size({x - stride, x + stride}) *
                                                            coarseness_of(setting.accuracy) /
                                                            setting.refinement);
    const double felt = std::max(depth, std::min(least_depth * scales.amplitude, scales.depth / 2));
    finest[i] = relative_size * felt / most_cells_per_depth;
    if (!dispersive)
      finest[i] =
          finest_for_bores(x, finest[i], std::max(bore_size * std::sqrt(ratio), shore_size));
    pacing[i] = std::min(std::max(wanted, shore_size), finest[i]);
    const double speed = std::sqrt(setting.gravity * (larger(depths[i], 0) + 3 * scales.amplitude));
    shortest_crossing = std::min(shortest_crossing,
                                 (dispersive ? larger(samples[i], pacing[i]) : samples[i]) / speed);
  }
  grade(samples);
}

/// SV's bores have no width. They get cells that are small beside the wave's length, and near a
/// body also beside the depth, since its loads follow the time in which a bore passes.
double Resolution::finest_for_bores(double x, double by_depth, double by_length) const
{
  double distance = HUGE_VAL;
  for (const Stretch &pool : pools)
  {
    if (pool.face_on_left)
      distance = std::min(distance, std::abs(x - pool.x.begin));
    if (pool.face_on_right)
      distance = std::min(distance, std::abs(x - pool.x.end));
  }
  const double far =
      std::min(by_length / bore_refinement, relative_size * distance / sharpening_cells);
  return std::min(by_length, std::max(by_depth / bore_refinement, far));
}

void Resolution::grade(Array &sizes) const
{
  const double stride = extent.length() / n_samples;
  for (Index i = 1; i <= n_samples; ++i)
    sizes[i] = std::min(sizes[i], sizes[i - 1] + growth * stride);
  for (Index i = n_samples; i > 0; --i)
    sizes[i - 1] = std::min(sizes[i - 1], sizes[i] + growth * stride);
}

void Resolution::follow(const std::vector<Demand> &demands)
{
  const double stride = extent.length() / n_samples;
  const auto index_of = [&](double x)
  { return static_cast<Index>(std::clamp((x - extent.begin) / stride, 0., n_samples - 1.)); };
  Array needed = planned;
  for (const Demand &demand : demands)
    for (const Index i : {index_of(demand.x), index_of(demand.x) + 1})
      needed[i] = std::min(needed[i], demand.size);

  samples = planned;
  for (Index i = 0; i <= n_samples; ++i)
    if (needed[i] < planned[i])
    {
      const double x = extent.begin + i * stride, margin = margin_cells * needed[i];
      for (Index k = index_of(x - margin); k <= index_of(x + margin) + 1; ++k)
        samples[k] = std::min(samples[k], std::max(needed[i], finest[k]));
    }
  grade(samples);
}

void Resolution::shift_faces(const Array &shifts)
{
  for (Index body = 0; body < shifts.size(); ++body)
  {
    pools[body].x.end = rest_pools[body].end + shifts[body];
    pools[body + 1].x.begin = rest_pools[body + 1].begin + shifts[body];
  }
}

void Resolution::serialize(Archive &archive)
{
  if (archive.restoring() ? !archive.contains("mesh/sizes") : samples == planned)
    return;
  archive("mesh/sizes", samples);
  if (samples.size() != planned.size())
    samples = planned;
}

double Resolution::interpolate(const Array &sizes, double x) const
{
  const double place = std::clamp((x - extent.begin) / extent.length(), 0., 1.) * n_samples;
  const Index i = std::min(static_cast<Index>(place), n_samples - 1);
  return sizes[i] + (place - i) * (sizes[i + 1] - sizes[i]);
}

double Resolution::size_at(const Stretch &stretch, double x) const
{
  // Away from a face, each cell is wider than the last by the growth, and then by less and less.
  const double open = open_water_size(x);
  const double refinement =
      dispersive ? face_refinement : larger(face_refinement * (open / interpolate(planned, x)), 1);
  const auto crowding = [&](double distance)
  {
    const double gained = growth * larger(distance, 0) / open;
    return (square(refinement) - 1) * std::exp(-2 * gained) / square(1 + refinement * gained);
  };
  double density = 1;
  if (stretch.face_on_left)
    density += crowding(x - stretch.x.begin);
  if (stretch.face_on_right)
    density += crowding(stretch.x.end - x);
  return open / std::sqrt(density);
}

double Resolution::typical_step() const
{
  return pools.size() == 1 || dispersive ? shortest_crossing : shortest_crossing / face_refinement;
}

double Resolution::count_cells(const Stretch &stretch, double shortest_stride) const
{
  double count = 0;
  for (double x = stretch.x.begin; x < stretch.x.end;)
  {
    const double stride = std::max(size_at(stretch, x), shortest_stride);
    const double taken = std::min(stride, stretch.x.end - x);
    count += taken / size_at(stretch, x + taken / 2);
    x += stride;
  }
  return std::max(std::round(count), 1.);
}

double Resolution::count_cells() const
{
  double count = 0;
  for (const Stretch &stretch : pools)
    count += count_cells(stretch, extent.length() / n_samples);
  return count;
}

Array Resolution::edges(const Stretch &stretch) const
{
  // Each cell takes an equal share of the integral of 1 / size, tabulated at equal distances.
  const auto n_cells = static_cast<Index>(count_cells(stretch, 0));
  Index n_parts = std::max(n_samples, 4 * n_cells);
  if (samples != planned)
  {
    const double smallest =
        std::min({size_at(stretch, stretch.x.begin), size_at(stretch, stretch.x.end),
                  *std::min_element(samples.begin(), samples.end())});
    n_parts = std::clamp<Index>(stretch.x.length() / smallest, n_parts, 16 * n_parts);
  }
  const double stride = stretch.x.length() / n_parts;
  Array integral(n_parts + 1);
  for (Index i = 0; i < n_parts; ++i)
    integral[i + 1] = integral[i] + stride / size_at(stretch, stretch.x.begin + (i + 0.5) * stride);

  Array widths(n_cells);
  double previous = 0;
  for (Index cell = 0, i = 0; cell < n_cells; ++cell)
  {
    const double share = integral.back() * (cell + 1) / n_cells;
    while (i + 1 < n_parts && integral[i + 1] < share)
      ++i;
    const double next = stride * (i + (share - integral[i]) / (integral[i + 1] - integral[i]));
    widths[cell] = next - previous;
    previous = next;
  }
  smooth(widths, 8);

  Array result(n_cells + 1);
  std::partial_sum(widths.begin(), widths.end(), result.begin() + 1);
  const double scale = stretch.x.length() / result.back();
  for (double &edge : result)
    edge = stretch.x.begin + scale * edge;
  result.back() = stretch.x.end;
  return result;
}
} // namespace pontoon::shallow
