#pragma once

#include "output/in_situ_adaptor.h"

#include <functional>

/// ParaView and its Python. There is one of each in a process, they cannot be started twice, and
/// they belong to one thread: call the other functions here from within on_thread().
namespace pontoon::in_situ::engine
{
/// Does @p work on ParaView's thread, waits for it, and passes on what it throws.
void on_thread(const std::function<void()> &work);

/// Calls a function of the package pontoon_catalyst, and returns its text. Throws if it raises.
std::string call_python(const char *module, const char *function, const std::string &argument = {});

/// Starts ParaView unless it runs already. It ends when the process does, before MPI.
void start(MPI_Comm ranks);

void publish(const Frame &frame);

/// Does @p work inside a step of Catalyst, which is where scripts can ask for the time.
void within_step(int number, double time, const std::function<void()> &work);

/// The first error that ParaView has logged since the last call, or nothing. Of most errors it
/// gives no other sign.
std::string take_logged_error();
} // namespace pontoon::in_situ::engine
