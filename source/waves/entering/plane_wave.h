#pragma once

#include "shapes/polygon.h"
#include "waves/entering/theory.h"

#include <pontoon/setting/setting.h>

#include <array>

namespace pontoon
{
/// A small wave of one frequency and heading, as it passes the edges of a basin in open water.
///
/// It comes in over an open edge of one depth. Along the two edges that lead on from there it
/// shoals and refracts by Snell's law, and between them it is interpolated. A wall at the far end
/// mirrors it. It has to be right only at the edges, where it enters: all that a zone needs of it
/// where it leaves is that it does leave.
class PlaneWave
{
public:
  /// The edge by which waves of a heading come in, and the bed along the two that lead on.
  class Approach
  {
  public:
    /// Throws an InputError that names @p key if there is no such edge.
    Approach(const Setting &setting, double heading, const std::string &key);

    /// Over a level bed without end.
    Approach(double depth, double gravity) : depth(depth), gravity(gravity) {}

    double depth = 0;

    /// Whose dispersion the waves have.
    Theory theory = Theory::potential;

  private:
    friend PlaneWave;
    bool choose(const Setting &setting, Position inward);

    double gravity;

    /// Its x leads into the basin, from that edge.
    Frame frame;
    double length = 1;
    Interval across{0, 1};
    bool ends_at_wall = false;

    /// At even steps along the two edges; empty if the bed is level there.
    std::array<std::vector<double>, 2> depths;
  };

  PlaneWave(const Approach &approach, double frequency, double heading);

  /// The level is the sum over the parts of amplitude * cos(phase - frequency * t).
  struct Part
  {
    double amplitude = 0;
    double phase = 0;

    /// The phase's gradient.
    Position wavenumber;
  };

  /// The wave itself, and its mirror image, whose amplitude may be 0.
  std::array<Part, 2> operator()(Position position) const;

private:
  Frame frame;
  double length;
  Interval across;
  bool ends_at_wall;

  /// In that frame: the wavenumber along y, and at even steps along each edge the rest.
  double lateral;
  struct Station
  {
    double amplitude, phase, wavenumber;
  };
  std::array<std::vector<Station>, 2> stations;

  Station at(Position local) const;
};
} // namespace pontoon
