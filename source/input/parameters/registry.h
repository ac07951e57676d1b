#pragma once

#include <pontoon/base/plugin.h>

#include <filesystem>
#include <string>
#include <vector>

namespace pontoon
{
/// One object of every class that is registered for a case.
class Registry
{
public:
  struct Entry
  {
    Registration registration;

    /// "Pontoon", "the program" or a library's path.
    std::string origin;

    std::unique_ptr<Plugin> object;

    /// "the model 'pot'"
    std::string title() const;
  };

  /// Throws an InputError if another class has the same kind and name.
  void add(const Registrations &registrations, const std::string &origin);

  /// Adds those of a shared library, which stays loaded. Throws InputError.
  void load(const std::filesystem::path &library);

  /// In the order of kinds and names.
  const std::vector<Entry> &entries() const { return all; }

  std::vector<std::string> names(const std::string &kind) const;

  /// Throws an InputError that lists the valid names.
  const Entry &find(const std::string &kind, const std::string &name) const;

private:
  std::vector<Entry> all;
};
} // namespace pontoon
