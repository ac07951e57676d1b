#include "driver/progress.h"

#include <fmt/format.h>

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iostream>

namespace pontoon
{
namespace
{
constexpr const char *clear_line = "\r\033[K";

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

Progress::Progress(bool shown, double start_time, double end_time)
    : shown(shown), terminal(isatty(STDERR_FILENO) != 0), start_time(start_time),
      end_time(end_time), next_seconds(0.1)
{
}

Progress::~Progress()
{
  if (line_open)
    std::cerr << clear_line;
}

void Progress::update(double time, std::int64_t step)
{
  if (is_due())
    update(time, fmt::format("t = {:.4g} of {:g}, step {}", time, end_time, step));
}

void Progress::update(double done, const std::string &where)
{
  if (!is_due() || done <= start_time || done >= end_time)
    return;
  const double seconds = watch.running();
  next_seconds = seconds + (terminal ? 0.1 : std::clamp(seconds / 2, 1., 60.));

  const std::string line =
      fmt::format("{:3.0f}%  {}, {} left", std::floor(100 * done / end_time), where,
                  duration(seconds * (end_time - done) / (done - start_time)));
  std::cerr << (terminal ? clear_line + line : line + '\n');
  line_open = terminal;
}
} // namespace pontoon
