#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace pontoon
{
/// Bad input, found before anything is computed or overwritten (exit status 2).
///
/// The message gives the cause and the cure. Name the parameter at fault, and Case adds the file
/// and line that set it.
class InputError : public std::runtime_error
{
public:
  explicit InputError(const std::string &message) : std::runtime_error(message) {}
  InputError(std::string parameter, const std::string &message)
      : std::runtime_error(message), path(std::move(parameter))
  {
  }

  /// A path such as "Body/Draft", or empty if the message already says where.
  const std::string &parameter() const { return path; }

private:
  std::string path;
};

/// The flow has left the range of the model or of its mesh (exit status 3). The message says what
/// happened, where and when. The run keeps its results so far.
class RangeError : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};
} // namespace pontoon
