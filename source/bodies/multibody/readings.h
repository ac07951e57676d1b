#pragma once

#include <pontoon/models/flow.h>
#include <pontoon/setting/setting.h>

// What observers read of lines, joints and fenders, also from a model that has left them out.
namespace pontoon
{
Connections connections_of(const Setting &setting, const Flow &flow);

/// With the bodies at rest, and no loads from the joints' constraints.
Connections connections_at_rest(const Setting &setting);

/// So many points of a line, evenly from its anchor to its fairlead.
std::vector<Vector3> line_points(const Setting &setting, const Flow &flow, std::size_t line,
                                 std::size_t count);
} // namespace pontoon
