#pragma once

#include <sys/types.h>

#include <functional>
#include <string>

namespace pontoon
{
/// What a task gave, or else how the process that had it died.
struct Reply
{
  std::string text;
  bool is_crash = false;
};

/// A copy of this process that does one task after another. Nothing that befalls it there reaches
/// this one, and its libraries are its own. It does not outlive this object, or this process.
class Worker
{
public:
  using Task = std::function<std::string(std::size_t index)>;

  explicit Worker(const Task &task);
  Worker(const Worker &) = delete;
  Worker &operator=(const Worker &) = delete;
  ~Worker();

  void begin(std::size_t index);

  /// It can be read once the reply is ready.
  int descriptor() const { return channel; }

  /// After a crash the worker takes no more tasks.
  Reply reply();

  /// Passes a signal on.
  void interrupt() const;

private:
  /// 0 once it is gone.
  pid_t id = 0;
  int channel = -1;
};
} // namespace pontoon
