#pragma once

#include <functional>
#include <mutex>
#include <string>

namespace pontoon
{
/// From now on SIGINT and SIGTERM ask the work of this process to store what it has, and end. Work
/// looks at interrupt_requested() where it can. If the process is still there a second later, as in
/// a library's call, another thread calls each LastResort and ends it with the status 1. A further
/// signal, a second or more after the first, ends it at once.
void catch_interrupts();

/// Whether such a signal has come. It stays set, so that every run in the process sees it.
bool interrupt_requested();

/// Sets that as the signal does, or clears it.
void request_interrupt(bool requested = true);

/// While this lives, it says how to leave valid files if the work does not answer a signal.
class LastResort
{
public:
  /// @p store runs while the work goes on, after those of younger objects. So it may only use what
  /// is constant or changed under hold(), and may call no numerical library and no MPI. It returns
  /// what the user is to be told.
  explicit LastResort(std::function<std::string()> store);
  LastResort(const LastResort &) = delete;
  LastResort &operator=(const LastResort &) = delete;
  ~LastResort();

  /// Keeps the last resort waiting, or never returns if it has begun. No other LastResort may be
  /// made or destroyed meanwhile.
  [[nodiscard]] std::unique_lock<std::mutex> hold() { return std::unique_lock(mutex); }

private:
  friend void catch_interrupts();
  [[noreturn]] static void end_process();

  std::function<std::string()> store;
  std::mutex mutex;
};
} // namespace pontoon
