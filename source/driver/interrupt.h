#pragma once

namespace pontoon
{
/// From now on SIGINT and SIGTERM ask the runs of this process to checkpoint and end. Another such
/// signal, a second or more later, ends the process at once.
void catch_interrupts();

/// Whether such a signal has come. It stays set, so that every run in the process sees it.
bool interrupt_requested();

/// Does what the signal does, or undoes it.
void request_interrupt(bool requested = true);
} // namespace pontoon
