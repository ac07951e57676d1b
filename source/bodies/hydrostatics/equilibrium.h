#pragma once

#include "bodies/multibody/element.h"

namespace pontoon
{
/// Where the free motions of one of groups_of() are in balance. Throws an InputError if a body
/// would sink, leave the water, be dragged off or capsize.
Kinematics find_equilibrium(const Setting &setting, const std::vector<std::size_t> &group);

/// Lays the bodies to rest where they are, with their lines, joints and fenders. Returns what
/// move_rest() does, by body.
std::vector<double> lay_to_rest(Setting &setting, const Kinematics &at);

/// Angular, for each of a body's motions on its own, with a guess at its added mass. It is 0 for
/// one that nothing restores.
SixDof natural_frequencies(const Setting &setting, std::size_t body);
} // namespace pontoon
