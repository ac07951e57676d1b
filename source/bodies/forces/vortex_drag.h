#pragma once

#include "bodies/hull/hull.h"

// What a hull's shape says of the vortices that it sheds. See Body::drag_coefficient.
namespace pontoon
{
/// The drag coefficient of a hull's sharpest edge in its side view, and of that in its plan. The
/// first is 0 if no water flows round that view, and the second in two dimensions.
double bilge_drag(const Hull &hull);
double upright_edge_drag(const Hull &hull);

/// The greatest of those.
double drag_from_shape(const Body &body);
} // namespace pontoon
