#pragma once

#include <pontoon/base/geometry.h>
#include <pontoon/driver/case.h>

#include <map>
#include <optional>
#include <set>

namespace pontoon::testing
{
/// Narrows or widens what is drawn. Each entry goes by the name of a draw; see Dice.
struct Constraints
{
  /// In place of the generator's own. A value that is listed twice comes twice as often.
  std::map<std::string, std::vector<std::string>> choices;
  std::map<std::string, Interval> ranges;

  /// If set, a job has no other features than these, at these odds.
  std::optional<std::map<std::string, double>> features;
};

/// A small case like an engineer's, in SI units, with the files that it names.
struct Job
{
  unsigned int seed = 0;
  std::vector<Override> settings;

  /// The content of each, by its name.
  std::map<std::string, std::string> files;

  /// Those of `response`. There are no periods if the job is a run.
  std::vector<double> periods, headings;

  /// Empty if the key is left at its default.
  std::string value(const std::string &key) const;

  /// One line: the model, the wave and the bodies.
  std::string title() const;

  /// The parameter file, which begins with the seed and the command in comments.
  std::string text() const;

  /// Writes the files, and returns the path of the parameter file.
  std::filesystem::path write(const std::filesystem::path &directory) const;
};

/// A key without the number of its body or line, as `pontoon parameters` lists it.
std::string plain_key(const std::string &key);

/// The same job on every platform.
Job draw_job(unsigned int seed, const Constraints &constraints = {});

/// One box, fixed or heaving, on a level bed, with nothing else but from the least to the greatest
/// proportions. These jobs name no files.
Constraints one_box();
} // namespace pontoon::testing
