#pragma once

#include <pontoon/base/archive.h>

#include <filesystem>
#include <map>
#include <optional>
#include <string_view>

namespace pontoon
{
/// The state of a run as named entries, in sections such as "model" and "observer peaks".
///
/// The file is the line "pontoon checkpoint 2", then each entry's name and content, both after
/// their length in 8 bytes, and last the CRC-32 of all that in 8 bytes. A content's first letter is
/// its type. Numbers are little-endian. Format 1 differs in its first line and in some entries,
/// which old_formats.h brings up to date.
class Checkpoint : public Archive
{
public:
  /// An empty one, to store state in.
  Checkpoint() = default;

  /// One to restore from. Throws an InputError that says what is wrong with the file.
  static Checkpoint read(const std::filesystem::path &file);

  /// The newest sound checkpoint of a directory, or nothing if it has none at all. Falling back to
  /// the previous one gives a @p warning, and finding only damaged ones an InputError.
  static std::optional<Checkpoint> newest(const std::filesystem::path &directory,
                                          std::string &warning);

  /// Becomes the directory's `checkpoint`, and a sound one that was there `checkpoint.previous`.
  void save(const std::filesystem::path &directory, bool keep_previous) const;

  /// Later calls refer to this section.
  Checkpoint &section(const std::string &name);
  bool has_section(const std::string &name) const;

  bool restoring() const override { return !origin.empty(); }
  bool contains(const std::string &name) const override;
  void operator()(const std::string &name, double &value) override;
  void operator()(const std::string &name, std::int64_t &value) override;
  void operator()(const std::string &name, std::string &value) override;
  void operator()(const std::string &name, std::vector<double> &values) override;

  /// Replaces or adds an entry of one that has been read.
  template <typename Value>
  void amend(const std::string &name, Value value)
  {
    Checkpoint fresh;
    fresh(name, value);
    entries[prefix + name] = fresh.entries[name];
  }

  /// That of the file that it was read from.
  int format = 2;

  /// The names in the present section.
  std::vector<std::string> names() const;

  /// The file that it was read from.
  const std::filesystem::path &file() const { return origin; }

private:
  void store(const std::string &name, char type, std::string_view bytes);
  std::string_view stored(const std::string &name, char type) const;
  template <typename Number>
  void exchange(const std::string &name, char type, Number &value);

  std::filesystem::path origin;
  std::string prefix;
  std::map<std::string, std::string> entries;
};
} // namespace pontoon
