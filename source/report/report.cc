#include "report/report.h"

#include "base/installation.h"
#include "driver/interrupt.h"

#include <fmt/core.h>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <vector>

namespace pontoon
{
namespace
{
constexpr std::array kind_names{"run", "compare", "converge", "sweep", "response"};

/// The system's Python, which has the system's NumPy, whatever comes first on the PATH.
std::string interpreter()
{
  const char *chosen = std::getenv("PONTOON_PYTHON");
  return chosen != nullptr ? chosen : "/usr/bin/python3";
}

/// A child process whose standard output and error come back through a pipe.
class Process
{
public:
  explicit Process(std::vector<std::string> words)
  {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::generic_category(), "cannot open a pipe");

    std::vector<char *> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string &word : words)
      arguments.push_back(word.data());
    arguments.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
    const int error = posix_spawn(&id, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    output = ends[0];
    if (error != 0)
    {
      close(output);
      throw std::system_error(error, std::generic_category(), "cannot start " + words[0]);
    }
  }

  Process(const Process &) = delete;
  Process &operator=(const Process &) = delete;
  ~Process() { close(output); }

  /// Reads until the child closes its output, and returns the last line.
  std::string last_line() const
  {
    std::string text;
    std::array<char, 4096> buffer{};
    for (ssize_t size = 0; (size = read(output, buffer.data(), buffer.size())) != 0;)
      if (size > 0)
        text.append(buffer.data(), size);
      else if (errno != EINTR)
        break;
    text.erase(text.find_last_not_of('\n') + 1);
    return text.substr(text.find_last_of('\n') + 1);
  }

  void end() const { kill(id, SIGKILL); }

  bool succeeded() const
  {
    int status = 0;
    while (waitpid(id, &status, 0) < 0)
      if (errno != EINTR)
        return false;
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
  }

private:
  pid_t id = 0;
  int output = -1;
};
} // namespace

std::optional<std::string> write_report(ReportKind kind, const std::filesystem::path &directory)
{
  std::string cause;
  try
  {
    // -I keeps the user's PYTHONPATH and the modules of the working directory out.
    const Process drawing(
        {interpreter(), "-I", "-B", data_directory() / "python/pontoon_report/__main__.py",
         kind_names.at(static_cast<std::size_t>(kind)), std::filesystem::absolute(directory)});
    {
      const LastResort resort(
          [&]
          {
            drawing.end();
            return "A signal ended the drawing of the report. The results are complete.";
          });
      cause = drawing.last_line();
    }
    if (drawing.succeeded())
      return {};
  }
  catch (const std::exception &error)
  {
    cause = error.what();
  }
  return fmt::format("No report.html was drawn ({}). The results are complete. The report needs "
                     "python3-numpy and libjs-dygraphs; `Output/Report = false` turns it off.",
                     cause.empty() ? "the drawing was cut short" : cause);
}
} // namespace pontoon
