#include "driver/interrupt.h"

#include <atomic>
#include <csignal>
#include <ctime>

namespace pontoon
{
namespace
{
// Signals belong to the process, so this is the one state that its cases share.
std::atomic<bool> interrupted{false};
std::atomic<long> first_signal_milliseconds{0};

void handle(int number)
{
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const long milliseconds = now.tv_sec * 1000 + now.tv_nsec / 1000000;

  // Shells and batch systems often send one request twice, to the process and to its group.
  if (!interrupted.exchange(true))
    first_signal_milliseconds = milliseconds;
  else if (first_signal_milliseconds > 0 && milliseconds - first_signal_milliseconds > 1000)
  {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}
} // namespace

void catch_interrupts()
{
  struct sigaction action = {};
  action.sa_handler = handle;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool interrupt_requested()
{
  return interrupted;
}

void request_interrupt(bool requested)
{
  interrupted = requested;
}
} // namespace pontoon
