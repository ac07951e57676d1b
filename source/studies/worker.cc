#include "studies/worker.h"

#include <fmt/core.h>

#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <system_error>
#include <utility>

namespace pontoon
{
namespace
{
/// Moves all of some bytes by send() or recv(). Returns false if the other end has gone.
template <typename Call>
bool transfer(Call call, int channel, void *bytes, std::size_t size)
{
  for (std::size_t done = 0; done < size;)
    if (const ssize_t part =
            call(channel, static_cast<char *>(bytes) + done, size - done, MSG_NOSIGNAL);
        part > 0)
      done += part;
    else if (part == 0 || errno != EINTR)
      return false;
  return true;
}

/// It may not return, or unwind, into the frames that it shares with its parent.
[[noreturn]] void serve(int channel, const Worker::Task &task) noexcept
{
  for (std::size_t index = 0; transfer(recv, channel, &index, sizeof(index));)
  {
    std::string text = task(index);
    std::size_t size = text.size();
    std::fflush(nullptr);
    transfer(send, channel, &size, sizeof(size));
    transfer(send, channel, text.data(), size);
  }
  _exit(0);
}

int wait_for(pid_t id)
{
  int status = 0;
  while (waitpid(id, &status, 0) < 0 && errno == EINTR)
    continue;
  return status;
}
} // namespace

Worker::Worker(const Task &task)
{
  std::array<int, 2> ends{-1, -1};
  const pid_t parent = getpid();
  std::fflush(nullptr);
  id = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? fork() : -1;
  if (id == 0)
  {
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
      _exit(1);
    serve(ends[1], task);
  }
  const int error = errno;
  channel = ends[0];
  close(ends[1]);
  if (id > 0)
    return;
  close(channel);
  throw std::runtime_error(fmt::format("Cannot start a process: {}. Lower --jobs.",
                                       std::generic_category().message(error)));
}

Worker::~Worker()
{
  close(channel);
  if (id == 0)
    return;
  kill(id, SIGKILL);
  wait_for(id);
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the process.
void Worker::begin(std::size_t index)
{
  transfer(send, channel, &index, sizeof(index));
}

Reply Worker::reply()
{
  if (std::size_t size = 0; transfer(recv, channel, &size, sizeof(size)))
    if (std::string text(size, '\0'); transfer(recv, channel, text.data(), size))
      return {text};

  const int status = wait_for(std::exchange(id, 0));
  if (!WIFSIGNALED(status))
    return {fmt::format("Its process exited with the status {}.", WEXITSTATUS(status)), true};
  return {WTERMSIG(status) == SIGKILL
              ? "Its process was killed, perhaps for lack of memory."
              : fmt::format("Its process crashed: {}.", strsignal(WTERMSIG(status))),
          true};
}

void Worker::interrupt() const
{
  if (id != 0)
    kill(id, SIGTERM);
}
} // namespace pontoon
