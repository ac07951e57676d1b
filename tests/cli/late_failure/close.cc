// Preloaded into the executable, this stands in for a network file system that is over its quota:
// it takes every write to the files whose names contain FAILING_FILE, and reports on closing that
// they are lost.

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int close(int descriptor)
{
  std::array<char, 64> link{};
  std::array<char, 4096> path{};
  std::snprintf(link.data(), link.size(), "/proc/self/fd/%d", descriptor);
  const char *failing = std::getenv("FAILING_FILE");
  const bool fails = failing != nullptr &&
                     readlink(link.data(), path.data(), path.size() - 1) > 0 &&
                     std::strstr(path.data(), failing) != nullptr &&
                     (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY;
  const int result = static_cast<int>(syscall(SYS_close, descriptor));
  if (fails)
    errno = EDQUOT;
  return fails ? -1 : result;
}
