#pragma once

#include <pontoon/base/communicator.h>

#include "studies/worker.h"

namespace pontoon
{
/// The cores that this process may run on.
unsigned int available_cores();

/// Takes the reply to a task, in the calling process. It returns whether to go on.
using Receive = std::function<bool(std::size_t index, const Reply &reply)>;

/// Does @p task once for each index below @p count, on whichever of some Workers is free next. One
/// that dies is replaced. After a signal no more tasks begin.
void share_among_processes(std::size_t count, unsigned int processes, const Worker::Task &task,
                           const Receive &receive);

/// The same on several ranks, each of which has a @p deputy that does its tasks, and receives their
/// replies. Rank 0 also deals out the indices.
void share_among_ranks(std::size_t count, const Communicator &ranks, Worker &deputy,
                       const Receive &receive);
} // namespace pontoon
