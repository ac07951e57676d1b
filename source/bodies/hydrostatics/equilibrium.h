#pragma once

#include "bodies/multibody/freedoms.h"

namespace pontoon
{
/// The displacement at which a body's free motions are in balance. Throws an InputError if it
/// would sink, leave the water, be dragged off or capsize.
SixDof find_equilibrium(const Setting &setting, std::size_t index);
} // namespace pontoon
