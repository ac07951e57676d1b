#pragma once

#include "studies/journal.h"
#include "studies/variation.h"

namespace pontoon
{
/// A journal's entries in the order of a sweep's cases. Both have to outlive the table.
class SweepTable
{
public:
  SweepTable(const Combinations &cases, const Journal &journal);

  /// Makes these the only headline figures, if there are any. Returns those that no case has.
  std::vector<std::string> highlight(const std::vector<std::string> &keys);

  /// How many cases have a status, such as "finished" or "pending".
  std::size_t count(const std::string &status) const;

  /// The reason of the first case with this status, after its number.
  std::string first_reason(const std::string &status) const;

  /// The columns of the figures, in the order of a summary.
  const std::vector<Journal::Column> &columns() const { return figures; }

  std::optional<double> value(std::size_t row, std::size_t column) const;
  std::string doubt(std::size_t row, std::size_t column) const;

  /// The cases' most frequent notes.
  std::vector<std::string> notes() const;

  std::string csv() const;

  /// The first rows and main figures, for a terminal.
  std::string text() const;

private:
  /// The run's own, and why it lacks a figure that other cases have.
  std::vector<std::string> notes_of(std::size_t row) const;

  /// How many cases doubt a headline figure.
  std::size_t count_doubted() const;

  std::vector<std::vector<std::string>> shown_cells() const;

  const Combinations &cases;
  const Journal &journal;
  std::vector<const Journal::Entry *> rows;
  std::vector<Journal::Column> figures;

  /// Of each column in the journal's entries.
  std::vector<std::size_t> places;
};
} // namespace pontoon
