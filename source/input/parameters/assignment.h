#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace pontoon
{
/// One setting as the user wrote it, and where.
struct Assignment
{
  /// With its subsections: "Body/Draft".
  std::string key;
  std::string value;

  /// A file's name, or "--set".
  std::string source;

  /// 0 if the source has no lines.
  std::size_t line = 0;

  /// What a relative path in the value is relative to.
  std::filesystem::path directory;

  /// The value and its comment together, where the # may be meant as part of it: "run#2.csv".
  std::string uncut_value;

  /// Tells apart the overrides that were given together.
  std::size_t batch = 0;

  /// "case.prm:12"
  std::string place() const { return line == 0 ? source : source + ':' + std::to_string(line); }
};

/// In the order in which they take effect.
using Assignments = std::vector<Assignment>;
} // namespace pontoon
