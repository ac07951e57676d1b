#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace pontoon
{
/// A file open for writing. Every failure throws a std::runtime_error that names file and cause.
class OutputFile
{
public:
  /// Opens or creates the file, keeps its first @p keep bytes, and writes after them.
  explicit OutputFile(std::filesystem::path file, std::size_t keep = 0);
  OutputFile(const OutputFile &) = delete;
  OutputFile &operator=(const OutputFile &) = delete;
  ~OutputFile();

  /// Writes all of the bytes or none of them.
  void append(std::string_view bytes);

  /// Returns once the bytes would survive a loss of power.
  void synchronize();

  /// Network file systems and quotas may report a failed write only here, so a file is not known to
  /// be whole until this has returned. The destructor closes it in silence.
  void close();

private:
  std::filesystem::path path;
  std::size_t size;
  int descriptor;
};

enum class Durability
{
  survives_kill,
  survives_power_loss
};

/// Returns once the names in a directory would survive a loss of power.
void synchronize_directory(const std::filesystem::path &directory);

/// Replaces a file such that it is never seen half written.
void write_atomically(const std::filesystem::path &file, std::string_view content,
                      Durability durability = Durability::survives_kill);

std::string read_file(const std::filesystem::path &file);

/// A user's text as one cell of a CSV file, which no spreadsheet takes for a formula.
std::string csv_cell(std::string_view text);
} // namespace pontoon
