#pragma once

#include "shapes/polygon.h"

#include <pontoon/setting/body.h>

// What models ask of a hull's shape at rest.
namespace pontoon
{
/// In plan and counterclockwise, whether or not it is a rectangle. That of a body with several
/// hulls is the rectangle round them.
Polygon outline_of(const Hull &hull);
Polygon outline_of(const Body &body);

/// The x that it takes up, with what it has above and below the waterline.
Interval overall_length(const Hull &hull);
Interval overall_length(const Body &body);

/// Its side view, counterclockwise. That of a piercing hull runs from high on its front, round its
/// keel, to high on its back, and any other ends at its first point.
Polyline tall_outline(const Hull &hull);

/// The part of that in the water: from the front waterline to the back one, all, or nothing.
Polyline wetted_outline(const Hull &hull);

/// Inside the still waterline; for a section, per unit width.
double waterplane_area(const Hull &hull);
double waterplane_area(const Body &body);

/// The volume under the still surface; for a section, per unit width.
double displaced_volume(const Body &body);

/// How far its lowest point lies below the still surface.
double greatest_draft(const Body &body);

/// A positive length to measure its motions by: the draft amidships of its first hull.
double typical_draft(const Body &body);

/// "Body", or if that has several "hull 2 of Body".
std::string hull_name(const Body &body, std::size_t index);

/// Puts its hulls in order, and sets its own x and y from theirs.
void enclose_hulls(Body &body);
} // namespace pontoon
