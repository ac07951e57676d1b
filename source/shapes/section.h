#pragma once

#include "shapes/polygon.h"

#include <pontoon/setting/body.h>

// The side views of hulls: see Hull::section.
namespace pontoon
{
Polyline rounded_box_section(Interval x, double draft, double bilge_radius);
Polyline half_ellipse_section(Interval x, double draft);

/// The hulls of an outline, which may run either way round and begin anywhere: one for each time
/// that it enters the water, and one for each bridge between those. They have no y yet. Throws an
/// InputError if it holds a pool of its own.
std::vector<Hull> hulls_of_outline(Polygon outline);

/// Sets a hull's x and its draft from its section.
void measure_section(Hull &hull);

/// The part below the still surface, from the front waterline to the back one.
Polyline wetted_part(const Polyline &section);

/// Whether it is all but a keel between two upright faces.
bool has_faces(const Polyline &section);

/// The draft of the body with upright faces that comes nearest to a section. It has the same
/// waterline and displacement, follows the section's lowest points, and is evened out as far as it
/// takes to keep half of the mean draft everywhere. A side counts as a face as far down as it leans
/// by less than the slope @p face_lean, which by default is that of a trimmed box.
Profile nearest_keel(const Polyline &section, double face_lean = 0.15);
} // namespace pontoon
