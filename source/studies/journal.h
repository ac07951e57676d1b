#pragma once

#include "driver/summary_file.h"
#include "studies/study.h"

#include <cstdint>
#include <unordered_map>

namespace pontoon
{
/// The finished cases of a sweep, as its files in `journal/` have them: a line of JSON each,
/// appended when the case ends. A kill can tear only a last line, and that case runs again.
class Journal
{
public:
  struct Entry
  {
    /// Of all that the result depends on.
    std::uint64_t digest = 0;

    std::string status;
    std::string reason;
    std::vector<std::string> notes;

    /// Each with its place in columns(). A sweep's entries are too many to hold a key each.
    std::vector<std::pair<std::size_t, std::optional<double>>> values;

    /// Why headline figures are missing.
    std::vector<std::pair<std::size_t, std::string>> hints;

    /// The places of doubted figures, each with that of its text in doubts().
    std::vector<std::pair<std::size_t, std::size_t>> doubts{};
  };

  struct Column
  {
    std::string key;
    std::string unit;
    FigureRank rank;
    bool headline = false;

    /// Whether it is the most that something has been, or the least.
    bool is_extreme = false, is_least = false;
  };

  /// Reads all files of the directory, which need not exist. A case's last entry counts.
  explicit Journal(const std::filesystem::path &directory);

  /// The entry of the case with these varied values, or null.
  const Entry *find(const std::vector<Override> &values) const;

  /// Every figure that some case has.
  const std::vector<Column> &columns() const { return figures; }

  /// Every doubt that some case has, once.
  const std::vector<std::string> &doubts() const { return doubt_texts; }

  /// The number that a new entry needs in order to count as later than all of these.
  unsigned int next_attempt() const { return attempts + 1; }

private:
  void read_line(const std::string &line);
  std::size_t column(const std::string &key, const std::string &unit = {}, FigureRank rank = {});

  std::unordered_map<std::uint64_t, Entry> entries;
  std::vector<Column> figures;
  std::unordered_map<std::string, std::size_t> places;
  std::vector<std::string> doubt_texts;
  std::unordered_map<std::string, std::size_t> doubt_places;
  unsigned int attempts = 0;
};

/// What a journal has of a case with these varied values.
std::string journal_line(const std::vector<Override> &values, std::uint64_t digest,
                         const Outcome &outcome);

/// Where one rank appends its lines.
std::filesystem::path journal_file(const std::filesystem::path &directory, unsigned int attempt,
                                   int rank);
} // namespace pontoon
