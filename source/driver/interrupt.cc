#include "driver/interrupt.h"

#include "base/threads.h"
#include "driver/progress.h"

#include <semaphore.h>

#include <atomic>
#include <csignal>
#include <ctime>
#include <list>

namespace pontoon
{
namespace
{
/// In which work may answer a signal by itself.
constexpr std::chrono::milliseconds grace(1000);

// Signals belong to the process, so this is the one state that its cases share.
std::atomic<bool> interrupted{false};
std::atomic<long> first_signal_milliseconds{0};
sem_t signalled;

struct Resorts
{
  std::mutex mutex;

  /// From the youngest.
  std::list<LastResort *> all;
};

Resorts &resorts()
{
  // It is never destroyed, since a signal may be answered while the process exits.
  static Resorts &one = *new Resorts;
  return one;
}

void handle(int number)
{
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const long milliseconds = now.tv_sec * 1000 + now.tv_nsec / 1000000;

  // Shells and batch systems often send one request twice, to the process and to its group.
  if (!interrupted.exchange(true))
  {
    first_signal_milliseconds = milliseconds;
    sem_post(&signalled);
  }
  else if (first_signal_milliseconds > 0 && milliseconds - first_signal_milliseconds > 1000)
  {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}
} // namespace

void catch_interrupts()
{
  sem_init(&signalled, 0, 0);
  std::thread(
      []
      {
        while (sem_wait(&signalled) != 0)
          continue;
        std::this_thread::sleep_for(grace);

        // mpirun ends the other ranks when the first has gone, and that has the files.
        if (!is_further_rank())
          LastResort::end_process();
      })
      .detach();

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

LastResort::LastResort(std::function<std::string()> store) : store(std::move(store))
{
  const std::lock_guard lock(resorts().mutex);
  resorts().all.push_front(this);
}

LastResort::~LastResort()
{
  const std::lock_guard lock(resorts().mutex);
  resorts().all.remove(this);
}

void LastResort::end_process()
{
  resorts().mutex.lock();
  std::string reason = "A signal ended the command.";
  for (LastResort *resort : resorts().all)
    try
    {
      resort->mutex.lock();
      reason = resort->store();
    }
    catch (const std::exception &error)
    {
      tell(std::string("Error: ") + error.what());
    }
  tell("Interrupted: " + reason);
  std::_Exit(1);
}
} // namespace pontoon
