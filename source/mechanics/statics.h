#pragma once

#include "mechanics/arc.h"

namespace pontoon
{
/// A hull at rest, from high on its front, round its keel, to high on its back.
Polyline tall_outline(const Body &body);

/// The forces of still water on a body of a section, per unit width.
Triple buoyancy(const Setting &setting, const Body &body, const Triple &displacement);

/// The water's forces on a body's three motions, with those of still water, from a model's load.
Triple whole_load(const Setting &setting, const Body &body, const Triple &displacement,
                  const Loads::OnBody &load);

/// Lays a body's shape, its centre and its fairleads where a displacement takes them.
void move_rest(Setting &setting, std::size_t body, const Triple &displacement);

/// The displacement at which a body's free motions are in balance. Throws an InputError if it
/// would sink, leave the water, be dragged off or capsize.
Triple find_equilibrium(const Setting &setting, std::size_t body);

/// The metacentre's height above the centre of gravity, at rest.
double metacentric_height(const Body &body);

/// A rough guess at the water that moves with a body, good to some 30%.
Triple guess_added_mass(const Setting &setting, const Body &body);

/// Angular, for each motion on its own, with that guess. It is 0 for one that nothing restores.
Triple natural_frequencies(const Setting &setting, std::size_t body);
} // namespace pontoon
