#pragma once

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <fstream>
#include <functional>
#include <string>
#include <system_error>

namespace pontoon
{
/// Runs @p work in a process of its own, with 20 s and a further 1 GiB of memory. That is for a
/// library that trusts the counts in a file, so that a damaged one can crash or hang it. The result
/// is empty if the process does not end well. It is inline for the modules' sake.
inline std::string in_child_process(const std::function<std::string()> &work)
{
  constexpr unsigned int most_seconds = 20;
  constexpr rlim_t most_bytes = 1UL << 30U;
  int ends[2];
  const pid_t child = pipe(ends) == 0 ? fork() : -1;
  if (child < 0)
    throw std::system_error(errno, std::generic_category(),
                            "Cannot start a process to read a file");
  if (child == 0)
  {
    alarm(most_seconds);
    close(STDERR_FILENO);
    rlim_t pages = 0;
    if (rlimit limit{};
        std::ifstream("/proc/self/statm") >> pages && getrlimit(RLIMIT_AS, &limit) == 0)
    {
      limit.rlim_cur = std::min(limit.rlim_cur, pages * sysconf(_SC_PAGESIZE) + most_bytes);
      setrlimit(RLIMIT_AS, &limit);
    }
    try
    {
      const std::string result = work();
      FILE *output = fdopen(ends[1], "w");
      _exit(std::fwrite(result.data(), 1, result.size(), output) == result.size() &&
                    std::fflush(output) == 0
                ? 0
                : 1);
    }
    catch (...)
    {
      _exit(1);
    }
  }

  close(ends[1]);
  std::string result;
  std::array<char, 4096> buffer{};
  for (ssize_t size = 0; (size = read(ends[0], buffer.data(), buffer.size())) > 0;)
    result.append(buffer.data(), size);
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  return status == 0 ? result : "";
}
} // namespace pontoon
