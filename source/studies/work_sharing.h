#pragma once

#include <pontoon/base/communicator.h>

#include <cstddef>
#include <functional>

namespace pontoon
{
/// The cores that this process may run on.
unsigned int available_cores();

/// Calls @p task once for each index below @p count, on whichever worker is free next, until a
/// task returns false. The workers are the @p ranks if there are several, and else @p threads, of
/// which the caller's is one. A task's exception ends the work and is thrown again. Rank 0
/// deals out the indices, and works too if MPI takes calls from two of its threads at once.
void share_work(std::size_t count, unsigned int threads, const Communicator &ranks,
                const std::function<bool(std::size_t)> &task);
} // namespace pontoon
