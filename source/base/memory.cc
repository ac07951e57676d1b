#include "base/memory.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>

namespace pontoon
{
namespace fs = std::filesystem;

namespace
{
/// The addresses that the BLAS, MPI and the threads' stacks and heaps take, and hardly use.
constexpr double reserved_addresses = 300e6;

/// What is left of a limit, of which the process has used this field of /proc/self/statm.
double left_of(int resource, std::size_t field)
{
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
    return HUGE_VAL;
  std::array<double, 6> pages{};
  std::ifstream usage("/proc/self/statm");
  for (double &count : pages)
    usage >> count;
  return std::max(limit.rlim_cur - pages[field] * sysconf(_SC_PAGESIZE) - reserved_addresses, 0.);
}
} // namespace

double control_group_memory(const fs::path &root)
{
  double least = HUGE_VAL;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, path);)
  {
    // Version 2 has one tree, without a name.
    if (!controllers.empty() && controllers != "memory")
      continue;
    fs::path group = root / "sys/fs/cgroup" / controllers;
    for (const fs::path &name : fs::path(path))
    {
      group /= name.relative_path();
      if (double bytes = 0;
          std::ifstream(group / (controllers.empty() ? "memory.max" : "memory.limit_in_bytes")) >>
          bytes)
        least = std::min(least, bytes);
    }
  }
  return least;
}

MemoryLimit memory_limit(unsigned int processes)
{
  static const double machine = 1. * sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  static const double group = control_group_memory();
  return std::min({MemoryLimit{machine / processes, "this machine has"},
                   MemoryLimit{group / processes, "the job's control group allows"},
                   MemoryLimit{left_of(RLIMIT_AS, 0), "`ulimit -v` leaves"},
                   MemoryLimit{left_of(RLIMIT_DATA, 5), "`ulimit -d` leaves"}},
                  [](const MemoryLimit &a, const MemoryLimit &b) { return a.bytes < b.bytes; });
}

void require_memory(double bytes, const std::string &cure, unsigned int processes)
{
  if (const MemoryLimit limit = memory_limit(processes); bytes > limit.bytes)
    throw InputError(fmt::format("The case needs about {} of memory{}, and {} only {}. {}",
                                 bytes_text(bytes), processes > 1 ? " for each rank" : "",
                                 limit.source, bytes_text(limit.bytes), cure));
}

std::string bytes_text(double bytes)
{
  return bytes < 1e9 ? fmt::format("{:.0f} MB", std::ceil(bytes / 1e6))
                     : fmt::format("{:.1f} GB", bytes / 1e9);
}
} // namespace pontoon
