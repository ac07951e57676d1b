#include "checks/judgement.h"

#include "base/thread_pool.h"
#include "driver/case_internals.h"
#include "driver/interrupt.h"

namespace pontoon
{
namespace
{
/// In three dimensions the models take turns at the libraries, or use all cores themselves. A
/// user's plugin was never asked to be safe on two threads of one run.
bool gains_by_thread(const Case &simulation)
{
  const Case::Contents::Internals &internals = *simulation.contents().internals;
  return simulation.setting().dimension == 2 && internals.libraries.empty() &&
         internals.source.own.empty() && available_threads() > 1;
}
} // namespace

Judgement::Judgement(const Case &original, const Team &team, const Communicator &communicator)
    : coarse_grid(original, team, communicator), pilots(original),
      end_time(original.setting().end_time), has_thread(gains_by_thread(original))
{
}

void Judgement::follow(double time)
{
  if (!has_thread)
  {
    working.start();
    coarse_grid.follow(time, interrupt_requested);
    if (time == end_time)
      pilots.run(interrupt_requested);
    working.stop();
    waiting = working;
    return;
  }
  const std::lock_guard lock(mutex);
  wanted_time = time;
  if (!thread.joinable())
    thread = std::thread([this] { serve(); });
  change.notify_all();
}

void Judgement::serve()
{
  working.start();
  pilots.run([this] { return is_stopping || interrupt_requested(); });
  working.stop();

  std::unique_lock lock(mutex);
  for (;; is_busy = false)
  {
    change.notify_all();
    change.wait(lock, [&] { return is_stopping || (wanted_time && !is_paused); });
    if (is_stopping)
      return;
    const double time = wanted_time.value_or(0);
    is_busy = true;
    lock.unlock();
    working.start();
    coarse_grid.follow(time, [this] { return is_paused || is_stopping || interrupt_requested(); });
    working.stop();
    lock.lock();
    if (wanted_time == time && !is_paused)
      wanted_time.reset();
  }
}

bool Judgement::catch_up()
{
  follow(end_time);
  if (has_thread)
  {
    waiting.start();
    std::unique_lock lock(mutex);
    change.wait(lock, [&] { return !wanted_time && !is_busy; });
    waiting.stop();
  }
  return coarse_grid.has_ended() && pilots.has_ended();
}

void Judgement::serialize(Checkpoint &checkpoint)
{
  std::unique_lock lock(mutex);
  is_paused = true;
  change.wait(lock, [&] { return !is_busy; });
  is_paused = false;
  change.notify_all();
  coarse_grid.serialize(checkpoint);
}

void Judgement::stop()
{
  if (!thread.joinable())
    return;
  {
    const std::lock_guard lock(mutex);
    is_stopping = true;
  }
  change.notify_all();
  thread.join();
}
} // namespace pontoon
