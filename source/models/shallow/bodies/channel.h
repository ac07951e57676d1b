#pragma once

#include "models/shallow/bodies/column.h"

#include <pontoon/setting/setting.h>

namespace pontoon::shallow
{
/// The water between a body's keel and the bed. It has two degrees of freedom, the discharge Q
/// under the middle and the body's velocity W: the discharge at x is Q - W (x - middle).
class Channel
{
public:
  /// The body's place, and the two velocities or their rates of change.
  struct Motion
  {
    double heave = 0;
    double discharge = 0;
    double velocity = 0;
  };

  /// A symmetric matrix over (Q, W).
  struct Matrix
  {
    double qq = 0;
    double qw = 0;
    double ww = 0;

    double half_form(const Motion &m) const
    {
      return qq * square(m.discharge) / 2 + qw * m.discharge * m.velocity +
             ww * square(m.velocity) / 2;
    }
  };

  /// The kinetic energy over the density is half the form of `matrix`. The other is its derivative
  /// with respect to the heave.
  struct Inertia
  {
    Matrix matrix;
    Matrix derivative;
  };

  /// A short piece of the channel, with the gap at zero heave and the slopes of depth and draft.
  struct Slice
  {
    double offset;
    double width;
    double depth;
    double gap;
    double bed_slope;
    double draft_slope;
  };

  Channel(const Setting &setting, const Body &body, bool dispersive);

  Inertia inertia(double heave) const;

  /// The velocities in a slice. Its accelerations and head are left zero.
  Column column(const Slice &slice, const Motion &motion) const;

  /// The kinetic energy of a column is (resistance q^2 / gap + 2 coupling q W + gap W^2 / 3) / 2.
  double resistance(const Slice &slice) const;

  /// The weight N with which the body's velocity enters the kinetic energy of a column.
  double lid_momentum(const Column &column) const
  {
    return dispersive ? (2 * column.top_velocity + column.bed_velocity) / 6 : 0;
  }

  /// Visits each slice and its complete column, given the total head at the left face.
  template <typename Visitor>
  void walk(const Motion &motion, const Motion &rate, double total_head,
            const Visitor &visit) const;

  const Body &body;
  std::vector<Slice> slices;

  /// Slices of no width at the left and the right face.
  std::array<Slice, 2> faces{};
  double narrowest_gap = 0;

private:
  double coupling(const Slice &slice) const;
  double head_gradient(const Slice &slice, const Motion &motion, const Motion &rate) const;
  Column complete_column(Index k, const Motion &motion, const Motion &rate, double head) const;

  bool dispersive;
};

template <typename Visitor>
void Channel::walk(const Motion &motion, const Motion &rate, double total_head,
                   const Visitor &visit) const
{
  double head = total_head - motion.velocity * lid_momentum(column(faces[0], motion));
  for (Index k = 0; k < slices.size(); ++k)
  {
    const double change = head_gradient(slices[k], motion, rate) * slices[k].width;
    visit(slices[k], complete_column(k, motion, rate, head + change / 2));
    head += change;
  }
}
} // namespace pontoon::shallow
