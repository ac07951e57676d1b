#pragma once

#include <pontoon/base/archive.h>
#include <pontoon/base/communicator.h>

#include "output/files.h"

#include <chrono>
#include <optional>
#include <vector>

namespace pontoon
{
/// A table of numbers that grows by whole rows. A checkpoint holds its length and checksum, so that
/// a resumed run cuts it back to exactly the rows that it had then.
class CsvFile
{
public:
  ~CsvFile();

  /// Starts the file, or continues it after serialize() has restored it. Without a directory, and
  /// on all ranks but the first, nothing is ever written.
  void open(const std::filesystem::path &directory, const std::string &name,
            const Communicator &communicator, const std::vector<std::string> &columns);

  bool is_open() const { return file.has_value(); }

  /// NaN makes an empty cell.
  void add_row(double time, const std::vector<double> &values, int digits = 9);

  /// Writes the last rows, and throws if the file system has lost any.
  void close();

  void serialize(Archive &archive);

private:
  void flush();
  void verify(const std::filesystem::path &path) const;

  std::optional<OutputFile> file;
  std::string pending;
  std::chrono::steady_clock::time_point last_flush;
  std::int64_t length = 0;
  std::int64_t checksum = 0;
};
} // namespace pontoon
