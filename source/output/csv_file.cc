#include "output/csv_file.h"

#include <pontoon/base/errors.h>

#include "output/checksum.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <cmath>
#include <fstream>

namespace pontoon
{
namespace
{
constexpr std::size_t buffer_size = 1 << 16;

/// A user who watches the file of a slow run sees its rows this soon.
constexpr std::chrono::seconds longest_delay(1);

void append_number(std::string &text, double value, int digits)
{
  // Many readers reject denormal numbers, which a wave's tail produces.
  if (std::abs(value) < 1e-99)
    value = 0;
  char buffer[32];
  text.append(
      buffer,
      std::to_chars(buffer, std::end(buffer), value, std::chars_format::general, digits).ptr);
}
} // namespace

CsvFile::~CsvFile()
{
  try
  {
    flush();
  }
  catch (const std::exception &)
  {
    // Rows are left only if the run is already ending with an error of its own.
  }
}

void CsvFile::open(const std::filesystem::path &directory, const std::string &name,
                   const Communicator &communicator, const std::vector<std::string> &columns)
{
  if (directory.empty() || communicator.rank() != 0)
    return;
  if (length > 0)
    verify(directory / name);
  else
    pending = fmt::format("time{}{}\n", columns.empty() ? "" : ",", fmt::join(columns, ","));
  file.emplace(directory / name, length);
  flush();
}

void CsvFile::verify(const std::filesystem::path &path) const
{
  std::ifstream input(path, std::ios::binary);
  std::string block;
  std::uint32_t found = 0;
  for (std::size_t left = length; left > 0 && input; left -= block.size())
  {
    block.resize(std::min(left, buffer_size));
    input.read(block.data(), block.size());
    found = crc32(block, found);
  }
  if (!input || found != checksum)
    throw InputError(fmt::format("{} is missing or has been changed since the checkpoint was "
                                 "written. Restore it, or run without --resume to start again.",
                                 path.string()));
}

void CsvFile::add_row(double time, const std::vector<double> &values, int digits)
{
  if (!file)
    return;
  append_number(pending, time, 12);
  for (const double value : values)
  {
    pending += ',';
    if (std::isfinite(value))
      append_number(pending, value, digits);
  }
  pending += '\n';
  if (pending.size() > buffer_size || std::chrono::steady_clock::now() - last_flush > longest_delay)
    flush();
}

void CsvFile::flush()
{
  if (!file)
    return;
  file->append(pending);
  length += pending.size();
  checksum = crc32(pending, checksum);
  pending.clear();
  last_flush = std::chrono::steady_clock::now();
}

void CsvFile::close()
{
  flush();
  if (file)
    file->close();
  file.reset();
}

void CsvFile::serialize(Archive &archive)
{
  flush();
  if (file)
    file->synchronize();
  archive("file length", length);
  archive("file checksum", checksum);
}
} // namespace pontoon
