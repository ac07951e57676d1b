#pragma once

#include <pontoon/base/errors.h>

#include "input/parameters/assignment.h"
#include "input/parameters/declarations.h"
#include "input/parameters/handler.h"

#include <set>

namespace pontoon
{
/// Brings the user's assignments to the variables of those owners that a case uses.
class ParameterSet
{
public:
  /// Everything is declared here before read().
  Declarations declarations;

  /// Throws for an unknown key, and warns of one that a file sets twice.
  void read(const Assignments &assignments);

  /// Of two keys that exclude each other, drops the one that an earlier source has set. Throws if
  /// one source sets both.
  void keep_later(const std::string &one, const std::string &other);

  /// The same, but if one source sets both, @p other is dropped with a warning.
  void prefer(const std::string &preferred, const std::string &other);

  /// Gives an owner's variables their values. Throws for one that is invalid or missing.
  void use(const std::string &owner);

  /// Checks the settings that nobody uses, and warns of those that differ from the default.
  void check_unused();

  /// Warns that the user's value for a key has no effect, unless it is the default.
  void ignore(const std::string &key, const std::string &reason);

  void warn(const std::string &key, const std::string &message);
  const std::vector<std::string> &warnings() const { return remarks; }

  /// Whether the user has given the key a value other than nothing or `auto`.
  bool is_given(const std::string &key) const;

  /// In canonical form.
  std::string value(const std::string &key) const;

  /// One declaration for each key in use.
  const std::vector<const Declaration *> &in_use() const { return used; }

  /// The keys in use as a .prm file, with some of their values replaced.
  std::string print(bool with_descriptions,
                    const std::map<std::string, std::string> &replaced = {}) const;

  /// The error with its parameter, and the place that set it, in front.
  InputError locate(const InputError &error) const;

private:
  const Assignment *find(const std::string &key) const;
  bool given_together(const std::string &one, const std::string &other) const;
  bool is_used(const std::string &key) const;
  std::string canonical(const Declaration &declaration);
  bool has_default_value(const std::string &key) const;
  std::string located(const std::string &key, const std::string &message) const;

  /// With their keys as declared.
  Assignments given;

  /// The index of each key's last assignment.
  std::map<std::string, std::size_t> latest;

  Handler handler;
  std::set<std::string> owners;
  std::vector<const Declaration *> used;
  std::vector<std::string> remarks;
};
} // namespace pontoon
