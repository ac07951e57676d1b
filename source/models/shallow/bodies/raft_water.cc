#include "models/shallow/bodies/raft_water.h"

#include "models/shallow/grid/grid.h"

namespace pontoon::shallow
{
/// The level velocity u, and the upward ones -bed u and w = lift + keel (u - shift_t).
struct RaftWater::Piece
{
  double top, gap, bed, keel;

  /// What each velocity adds to u, and to w beside that.
  Four along, upward;
  double u, w;

  /// 1/6 in SGN, and 0 in SV.
  double vertical;

  /// The kinetic energy of a unit of mass, and its derivatives by u and by w beside that.
  double kinetic() const { return u * u / 2 + vertical * (square(bed * u) - bed * u * w + w * w); }
  double per_w(double of_u, double of_w) const { return vertical * (2 * of_w - bed * of_u); }
  double per_u(double of_u, double of_w) const
  {
    return of_u + keel * per_w(of_u, of_w) - vertical * bed * (of_w - 2 * bed * of_u);
  }
};

RaftWater::RaftWater(const Setting &setting, const Channel &channel, double rest_shift,
                     bool dispersive)
    : slices(channel.slices), ends(channel.faces), rest_shift(rest_shift),
      middle(channel.body.x.middle()), length(channel.body.x.length()),
      centre(channel.body.centre.x - middle), gravity(setting.gravity), dispersive(dispersive)
{
  const auto lay = [&](Channel::Slice &slice, double width)
  {
    const auto depth = [&](double aside)
    { return setting.depth({middle + rest_shift + slice.offset + aside}); };
    slice.gap += depth(0) - std::exchange(slice.depth, depth(0));
    slice.bed_slope = (depth(width / 2) - depth(-width / 2)) / width;
  };
  for (Channel::Slice &slice : slices)
    lay(slice, slice.width);
  for (Channel::Slice &end : ends)
    lay(end, slices[0].width);
}

Four RaftWater::discharges(double offset, double top) const
{
  return {1, top, -offset, (offset / 2 - centre) * offset};
}

Four RaftWater::shares(Index face, double level) const
{
  return discharges(ends[face].offset, level);
}

inline RaftWater::Piece RaftWater::piece(const Channel::Slice &slice) const
{
  Piece own;
  own.top = slice.gap - slice.depth + rise(slice.offset);
  own.gap = own.top + slice.depth + slice.bed_slope * (place[shift] - rest_shift);
  own.bed = felt_slope(slice.bed_slope);
  own.keel = -felt_slope(slice.draft_slope) - place[pitch];
  own.along = discharges(slice.offset, own.top);
  for (double &share : own.along)
    share *= 1 / own.gap;
  own.upward = {0, -own.keel, 1, centre - slice.offset};
  own.u = dot(own.along, velocities);
  own.w = dot(own.upward, velocities) + own.keel * own.u;
  own.vertical = dispersive ? 1. / 6 : 0;
  return own;
}

RaftWater::Terms RaftWater::terms() const
{
  Terms sum;
  const double drift = velocities[shift], turning = velocities[pitch];
  for (const Channel::Slice &slice : slices)
  {
    const Piece own = piece(slice);
    const double mass = own.gap * slice.width, per_u = own.per_u(own.u, own.w),
                 per_w = own.per_w(own.u, own.w);

    // The kinetic energy's derivatives by the keel's height, the bed's depth and the keel's slope.
    const double by_top = (own.kinetic() + per_u * (drift - own.u)) * slice.width;
    const double by_depth = (own.kinetic() - per_u * own.u) * slice.width;
    sum.forces[shift] += by_depth * slice.bed_slope;
    sum.forces[heave] += by_top;
    sum.forces[pitch] += by_top * own.upward[pitch] - mass * per_w * (own.u - drift);

    // The momenta's rates at steady velocities.
    const double lifting = velocities[heave] + own.upward[pitch] * turning,
                 widening = lifting + slice.bed_slope * drift;
    const double u_rate = (drift * lifting - own.u * widening) / own.gap,
                 w_rate = own.keel * u_rate - turning * (own.u - drift);
    const double along_rate = mass * (own.per_u(u_rate, w_rate) - turning * per_w),
                 upward_rate = mass * own.per_w(u_rate, w_rate) + widening * slice.width * per_w;
    sum.forces[shift] -= per_u * lifting * slice.width + mass * per_w * turning;
    for (Index j = 0; j < 4; ++j)
    {
      sum.forces[j] -= along_rate * own.along[j] + upward_rate * own.upward[j];
      const double w = own.upward[j] + own.keel * own.along[j];
      const double of_u = mass * own.per_u(own.along[j], w),
                   of_w = mass * own.per_w(own.along[j], w);
      for (Index k = 0; k < 4; ++k)
        sum.inertia[j][k] += of_u * own.along[k] + of_w * own.upward[k];
    }
  }

  // The water that passes a face brings its momentum, and no work.
  for (Index face = 0; face < 2; ++face)
  {
    const Piece own = piece(ends[face]);
    const double side = face == 0 ? 1 : -1, passing = own.gap * (own.u - drift);
    for (Index j = 0; j < 4; ++j)
      sum.forces[j] += side * (passing * (own.per_u(own.u, own.w) * own.along[j] +
                                          own.per_w(own.u, own.w) * own.upward[j]) -
                               2 * own.kinetic() * own.gap * (own.along[j] - (j == shift ? 1 : 0)));
  }

  sum.forces[heave] -= gravity * volume();
  sum.forces[pitch] -= gravity * (centre * volume() + std::pow(length, 3) / 12 * place[pitch]);
  return sum;
}

Column RaftWater::column(const Channel::Slice &slice) const
{
  const Piece own = piece(slice);
  return {middle + place[shift] + slice.offset,
          own.top - own.gap,
          own.top,
          own.u,
          -own.bed * own.u,
          own.w};
}

void RaftWater::walk(const Four &accelerations, double total_head,
                     const std::function<void(const Channel::Slice &, const Column &)> &visit) const
{
  // The head less shift_t u falls along x as fast as a slice's water gains speed.
  const double drift = velocities[shift];
  double head = total_head - drift * piece(ends[0]).u;
  for (const Channel::Slice &slice : slices)
  {
    const Piece own = piece(slice);
    const double lifting = velocities[heave] + own.upward[pitch] * velocities[pitch];
    const double speeding =
        dot(own.along, accelerations) +
        (drift * lifting - own.u * (lifting + slice.bed_slope * drift)) / own.gap;
    Column result = column(slice);
    if (dispersive)
    {
      result.bed_acceleration = -own.bed * speeding;
      result.top_acceleration = dot(own.upward, accelerations) + own.keel * speeding;
    }
    result.top_head = head - speeding * slice.width / 2 + drift * own.u - own.kinetic() -
                      own.gap * (2 * result.top_acceleration + result.bed_acceleration) / 6;
    visit(slice, result);
    head -= speeding * slice.width;
  }
}

double RaftWater::energy() const
{
  double sum = gravity * length * (square(rise(0)) + square(length * place[pitch]) / 12) / 2;
  for (const Channel::Slice &slice : slices)
  {
    const Piece own = piece(slice);
    sum += own.kinetic() * own.gap * slice.width;
  }
  return sum;
}

double RaftWater::momentum() const
{
  double sum = 0;
  for (const Channel::Slice &slice : slices)
    sum += dot(discharges(slice.offset, piece(slice).top), velocities) * slice.width;
  return sum;
}

double RaftWater::narrowest_gap() const
{
  double least = smaller(piece(ends[0]).gap, piece(ends[1]).gap);
  for (const Channel::Slice &slice : slices)
    least = smaller(least, piece(slice).gap);
  return least;
}
} // namespace pontoon::shallow
