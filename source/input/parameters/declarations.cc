#include "input/parameters/declarations.h"

#include <pontoon/base/errors.h>

#include "input/text/numbers.h"
#include "input/text/text.h"
#include "input/text/text_file.h"
#include "input/text/values.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
using Reading = Declaration::Reading;
using Text = Parameters::Text;

template <typename Number>
std::string print(const std::optional<Number> &value)
{
  return value ? format_number(*value) : "auto";
}

std::string print(bool value)
{
  return value ? "true" : "false";
}

std::string print(const std::vector<double> &list)
{
  std::vector<std::string> items(list.size());
  std::transform(list.begin(), list.end(), items.begin(), format_number);
  return text::join(items);
}

std::string print(const std::vector<std::filesystem::path> &files)
{
  std::vector<std::string> items;
  items.reserve(files.size());
  for (const auto &file : files)
    items.push_back(text::quote_if_needed(file.string(), true));
  return text::join(items);
}

/// Completes a declaration from the functions that read and print its type.
template <typename Value, typename Read, typename Print>
void bind_value(Declaration &declaration, Value &value, Read read, Print print_value)
{
  declaration.canonical = [=](Text given, Reading &reading)
  { return print_value(read(given, reading)); };
  declaration.assign = [=, &value](Text canonical)
  {
    Reading reading;
    value = read(canonical, reading);
  };
}

constexpr auto print_any = [](const auto &value) { return print(value); };

/// "Body/" and "Draft".
std::pair<std::string, std::string> section_and_name(const std::string &key)
{
  const std::size_t begin = key.rfind('/') + 1;
  return {key.substr(0, begin), key.substr(begin)};
}
} // namespace

Declarations &Declarations::by(const std::string &new_owner)
{
  owner = new_owner;
  return *this;
}

Declaration &Declarations::declare(Text key, Text description, std::string valid,
                                   std::string preset)
{
  if (key.empty() || key.find_first_of("#=\n") != std::string::npos || key.front() == '/' ||
      key.back() == '/' || text::contains(key, "//"))
    throw InputError(fmt::format("{} declares the key {}, which is not of the form 'Section/Name'.",
                                 owner, text::cite(key)));
  const std::string folded = text::fold(key);
  auto clash = spellings.lower_bound(folded + '/');
  if (clash != spellings.end() && !text::starts_with(clash->first, folded + '/'))
    clash = spellings.end();
  for (std::size_t slash = folded.find('/'); slash != std::string::npos && clash == spellings.end();
       slash = folded.find('/', slash + 1))
    clash = spellings.find(folded.substr(0, slash));
  if (clash != spellings.end())
    throw InputError(fmt::format("{} declares the key '{}', which clashes with '{}'. One name "
                                 "cannot be both a key and a subsection.",
                                 owner, key, clash->second));

  Declaration &declaration = declarations.emplace_back();
  declaration.key = spellings.emplace(folded, key).first->second;
  declaration.description = description;
  declaration.owner = owner;
  declaration.valid = std::move(valid);
  declaration.preset = std::move(preset);
  return declaration;
}

void Declarations::add(Text key, double &value, Text description, Range range)
{
  const bool required = std::isnan(value);
  Declaration &declaration = declare(key, description, values::describe("a number", range),
                                     required ? "" : format_number(value));
  declaration.required = required;
  bind_value(
      declaration, value, [range](Text given, Reading &) { return values::number(given, range); },
      format_number);
}

void Declarations::add(Text key, int &value, Text description, Range range)
{
  bind_value(
      declare(key, description, values::describe("a whole number", range), format_number(value)),
      value, [range](Text given, Reading &) { return values::integer(given, range); },
      format_number);
}

void Declarations::add(Text key, bool &value, Text description)
{
  bind_value(
      declare(key, description, "true or false", print(value)), value,
      [](Text given, Reading &) { return values::boolean(given); }, print_any);
}

void Declarations::add(Text key, std::string &value, Text description)
{
  Declaration &declaration = declare(key, description, "text", text::quote_if_needed(value));
  declaration.kind = Declaration::Kind::text;
  declaration.may_be_empty = true;
  bind_value(
      declaration, value, [](Text given, Reading &) { return text::unquote(given); },
      [](Text content) { return text::quote_if_needed(content); });
}

void Declarations::add(Text key, std::vector<double> &list, Text description, Range range)
{
  Declaration &declaration =
      declare(key, description, values::describe("a list of numbers", range), print(list));
  declaration.may_be_empty = true;
  bind_value(
      declaration, list,
      [range](Text given, Reading &reading)
      { return values::numbers(given, range, reading.warnings); },
      print_any);
}

void Declarations::add(Text key, std::optional<double> &value, Text description, Range range)
{
  bind_value(
      declare(key, description, values::describe("auto, or a number", range), print(value)), value,
      [range](Text given, Reading &) -> std::optional<double>
      {
        return values::is_automatic(given) ? std::nullopt
                                           : std::optional(values::number(given, range));
      },
      print_any);
}

void Declarations::add(Text key, std::optional<int> &value, Text description, Range range)
{
  bind_value(
      declare(key, description, values::describe("auto, or a whole number", range), print(value)),
      value,
      [range](Text given, Reading &) -> std::optional<int>
      {
        return values::is_automatic(given) ? std::nullopt
                                           : std::optional(values::integer(given, range));
      },
      print_any);
}

void Declarations::add(Text key, std::filesystem::path &file, Text description)
{
  const auto print_file = [](const std::filesystem::path &path)
  { return text::quote_if_needed(path.string(), true); };
  Declaration &declaration = declare(key, description, "a file", print_file(file));
  declaration.kind = Declaration::Kind::file;
  declaration.may_be_empty = true;
  bind_value(
      declaration, file,
      [](Text given, Reading &reading)
      {
        const std::string name = text::unquote(given);
        return name.empty() ? std::filesystem::path() : resolve_path(name, reading.directory);
      },
      print_file);
}

void Declarations::add(Text key, std::vector<std::filesystem::path> &files, Text description)
{
  Declaration &declaration = declare(key, description, "a list of files", print(files));
  declaration.kind = Declaration::Kind::files;
  declaration.may_be_empty = true;
  bind_value(
      declaration, files,
      [](Text given, Reading &reading)
      {
        std::vector<std::filesystem::path> paths;
        for (const std::string &name : values::names(given))
          paths.push_back(resolve_path(name, reading.directory));
        return paths;
      },
      print_any);
}

void Declarations::add_choice(Text key, const std::vector<std::string> &names, std::size_t preset,
                              std::function<void(std::size_t)> choose, Text description)
{
  const bool required = preset >= names.size();
  Declaration &declaration =
      declare(key, description, "one of: " + text::join(names), required ? "" : names[preset]);
  declaration.required = required;
  declaration.canonical = [names](Text given, Reading &)
  { return names[values::choice(given, names)]; };
  declaration.assign = [names, choose = std::move(choose)](Text canonical)
  { choose(values::choice(canonical, names)); };
}

std::vector<const Declaration *> Declarations::of(const std::string &declared_key) const
{
  std::vector<const Declaration *> found;
  for (const Declaration &declaration : declarations)
    if (declaration.key == declared_key)
      found.push_back(&declaration);
  return found;
}

const std::string &Declarations::spelling(const std::string &key) const
{
  const auto found = spellings.find(text::fold(key));
  if (found == spellings.end())
    throw InputError(fmt::format("There is no parameter {}. {}", text::cite(key), suggestion(key)));
  return found->second;
}

std::string Declarations::suggestion(const std::string &key) const
{
  const auto [section, name] = section_and_name(key);
  std::vector<std::string> keys, siblings, elsewhere;
  for (const auto &[folded, spelt] : spellings)
  {
    keys.push_back(spelt);
    const auto [its_section, its_name] = section_and_name(spelt);
    if (text::fold(its_section) == text::fold(section))
      siblings.push_back(its_name);
    else if (text::fold(its_name) == text::fold(name))
      elsewhere.push_back(spelt);
  }

  std::optional<std::string> similar = text::nearest(name, siblings);
  if (similar)
    similar = spelling(section + *similar);
  else if (!elsewhere.empty())
    similar = text::nearest(key, elsewhere).value_or(text::join(elsewhere, "' or '"));
  else if (siblings.empty())
    similar = text::nearest(key, keys);

  const std::string choices = siblings.empty() ? "`pontoon parameters` lists them all."
                                               : "The keys here are: " + text::join(siblings) + ".";
  return similar ? fmt::format("Did you mean '{}'? {}", *similar, choices) : choices;
}
} // namespace pontoon
