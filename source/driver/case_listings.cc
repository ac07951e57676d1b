#include "driver/case_internals.h"
#include "input/parameters/json_file.h"
#include "input/parameters/parameter_file.h"
#include "input/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace pontoon
{
namespace
{
using Internals = Case::Contents::Internals;

/// A case that is declared and nothing more, with the libraries that a file or an override names.
std::unique_ptr<Case::Contents> declare_all(const std::filesystem::path &file,
                                            const std::vector<Override> &overrides,
                                            const Registrations &own)
{
  CaseSource source =
      CaseSource{{}, file.empty() ? Assignments() : read_parameter_file(file), own}.with(overrides);
  Assignments &given = source.assignments;
  given.erase(std::remove_if(given.begin(), given.end(),
                             [](const Assignment &assignment) {
                               return text::fold(assignment.key) !=
                                      text::fold(Internals::libraries_key);
                             }),
              given.end());
  auto contents = std::make_unique<Case::Contents>();
  contents->internals = std::make_unique<Internals>(std::move(source), *contents);
  return contents;
}

/// What all the owners of a key say of it, with the plugins that each description holds for.
Declaration merge(const std::vector<const Declaration *> &declarations, const Registry &registry)
{
  std::vector<std::pair<std::string, std::vector<std::string>>> meanings;
  std::set<std::string> in_every_run;
  Declaration merged = *declarations.front();
  for (const Declaration *declaration : declarations)
  {
    auto meaning =
        std::find_if(meanings.begin(), meanings.end(),
                     [&](const auto &known) { return known.first == declaration->description; });
    if (meaning == meanings.end())
      meaning = meanings.insert(meaning, {declaration->description, {}});
    for (const Registry::Entry &entry : registry.entries())
      if (entry.title() == declaration->owner)
      {
        if (entry.registration.kind == std::string(Observer::kind))
          in_every_run.insert(declaration->description);
        meaning->second.emplace_back(entry.registration.name);
      }
    merged.required &= declaration->required;
    if (declaration->preset != merged.preset)
      merged.preset.clear();
  }

  std::vector<std::string> sentences;
  sentences.reserve(meanings.size());
  for (const auto &[description, plugins] : meanings)
    sentences.push_back(plugins.empty() || in_every_run.count(description) > 0
                            ? description
                            : fmt::format("({}) {}", text::join(plugins), description));
  merged.description = text::join(sentences, " ");
  return merged;
}

/// One declaration for each key, those of a subsection together, in the order of declaration.
std::vector<Declaration> all_keys(const Internals &internals)
{
  const Declarations &declarations = internals.parameters.declarations;
  std::vector<Declaration> keys;
  std::map<std::string, std::size_t> first_mention{{"", 0}};
  for (const Declaration &declaration : declarations.all())
    if (const auto same = declarations.of(declaration.key); same.front() == &declaration)
    {
      keys.push_back(merge(same, internals.registry));
      first_mention.emplace(declaration.key.substr(0, declaration.key.find('/') + 1), keys.size());
    }

  const auto rank = [&](const Declaration &declaration)
  {
    const std::string &key = declaration.key;
    return std::pair(first_mention.at(key.substr(0, key.find('/') + 1)),
                     key.substr(0, key.rfind('/') + 1));
  };
  std::stable_sort(keys.begin(), keys.end(),
                   [&](const Declaration &a, const Declaration &b) { return rank(a) < rank(b); });
  return keys;
}

std::string as_prm(const std::vector<Declaration> &keys)
{
  Handler handler;
  for (const Declaration &key : keys)
    handler.declare(key);
  return "# Every parameter of Pontoon, with its default. An empty value is not set.\n\n" +
         handler.print(true);
}

/// In the layout that deal.II's parameter editors use.
std::string as_json(const std::vector<Declaration> &keys)
{
  std::string json = "{";
  std::vector<std::string_view> open;
  const auto new_line = [&] { json += '\n' + std::string(2 * open.size() + 2, ' '); };
  const auto begin_object = [&](std::string_view name)
  {
    json += json.back() == '{' ? "" : ",";
    new_line();
    json += json_string(std::string(name)) + ": {";
    open.push_back(name);
  };
  const auto end_object = [&]
  {
    open.pop_back();
    new_line();
    json += '}';
  };

  for (const Declaration &key : keys)
  {
    const std::vector<std::string_view> path = text::split(key.key, "/");
    while (open.size() > path.size() || !std::equal(open.begin(), open.end(), path.begin()))
      end_object();
    while (open.size() < path.size())
      begin_object(path[open.size()]);
    for (const auto &[name, content] :
         {std::pair{"value", key.preset}, std::pair{"default_value", key.preset},
          std::pair{"documentation", key.description}, std::pair{"pattern_description", key.valid}})
    {
      json += json.back() == '{' ? "" : ",";
      new_line();
      json += json_string(name) + ": " + json_string(content);
    }
  }
  while (!open.empty())
    end_object();
  return json + "\n}\n";
}

std::string markdown_cell(const std::string &content)
{
  std::string cell;
  for (const char c : content)
    if (c == '|' || c == '*' || c == '<')
      cell += {'\\', c};
    else
      cell += c == '\n' ? ' ' : c;
  return cell;
}

std::string as_markdown(const std::vector<Declaration> &keys)
{
  std::string page = "# Parameters\n\nEvery key, as `pontoon parameters --format markdown` prints "
                     "it. Names in parentheses are the models,\nwaves or solvers that use a key.\n";
  std::optional<std::string> section;
  for (const Declaration &key : keys)
  {
    const std::size_t name_begins = key.key.rfind('/') + 1;
    if (const std::string its = key.key.substr(0, name_begins); its != section)
    {
      section = its;
      page += fmt::format(
          "\n## {}\n\n| key | default | values | meaning |\n| --- | --- | --- | --- |\n",
          its.empty() ? "Top level" : its.substr(0, its.size() - 1));
    }
    const std::string preset = key.required         ? "required"
                               : key.preset.empty() ? ""
                                                    : '`' + key.preset + '`';
    page += fmt::format("| `{}` | {} | {} | {} |\n", key.key.substr(name_begins), preset,
                        markdown_cell(key.valid), markdown_cell(key.description));
  }
  return page;
}
} // namespace

std::string list_parameters(ListingFormat format, const std::filesystem::path &file,
                            const std::vector<Override> &overrides, const Registrations &own)
{
  const auto contents = declare_all(file, overrides, own);
  const std::vector<Declaration> keys = all_keys(*contents->internals);
  if (format == ListingFormat::prm)
    return as_prm(keys);
  return format == ListingFormat::json ? as_json(keys) : as_markdown(keys);
}

std::string list_plugins(const std::filesystem::path &file, const std::vector<Override> &overrides,
                         const Registrations &own)
{
  const auto contents = declare_all(file, overrides, own);
  const std::vector<Registry::Entry> &entries = contents->internals->registry.entries();
  std::size_t width = 0;
  for (const Registry::Entry &entry : entries)
    width = std::max(width, std::string_view(entry.registration.name).size());

  std::string listing, kind;
  for (const auto &[registration, origin, object] : entries)
  {
    if (std::exchange(kind, registration.kind) != registration.kind)
      listing += fmt::format("{}{}s:\n", listing.empty() ? "" : "\n",
                             kind.back() == 'y' ? kind.substr(0, kind.size() - 1) + "ie" : kind);
    listing += fmt::format("  {:{}}  {}{}\n", registration.name, width, registration.description,
                           origin == Internals::own_origin ? "" : " (from " + origin + ")");
  }
  return listing;
}
} // namespace pontoon
