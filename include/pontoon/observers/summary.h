#pragma once

#include <pontoon/observers/meaning.h>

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

  Meaning meaning{};

  /// False if no run of this case can have it, such as the run-up at an open end.
  bool applies = true;

  /// Whether it is the peak of an impact, which no refinement settles.
  bool is_impact = false;

  /// A bound on its numerical error, in its own unit. An observer may give what its own analysis
  /// leaves open, and the driver adds the error of the mesh and the time step.
  std::optional<double> error{};

  /// One without a value, with the key @p name under its body, line or gauge.
  static Figure named(const std::string &name, const std::string &unit, const Meaning &meaning);

  /// Adds to its doubts, if it has a value.
  void add_doubt(const std::string &why);
};

/// "bodies[2].name"
std::string key_at(Place place, const std::string &name);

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

  /// The same for a figure with a meaning.
  void set(Figure figure, double value);
  void set_missing(Figure figure, const std::string &hint);
  void set_inapplicable(Figure figure, const std::string &why);

  /// Adds to the doubts of a figure that has been set.
  void doubt(const std::string &key, const std::string &why);

  /// Empty if the figure is missing or unknown.
  std::optional<double> operator[](const std::string &key) const;
};
} // namespace pontoon
