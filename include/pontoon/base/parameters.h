#pragma once

#include <filesystem>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace pontoon
{
/// The values that a numerical parameter may take. It is always finite.
struct Range
{
  double lowest = -std::numeric_limits<double>::infinity();
  double highest = std::numeric_limits<double>::infinity();
  bool includes_lowest = true;

  static constexpr Range at_least(double lowest) { return {lowest}; }
  static constexpr Range positive() { return {0, std::numeric_limits<double>::infinity(), false}; }
};

/// Binds the keys of a parameter file to variables, as dealii::ParameterHandler::add_parameter
/// does, and on top of it. A key is a full path such as "Wave/Amplitude". The variable's present
/// value is the default, and it receives the user's value before any other member function of the
/// plugin is called. Several plugins may bind one key.
class Parameters
{
public:
  using Text = const std::string &;

  virtual ~Parameters() = default;

  virtual void add(Text key, double &value, Text description, Range range = {}) = 0;
  virtual void add(Text key, int &value, Text description, Range range = {}) = 0;
  virtual void add(Text key, bool &value, Text description) = 0;
  virtual void add(Text key, std::string &value, Text description) = 0;
  virtual void add(Text key, std::vector<double> &values, Text description, Range range = {}) = 0;

  /// An empty value reads and prints as `auto`.
  virtual void add(Text key, std::optional<double> &value, Text description, Range range = {}) = 0;
  virtual void add(Text key, std::optional<int> &value, Text description, Range range = {}) = 0;

  /// Files to read. A relative path resolves against the file that names it.
  virtual void add(Text key, std::filesystem::path &file, Text description) = 0;
  virtual void add(Text key, std::vector<std::filesystem::path> &files, Text description) = 0;

  /// One of @p names. @p choose receives the index of the user's choice.
  virtual void add_choice(Text key, const std::vector<std::string> &names, std::size_t preset,
                          std::function<void(std::size_t)> choose, Text description) = 0;

  /// An enumeration whose values are 0, 1, ... in the order of @p names.
  template <typename Enum>
  void add_choice(Text key, Enum &value, const std::vector<std::string> &names, Text description)
  {
    add_choice(
        key, names, static_cast<std::size_t>(value),
        [&value](std::size_t index) { value = static_cast<Enum>(index); }, description);
  }
};
} // namespace pontoon
