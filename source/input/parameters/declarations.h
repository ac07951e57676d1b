#pragma once

#include <pontoon/base/parameters.h>

#include <map>

namespace pontoon
{
/// As the value of a double when it is bound, this makes the key one that the user has to set.
constexpr double no_default = std::numeric_limits<double>::quiet_NaN();

/// One variable that is bound to a key.
struct Declaration
{
  enum class Kind
  {
    plain,
    text,
    file,
    files
  };

  /// What reading a value depends on, and what it has to remark.
  struct Reading
  {
    std::filesystem::path directory;
    std::vector<std::string> warnings;
  };

  std::string key;
  std::string description;

  /// Who declared it, as in "the model 'pot'".
  std::string owner;

  Kind kind = Kind::plain;

  /// The valid values in words.
  std::string valid;

  /// The default, in canonical form.
  std::string preset;
  bool required = false;
  bool may_be_empty = false;

  /// Gives the canonical form of a user's text, or throws an InputError.
  std::function<std::string(const std::string &, Reading &)> canonical;

  /// Sets the variable from the canonical form.
  std::function<void(const std::string &)> assign;
};

/// Records what the parts of a case declare, whether or not they are going to be used.
class Declarations final : public Parameters
{
public:
  /// The owner of the declarations that follow.
  Declarations &by(const std::string &new_owner);

  void add(Text key, double &value, Text description, Range range = {}) override;
  void add(Text key, int &value, Text description, Range range = {}) override;
  void add(Text key, bool &value, Text description) override;
  void add(Text key, std::string &value, Text description) override;
  void add(Text key, std::vector<double> &list, Text description, Range range = {}) override;
  void add(Text key, std::optional<double> &value, Text description, Range range = {}) override;
  void add(Text key, std::optional<int> &value, Text description, Range range = {}) override;
  void add(Text key, std::filesystem::path &file, Text description) override;
  void add(Text key, std::vector<std::filesystem::path> &files, Text description) override;

  /// A @p preset beyond the names makes the key one that the user has to set.
  void add_choice(Text key, const std::vector<std::string> &names, std::size_t preset,
                  std::function<void(std::size_t)> choose, Text description) override;
  using Parameters::add_choice;

  /// In the order of declaration. Those of one key have one spelling.
  const std::vector<Declaration> &all() const { return declarations; }

  std::vector<const Declaration *> of(const std::string &declared_key) const;

  /// The key as it is declared. Throws an InputError that suggests the nearest if there is none.
  const std::string &spelling(const std::string &key) const;

private:
  Declaration &declare(Text key, Text description, std::string valid, std::string preset);
  std::string suggestion(const std::string &key) const;

  std::string owner;
  std::vector<Declaration> declarations;

  /// By the folded key.
  std::map<std::string, std::string> spellings;
};
} // namespace pontoon
