#include "output/files.h"

#include <fmt/format.h>

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <fstream>
#include <system_error>
#include <utility>

namespace pontoon
{
namespace
{
[[noreturn]] void fail(const std::filesystem::path &path, int error)
{
  const bool full = error == ENOSPC || error == EDQUOT || error == EFBIG;
  throw std::runtime_error(fmt::format(
      "Cannot write {}: {}. {}", path.string(), std::generic_category().message(error),
      full ? "Make room, then go on with --resume." : "Choose another directory with --output."));
}
} // namespace

OutputFile::OutputFile(std::filesystem::path file, std::size_t keep)
    : path(std::move(file)), size(keep),
      descriptor(open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666))
{
  if (descriptor < 0)
    fail(path, errno);
  if (ftruncate(descriptor, static_cast<off_t>(keep)) != 0)
  {
    const int error = errno;
    ::close(descriptor);
    fail(path, error);
  }
}

OutputFile::~OutputFile()
{
  if (descriptor >= 0)
    ::close(descriptor);
}

void OutputFile::append(std::string_view bytes)
{
  for (std::size_t done = 0; done < bytes.size();)
  {
    const ssize_t written = write(descriptor, bytes.data() + done, bytes.size() - done);
    if (written >= 0)
      done += written;
    else if (const int error = errno; error != EINTR)
    {
      [[maybe_unused]] const int ignored = ftruncate(descriptor, static_cast<off_t>(size));
      fail(path, error);
    }
  }
  size += bytes.size();
}

void OutputFile::synchronize()
{
  // Some file systems have no such operation, and say so with EINVAL.
  if (fdatasync(descriptor) != 0 && errno != EINVAL)
    fail(path, errno);
}

void OutputFile::close()
{
  // The descriptor is gone whatever the answer, and an interruption tells nothing of the data.
  if (descriptor >= 0 && ::close(std::exchange(descriptor, -1)) != 0 && errno != EINTR)
    fail(path, errno);
}

void synchronize_directory(const std::filesystem::path &directory)
{
  // Not every file system lets a directory be opened or synchronized.
  const int descriptor = open((directory / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0)
    return;
  const int error = fsync(descriptor) == 0 ? 0 : errno;
  close(descriptor);
  if (error == EIO || error == ENOSPC || error == EDQUOT)
    fail(directory, error);
}

void write_atomically(const std::filesystem::path &file, std::string_view content,
                      Durability durability)
{
  const std::filesystem::path partial = file.string() + ".partial";
  try
  {
    OutputFile output(partial);
    output.append(content);
    if (durability == Durability::survives_power_loss)
      output.synchronize();
    output.close();
    std::filesystem::rename(partial, file);
    if (durability == Durability::survives_power_loss)
      synchronize_directory(file.parent_path());
  }
  catch (const std::exception &)
  {
    std::error_code ignored;
    std::filesystem::remove(partial, ignored);
    throw;
  }
}

std::string read_file(const std::filesystem::path &file)
{
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  std::string content(error ? 0 : size, '\0');
  if (!error && !std::ifstream(file, std::ios::binary).read(content.data(), content.size()))
    error = std::error_code(errno, std::generic_category());
  if (error)
    throw std::runtime_error(fmt::format("Cannot read {}: {}.", file.string(), error.message()));
  return content;
}

std::string csv_cell(std::string_view text)
{
  double number = 0;
  const char *end = text.data() + text.size();
  if (std::from_chars(text.data(), end, number).ptr == end)
    return std::string(text);

  const bool formula = std::string_view("=+-@\t\r").find(text.front()) != std::string_view::npos;
  if (!formula && text.find_first_of(",;\"\r\n") == std::string_view::npos)
    return std::string(text);

  std::string cell = formula ? "\"'" : "\"";
  for (const char character : text)
    cell.append(character == '"' ? 2 : 1, character);
  return cell + '"';
}
} // namespace pontoon
