#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace pontoon
{
/// The command whose output folder a report shows.
enum class ReportKind
{
  run,
  compare,
  converge,
  sweep,
  response
};

/// Draws report.html in @p directory from the finished files there, in a process of its own, so
/// that no failure of the drawing can harm them. Returns why there is no report, or nothing.
[[nodiscard]] std::optional<std::string> write_report(ReportKind kind,
                                                      const std::filesystem::path &directory);
} // namespace pontoon
