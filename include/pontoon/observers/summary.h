#pragma once

#include <optional>
#include <string>
#include <vector>

namespace pontoon
{
/// One result of a run.
struct Figure
{
  /// Its place in summary.json, such as "bodies[0].runup_front" or "harmonic.reflection".
  std::string key;

  /// Empty if the run did not reach it.
  std::optional<double> value;

  /// The unit that it has if the case is in SI, such as "m" or "N/m"; empty for a ratio.
  std::string unit;

  /// Why there is no value, and how to get one.
  std::string hint;

  /// Why the value cannot be trusted, and the cure; or nothing.
  std::string doubt{};
};

enum class Status
{
  finished,
  stopped,
  interrupted
};

/// What a run found: the content of summary.json.
struct Summary
{
  Status status = Status::finished;
  std::string reason;
  std::string model;
  std::vector<Figure> figures;

  /// What the user should know of a run that is otherwise sound.
  std::vector<std::string> notes;

  /// Output that could not be made. The results stand, but the exit status is not 0.
  std::vector<std::string> failures;

  /// A value that is not finite is recorded as missing.
  void set(const std::string &key, double value, const std::string &unit = {});
  void set_missing(const std::string &key, const std::string &hint, const std::string &unit = {});

  /// Adds to the doubts of a figure that has been set.
  void doubt(const std::string &key, const std::string &why);

  /// Empty if the figure is missing or unknown.
  std::optional<double> operator[](const std::string &key) const;
};
} // namespace pontoon
