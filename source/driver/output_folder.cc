#include "driver/output_folder.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <sstream>

namespace pontoon
{
namespace fs = std::filesystem;

namespace
{
constexpr const char *marker = ".pontoon";
constexpr const char *attics = "earlier";

[[noreturn]] void fail(const fs::path &directory, const std::error_code &error)
{
  throw std::runtime_error(
      fmt::format("Cannot write to the directory {}: {}. Choose another with --output.",
                  directory.string(), error.message()));
}

bool is_there(const fs::path &path)
{
  return fs::exists(fs::symlink_status(path));
}
} // namespace

OutputFolder::OutputFolder(fs::path path) : directory(std::move(path))
{
  std::error_code error;
  fs::create_directories(directory, error);
  if (error)
    fail(directory, error);
  if (access(directory.c_str(), R_OK | W_OK | X_OK) == 0)
    lock = open((directory / marker).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (lock < 0)
    fail(directory, {errno, std::generic_category()});

  // Any other failure means a file system without locks, where refusing to run would help no one.
  if (flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
  {
    close(lock);
    throw InputError(fmt::format("Another run is using the directory {}. Wait for it to end, or "
                                 "choose another directory with --output.",
                                 directory.string()));
  }

  found_at_start = entries();
  std::istringstream list(read_list());
  for (std::string name; std::getline(list, name);)
    if (found_at_start.count(name) > 0)
      results.insert(name);
}

OutputFolder::~OutputFolder()
{
  try
  {
    note_results();
  }
  catch (const std::exception &)
  {
    // Results that are not listed are treated as the user's files, and so are never deleted.
  }
  // A child process that is being started shares the lock, and closing alone would not release it.
  flock(lock, LOCK_UN);
  close(lock);
}

std::string OutputFolder::read_list() const
{
  std::string text;
  std::array<char, 4096> block{};
  for (ssize_t size = 0; (size = pread(lock, block.data(), block.size(), text.size())) > 0;)
    text.append(block.data(), size);
  return text;
}

void OutputFolder::write_list(const std::string &text) const
{
  if (ftruncate(lock, 0) != 0)
    fail(directory, {errno, std::generic_category()});
  for (std::size_t done = 0; done < text.size();)
    if (const ssize_t size = pwrite(lock, &text[done], text.size() - done, done); size >= 0)
      done += size;
    else if (errno != EINTR)
      fail(directory, {errno, std::generic_category()});
}

std::set<std::string> OutputFolder::entries() const
{
  std::set<std::string> names;
  for (const fs::directory_entry &entry : fs::directory_iterator(directory))
    if (const std::string name = entry.path().filename(); name[0] != '.' && name != attics)
      names.insert(name);
  return names;
}

void OutputFolder::note_results()
{
  const std::set<std::string> before = results;
  for (const std::string &name : entries())
    if (found_at_start.count(name) == 0 && fs::path(name).extension() != ".partial")
      results.insert(name);
  if (results != before)
    write_list(fmt::format("{}\n", fmt::join(results, "\n")));
}

fs::path OutputFolder::new_attic() const
{
  fs::create_directory(directory / attics);
  for (int number = 1;; ++number)
    if (fs::path attic = directory / attics / std::to_string(number); !is_there(attic))
      return attic;
}

std::optional<fs::path> OutputFolder::set_aside(const std::vector<std::string> &products,
                                                bool overwrite)
{
  // In the working directory the user goes on making files while a command runs. A parameter file
  // is the user's anywhere, and the directory of another command is that command's.
  std::vector<std::string> names = products;
  std::error_code ignored;
  if (!fs::equivalent(directory, ".", ignored))
    for (const std::string &name : results)
      if (fs::path(name).extension() != ".prm" && !fs::exists(directory / name / marker, ignored))
        names.push_back(name);

  std::optional<fs::path> attic;
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    const fs::path path = directory / names[i];
    if (!is_there(path))
      continue;
    if (overwrite && i < products.size() && is_result(names[i]))
    {
      fs::remove_all(path);
      continue;
    }
    if (!attic)
      attic = new_attic();
    fs::create_directories((*attic / names[i]).parent_path());
    fs::rename(path, *attic / names[i]);
  }

  results.clear();
  found_at_start = entries();
  write_list("");
  return attic;
}
} // namespace pontoon
