#include "models/shallow/bodies/channel.h"

#include "models/shallow/grid/grid.h"

#include <cmath>

namespace pontoon::shallow
{
namespace
{
/// Equal parts, cut again at the kinks of bed and keel.
Array cuts(const Setting &setting, const Body &body)
{
  const bool even = body.draft.is_constant() && setting.basin.depth.is_constant();
  const Index n_parts = even ? 48 : 192;
  Array result;
  for (const Profile *profile : {&body.draft, &setting.basin.depth})
  {
    const Array kinks = profile->kinks(body.x);
    result.insert(result.end(), kinks.begin(), kinks.begin() + std::min(kinks.size(), n_parts));
  }
  for (Index k = 0; k <= n_parts; ++k)
    result.push_back(body.x.begin + body.x.length() * k / n_parts);
  std::sort(result.begin(), result.end());
  const auto coincide = [&](double a, double b) { return b - a < 1e-6 * body.x.length(); };
  result.erase(std::unique(result.begin(), result.end(), coincide), result.end());
  return result;
}
} // namespace

Channel::Channel(const Setting &setting, const Body &body, bool dispersive)
    : body(body), dispersive(dispersive)
{
  const auto depth = [&](double x) { return setting.depth({x}); };
  const Array x = cuts(setting, body);
  for (Index k = 0; k + 1 < x.size(); ++k)
  {
    const double middle = (x[k] + x[k + 1]) / 2;
    const double width = x[k + 1] - x[k];
    slices.push_back({middle - body.x.middle(), width, depth(middle),
                      depth(middle) - body.draft(middle), (depth(x[k + 1]) - depth(x[k])) / width,
                      (body.draft(x[k + 1]) - body.draft(x[k])) / width});
  }
  const auto face = [&](const Slice &next, double at) -> Slice
  {
    return {at - body.x.middle(), 0, depth(at), depth(at) - body.draft(at), next.bed_slope,
            next.draft_slope};
  };
  faces = {face(slices.front(), body.x.begin), face(slices.back(), body.x.end)};
  narrowest_gap = std::min(faces[0].gap, faces[1].gap);
  for (const Slice &slice : slices)
    narrowest_gap = std::min(narrowest_gap, slice.gap);
}

double Channel::resistance(const Slice &slice) const
{
  const double bed = felt_slope(slice.bed_slope);
  const double keel = felt_slope(slice.draft_slope);
  return dispersive ? 1 + (bed * bed + bed * keel + keel * keel) / 3 : 1;
}

double Channel::coupling(const Slice &slice) const
{
  return dispersive ? -(2 * felt_slope(slice.draft_slope) + felt_slope(slice.bed_slope)) / 6 : 0;
}

Channel::Inertia Channel::inertia(double heave) const
{
  Inertia result;
  const double vertical = dispersive ? 1. / 3 : 0;
  for (const Slice &slice : slices)
  {
    const double gap = slice.gap + heave;
    const double along = resistance(slice) * slice.width / gap;
    const double across = coupling(slice) * slice.width;
    const double spread = square(slice.offset) + square(slice.width) / 12;
    result.matrix.qq += along;
    result.matrix.qw += across - along * slice.offset;
    result.matrix.ww += along * spread - 2 * across * slice.offset + vertical * gap * slice.width;
    result.derivative.qq -= along / gap;
    result.derivative.qw += along / gap * slice.offset;
    result.derivative.ww += vertical * slice.width - along / gap * spread;
  }
  return result;
}

Column Channel::column(const Slice &slice, const Motion &motion) const
{
  Column result;
  result.x = body.x.middle() + slice.offset;
  result.bed = -slice.depth;
  result.top = result.bed + slice.gap + motion.heave;
  result.velocity = (motion.discharge - motion.velocity * slice.offset) / result.height();
  result.bed_velocity = -result.velocity * felt_slope(slice.bed_slope);
  result.top_velocity = motion.velocity - result.velocity * felt_slope(slice.draft_slope);
  return result;
}

/// The total head less W N falls along x as fast as the momentum that belongs to Q grows.
double Channel::head_gradient(const Slice &slice, const Motion &motion, const Motion &rate) const
{
  const double gap = slice.gap + motion.heave;
  const double discharge = motion.discharge - motion.velocity * slice.offset;
  const double growth =
      rate.discharge - rate.velocity * slice.offset - discharge * motion.velocity / gap;
  return -resistance(slice) * growth / gap - coupling(slice) * rate.velocity;
}

Column Channel::complete_column(Index k, const Motion &motion, const Motion &rate,
                                double head) const
{
  const Slice &slice = slices[k];
  Column result = column(slice, motion);
  if (dispersive)
  {
    const Column left = column(slices[k > 0 ? k - 1 : k], motion);
    const Column right = column(slices[std::min(k + 1, slices.size() - 1)], motion);
    const double carried = result.velocity / (right.x - left.x);
    const double speeding =
        (rate.discharge - rate.velocity * slice.offset - result.velocity * motion.velocity) /
        result.height();
    result.bed_acceleration =
        carried * (right.bed_velocity - left.bed_velocity) - speeding * felt_slope(slice.bed_slope);
    result.top_acceleration = carried * (right.top_velocity - left.top_velocity) -
                              speeding * felt_slope(slice.draft_slope) + rate.velocity;
  }
  const double mean_head =
      head + motion.velocity * lid_momentum(result) - result.kinetic_energy(dispersive);
  result.top_head =
      mean_head - result.height() * (2 * result.top_acceleration + result.bed_acceleration) / 6;
  return result;
}
} // namespace pontoon::shallow
