#include "driver/progress.h"

#include <fmt/format.h>

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <mutex>
#include <utility>
#include <vector>

namespace pontoon
{
namespace
{
/// Quicker work shows nothing.
constexpr double seconds_between_looks = 0.25;

/// Standard error belongs to the process.
struct Screen
{
  /// What has to be printed first, to have an empty line.
  const char *clear() { return std::exchange(has_open_line, false) ? "\r\033[K" : ""; }

  std::mutex mutex;
  std::vector<const Progress *> speakers;
  bool has_open_line = false;
};

Screen &screen()
{
  // It is never destroyed, since a signal may be answered while the process exits.
  static Screen &one = *new Screen;
  return one;
}

std::string duration(double seconds)
{
  const long whole = std::lround(std::min(std::ceil(seconds), 1e9));
  if (whole < 120)
    return fmt::format("{} s", whole);
  if (whole < 7200)
    return fmt::format("{} min", (whole + 30) / 60);
  return fmt::format("{} h {} min", whole / 3600, whole % 3600 / 60);
}
} // namespace

Progress::Progress(bool shown, const std::string &activity)
    : Progress(shown, 0, 0, [activity](double, std::int64_t) { return activity; })
{
}

Progress::Progress(bool shown, double start, double end, Describe describe)
    : start(start), end(end), describe(std::move(describe)), done(start)
{
  if (!shown)
    return;
  const std::lock_guard lock(screen().mutex);
  printer = std::thread([this] { keep_printing(); });
  screen().speakers.push_back(this);
}

Progress::~Progress()
{
  if (!printer.joinable())
    return;
  {
    const std::lock_guard lock(screen().mutex);
    std::vector<const Progress *> &speakers = screen().speakers;
    speakers.erase(std::find(speakers.begin(), speakers.end(), this));
    std::cerr << screen().clear();
    is_over = true;
  }
  ending.notify_one();
  printer.join();
}

void Progress::keep_printing()
{
  const bool is_terminal = isatty(STDERR_FILENO) != 0;
  std::unique_lock lock(screen().mutex);
  double next = 0;
  bool had_the_word = true;
  while (!ending.wait_for(lock, std::chrono::duration<double>(seconds_between_looks),
                          [this] { return is_over; }))
  {
    // The moment between two younger ones is not worth a line.
    const bool has_the_word = screen().speakers.back() == this;
    const double seconds = watch.running();
    if (!std::exchange(had_the_word, has_the_word) || !has_the_word || seconds < next)
      continue;
    next = is_terminal ? 0 : seconds + std::clamp(seconds / 2, 1., 60.);
    std::cerr << screen().clear() + line() + (is_terminal ? "" : "\n");
    screen().has_open_line = is_terminal;
  }
}

std::string Progress::line() const
{
  const double now = done, seconds = watch.running();
  const std::string time = now > start && now < end
                               ? duration(seconds * (end - now) / (now - start)) + " left"
                               : duration(seconds) + " so far";
  return fmt::format("{}{}, {}",
                     end > 0 ? fmt::format("{:3.0f}%  ", std::floor(100 * now / end)) : "",
                     describe(now, count), time);
}

void tell(const std::string &line)
{
  const std::lock_guard lock(screen().mutex);
  std::cerr << screen().clear() + line + '\n';
}
} // namespace pontoon
