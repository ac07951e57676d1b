#pragma once

#include "shapes/polygon.h"

#include <pontoon/base/profile.h>

// A section runs from the top of a body's front, round its keel, to the top of its back, and the
// body is upright above those two ends. See Body::section.
namespace pontoon
{
Polyline rounded_box_section(Interval x, double draft, double bilge_radius);
Polyline half_ellipse_section(Interval x, double draft);

/// The section of a hull's outline, which may run either way round, begin anywhere, and have a
/// deck. Throws an InputError unless it passes through the still surface on exactly two sides.
Polyline section_of_outline(Polygon outline);

/// The part below the still surface, from the front waterline to the back one.
Polyline wetted_part(const Polyline &section);

/// Whether it is all but a keel between two upright faces.
bool has_faces(const Polyline &section);

/// The draft of the body with upright faces that comes nearest to a section. It has the same
/// waterline and displacement, follows the section's lowest points, and is evened out as far as it
/// takes to keep half of the mean draft everywhere.
Profile nearest_keel(const Polyline &section);
} // namespace pontoon
