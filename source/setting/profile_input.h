#pragma once

#include <pontoon/base/parameters.h>
#include <pontoon/base/profile.h>

#include "input/parameters/remarks.h"

namespace pontoon
{
/// The keys that give a bed or a keel: "Depth" as a number or formula, or "Depth file" with
/// the keys that pick its columns and its datum.
class ProfileInput
{
public:
  /// @p quantity is the key's last part, and @p usual_names are its headings in tables.
  ProfileInput(std::string section, std::string quantity, std::vector<std::string> usual_names);

  void declare(Parameters &parameters, const std::string &description,
               const std::string &other_files = {});

  std::string formula_key() const { return section + '/' + quantity; }
  std::string file_key() const { return formula_key() + " file"; }

  /// The one of the two that the user has set.
  std::string key() const { return file.empty() ? formula_key() : file_key(); }

  /// The profile over @p extent. Throws InputError.
  Profile build(const std::vector<std::string> &variables, Interval extent, double gravity,
                Remarks &remarks) const;

protected:
  /// Makes the values count down from the still surface.
  void refer_to_surface(Table &table) const;

  std::string formula;
  std::filesystem::path file;
  TableRequest request;

private:
  enum class Direction
  {
    automatic,
    down,
    up
  };

  std::string direction_key() const { return formula_key() + " direction"; }
  std::string level_key() const { return section + "/Still level"; }

  bool counts_upward(const Table &table, std::vector<std::string> &warnings) const;

  std::string section;
  std::string quantity;
  Direction direction = Direction::automatic;
  std::optional<double> still_level;
};
} // namespace pontoon
