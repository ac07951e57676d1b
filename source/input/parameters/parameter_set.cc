#include "input/parameters/parameter_set.h"

#include "input/text/numbers.h"
#include "input/text/text.h"
#include "input/text/values.h"

#include <fmt/core.h>

#include <algorithm>

namespace pontoon
{
namespace
{
void check_characters(const Declaration &declaration, const Assignment &assignment)
{
  if (assignment.value.find_first_of(std::string_view("\n\r\0", 3)) != std::string::npos)
    throw InputError("The value has a line break or a zero byte. Write it on one line.");

  const bool is_quoted = text::unquote(assignment.value) != assignment.value;
  if (declaration.kind != Declaration::Kind::plain && !assignment.uncut_value.empty() &&
      !is_quoted && !Readings(assignment.value).is_number())
    throw InputError(fmt::format("In {} the # may belong to the value or begin a comment. Put the "
                                 "value in double quotes, or a space on both sides of the #.",
                                 text::cite(assignment.uncut_value)));
}

/// Such as "the wave 'cosine', 'regular' or 'solitary'", with each kind named once.
std::string list_owners(const std::vector<const Declaration *> &declarations)
{
  std::string list;
  std::string last_kind;
  for (const Declaration *declaration : declarations)
  {
    const std::string &owner = declaration->owner;
    const std::string kind = owner.substr(0, owner.find('\''));
    if (!list.empty())
      list += declaration == declarations.back() ? " or " : ", ";
    list += kind == last_kind ? owner.substr(kind.size()) : owner;
    last_kind = kind;
  }
  return list;
}
} // namespace

void ParameterSet::read(const Assignments &assignments)
{
  given = assignments;
  std::map<std::pair<std::string, std::string>, std::size_t> lines;
  for (std::size_t index = 0; index < given.size(); ++index)
  {
    Assignment &assignment = given[index];
    try
    {
      assignment.key = declarations.spelling(assignment.key);
    }
    catch (const InputError &error)
    {
      throw InputError(assignment.place() + ": " + error.what());
    }
    latest[assignment.key] = index;

    const std::size_t earlier =
        std::exchange(lines[{assignment.source, assignment.key}], assignment.line);
    if (earlier != 0)
      warn(assignment.key,
           fmt::format("It is set twice, on line {} and on line {}. The last value, {}, is used.",
                       earlier, assignment.line, text::cite(assignment.value)));
  }
}

bool ParameterSet::given_together(const std::string &one, const std::string &other) const
{
  return is_given(one) && is_given(other) && find(one)->source == find(other)->source &&
         find(one)->batch == find(other)->batch;
}

void ParameterSet::keep_later(const std::string &one, const std::string &other)
{
  if (given_together(one, other))
    throw InputError(one, fmt::format("{} is set as well ({}). Give only one of the two.", other,
                                      find(other)->place()));
  if (is_given(one) && is_given(other))
    latest.erase(latest.at(one) < latest.at(other) ? one : other);
}

void ParameterSet::prefer(const std::string &preferred, const std::string &other)
{
  if (given_together(preferred, other))
  {
    ignore(other, fmt::format("{} ({}) takes its place", preferred, find(preferred)->place()));
    latest.erase(other);
  }
  keep_later(preferred, other);
}

void ParameterSet::use(const std::string &owner)
{
  if (!owners.insert(owner).second)
    return;
  for (const Declaration &declaration : declarations.all())
  {
    if (declaration.owner != owner)
      continue;
    const std::string &key = declaration.key;
    if (declaration.required && !is_given(key))
      throw InputError(key, fmt::format("It is not set, and has no default. Give {}. {}",
                                        declaration.valid, declaration.description));
    const bool is_shared = is_used(key);
    if (!is_shared)
    {
      handler.declare(declaration);
      used.push_back(&declaration);
    }
    handler.bind(declaration);

    // Owners that share a key share the first one's default, so that parameters.prm is complete.
    // An empty number or choice is not set; an empty text or list is a value.
    if (find(key) != nullptr && (!find(key)->value.empty() || declaration.may_be_empty))
    {
      const std::string value = canonical(declaration);
      handler.set(key, is_shared ? handler.get(key) : value);
    }
    else if (is_shared && handler.get(key) != declaration.preset)
      declaration.assign(handler.get(key));
  }
}

std::string ParameterSet::canonical(const Declaration &declaration)
{
  const Assignment &assignment = *find(declaration.key);
  try
  {
    check_characters(declaration, assignment);
    Declaration::Reading reading{assignment.directory, {}};
    std::string value = declaration.canonical(assignment.value, reading);
    for (const std::string &warning : reading.warnings)
      warn(declaration.key, warning);
    return value;
  }
  catch (const InputError &error)
  {
    throw InputError(declaration.key, error.what());
  }
}

void ParameterSet::check_unused()
{
  for (const auto &[key, index] : latest)
  {
    if (is_used(key) || has_default_value(key))
      continue;
    const std::vector<const Declaration *> candidates = declarations.of(key);
    if (candidates.size() == 1)
      canonical(*candidates.front());
    ignore(key,
           fmt::format("it belongs to {}, which this case does not use", list_owners(candidates)));
  }
}

bool ParameterSet::has_default_value(const std::string &key) const
{
  if (!is_given(key))
    return true;
  for (const Declaration *declaration : declarations.of(key))
    try
    {
      Declaration::Reading reading{find(key)->directory, {}};
      if (declaration->canonical(find(key)->value, reading) == declaration->preset)
        return true;
    }
    catch (const InputError &)
    {
      // A value that is invalid for this owner is not its default.
    }
  return false;
}

void ParameterSet::ignore(const std::string &key, const std::string &reason)
{
  if (!has_default_value(key))
    warn(key, "It is ignored: " + reason + ".");
}

void ParameterSet::warn(const std::string &key, const std::string &message)
{
  std::string warning = located(key, message);
  if (std::find(remarks.begin(), remarks.end(), warning) == remarks.end())
    remarks.push_back(std::move(warning));
}

const Assignment *ParameterSet::find(const std::string &key) const
{
  const auto found = latest.find(key);
  return found == latest.end() ? nullptr : &given[found->second];
}

bool ParameterSet::is_used(const std::string &key) const
{
  return std::any_of(used.begin(), used.end(),
                     [&](const Declaration *declaration) { return declaration->key == key; });
}

bool ParameterSet::is_given(const std::string &key) const
{
  return find(key) != nullptr && !values::is_automatic(find(key)->value);
}

std::string ParameterSet::value(const std::string &key) const
{
  const std::string &declared = declarations.spelling(key);
  if (is_used(declared))
    return handler.get(declared);
  return is_given(declared) ? find(declared)->value : declarations.of(declared).front()->preset;
}

std::string ParameterSet::print(bool with_descriptions,
                                const std::map<std::string, std::string> &replaced) const
{
  Handler copy;
  for (const Declaration *declaration : used)
  {
    const auto replacement = replaced.find(declaration->key);
    copy.declare(*declaration);
    copy.set(declaration->key,
             replacement != replaced.end() ? replacement->second : handler.get(declaration->key));
  }
  return copy.print(with_descriptions);
}

std::string ParameterSet::located(const std::string &key, const std::string &message) const
{
  if (const Assignment *assignment = find(key))
    return fmt::format("{}: {}: {}", assignment->place(), key, message);
  return fmt::format("{}{}: {}", given.empty() ? "" : given.front().source + ": ", key, message);
}

InputError ParameterSet::locate(const InputError &error) const
{
  return error.parameter().empty() ? error : InputError(located(error.parameter(), error.what()));
}
} // namespace pontoon
