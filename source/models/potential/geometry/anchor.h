#pragma once

#include "shapes/side.h"

// Where a hull's side, on which a waterline can slide, ends and its keel begins.
namespace pontoon::potential
{
/// A side ends where it is flatter than this, and a hull has a corner where it turns by the second.
constexpr double flattest_side = 8 * M_PI / 180;
constexpr double least_corner = 20 * M_PI / 180;

/// The index of the anchor among points that run down from a waterline.
std::size_t find_anchor(const Polyline &down);

/// The part of an outline above a height, from there up to its first point.
Side side_above(const Polyline &outline, double z);

/// The hull at an anchor: the angle by which it turns at once, and its radius if it is round.
struct Bilge
{
  double angle = 0;
  double radius = 0;

  /// Whether it runs straight on, as a V does.
  bool is_straight = false;
};

/// At a distance along the wetted outline.
Bilge bilge_at(const Path &outline, double distance);
} // namespace pontoon::potential
