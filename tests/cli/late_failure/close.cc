// Preloaded into the executable, this stands in for a network file system that is over its quota:
// it takes every write to the files whose names contain FAILING_FILE, and reports on closing that
// they are lost. With SYNC_LOG it lists there the files and folders that are synchronized.

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace
{
std::array<char, 4096> path_of(int descriptor)
{
  std::array<char, 64> link{};
  std::array<char, 4096> path{};
  std::snprintf(link.data(), link.size(), "/proc/self/fd/%d", descriptor);
  return readlink(link.data(), path.data(), path.size() - 1) > 0 ? path : decltype(path){};
}
} // namespace

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int close(int descriptor)
{
  const char *failing = std::getenv("FAILING_FILE");
  const bool fails = failing != nullptr &&
                     std::strstr(path_of(descriptor).data(), failing) != nullptr &&
                     (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY;
  const int result = static_cast<int>(syscall(SYS_close, descriptor));
  if (fails)
    errno = EDQUOT;
  return fails ? -1 : result;
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int fsync(int descriptor)
{
  if (const char *name = std::getenv("SYNC_LOG"))
    if (std::FILE *log = std::fopen(name, "a"))
    {
      std::fprintf(log, "%s\n", path_of(descriptor).data());
      std::fclose(log);
    }
  return static_cast<int>(syscall(SYS_fsync, descriptor));
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int fdatasync(int descriptor)
{
  return fsync(descriptor);
}
