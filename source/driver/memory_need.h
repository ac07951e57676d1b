#pragma once

#include <pontoon/driver/case.h>

namespace pontoon
{
/// The bytes that a run takes on all its ranks together, with the check of its resolution.
double memory_need(const Case &simulation);

/// Throws an InputError if the ranks do not have them. All of them call it.
void require_memory_for(const Case &simulation, const Communicator &ranks = {});
} // namespace pontoon
