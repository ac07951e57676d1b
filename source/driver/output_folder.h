#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace pontoon
{
/// A directory that one command has to itself for as long as this object lives.
///
/// The file `.pontoon` there is the lock, which the system releases however the process ends. It
/// also lists what appeared while a command held it, such as a plugin's files, so that the next
/// command can tell earlier results from the user's own files.
class OutputFolder
{
public:
  /// Creates the directory if need be. Throws an InputError if another command holds it.
  explicit OutputFolder(std::filesystem::path path);
  OutputFolder(const OutputFolder &) = delete;
  OutputFolder &operator=(const OutputFolder &) = delete;
  ~OutputFolder();

  const std::filesystem::path &path() const { return directory; }
  std::filesystem::path operator/(const std::filesystem::path &name) const
  {
    return directory / name;
  }

  /// Makes room for a new command that writes the files or folders @p products. Those, in their
  /// order, and other earlier results move to `earlier/1`, `earlier/2`, ...; this returns where, if
  /// there were any. With @p overwrite, those of the products that Pontoon wrote are deleted.
  std::optional<std::filesystem::path> set_aside(const std::vector<std::string> &products,
                                                 bool overwrite);

  /// Whether an earlier command made the entry @p name.
  bool is_result(const std::string &name) const { return results.count(name) > 0; }

  /// Lists what has appeared so far. The destructor does so too.
  void note_results();

private:
  std::set<std::string> entries() const;
  std::filesystem::path new_attic() const;

  /// Through the lock's own descriptor, since on SMB a lock bars all others.
  std::string read_list() const;
  void write_list(const std::string &text) const;

  std::filesystem::path directory;
  int lock = -1;
  std::set<std::string> results;
  std::set<std::string> found_at_start;
};
} // namespace pontoon
