#include "input/parameters/json_file.h"

#include <pontoon/base/errors.h>

#include "base/limits.h"
#include "input/text/numbers.h"
#include "input/text/text.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <sstream>

namespace pontoon
{
namespace
{
using Json = nlohmann::json;

/// Makes spaces and minus signs ASCII, except in strings, where they may be part of a file's name.
std::string plain_outside_strings(std::string_view content)
{
  std::string result;
  while (!content.empty())
  {
    const std::size_t open = std::min(content.find('"'), content.size());
    std::size_t close = open + 1;
    while (close < content.size() && content[close] != '"' && content[close] != '\n')
      close += content[close] == '\\' ? 2 : 1;
    result += text::plain(content.substr(0, open));
    result += content.substr(open, close + 1 - open);
    content.remove_prefix(std::min(close + 1, content.size()));
  }
  return result;
}

/// deal.II writes "End time" as "End_20time".
std::string unmangle(std::string name)
{
  for (const auto &[code, character] : {std::pair{"_20", " "}, std::pair{"_2d", "-"}})
    for (std::size_t at = 0; (at = name.find(code, at)) != std::string::npos;)
      name.replace(at, 3, character);
  return name;
}

/// Receives the parser's events. Unlike a tree, they keep repeated keys and tell the line.
class Collector : public nlohmann::json_sax<Json>
{
public:
  Collector(std::string json, Assignment origin)
      : content(std::move(json)), stream(content), here(std::move(origin)), prefix(here.key)
  {
    here.line = 1;
  }

  Assignments collect()
  {
    constexpr bool strict = true, ignore_comments = true;
    Json::sax_parse(stream, this, Json::input_format_t::json, strict, ignore_comments);
    return std::move(assignments);
  }

  bool null() override { return value(""); }
  bool boolean(bool flag) override { return value(flag ? "true" : "false"); }
  bool number_integer(number_integer_t number) override { return value(std::to_string(number)); }
  bool number_unsigned(number_unsigned_t number) override { return value(std::to_string(number)); }
  bool number_float(double number, const string_t &) override
  {
    return value(format_number(number));
  }
  bool binary(binary_t &) override { return false; }
  bool string(string_t &item) override
  {
    return value(list_depth > 0 ? text::quote_if_needed(item, true) : item);
  }

  bool start_object(std::size_t) override
  {
    if (list_depth > 0)
      fail("A list cannot hold objects. Several bodies are \"Body\", \"Body 2\", and so on.");
    if (path.size() > limits::subsection_depth)
      fail("Objects are nested more than " + std::to_string(limits::subsection_depth) + " deep.");
    path.emplace_back();
    return true;
  }

  bool key(string_t &name) override
  {
    find_line();
    if (name.size() > limits::key_bytes)
      fail("The key is longer than " + std::to_string(limits::key_bytes) + " bytes.");
    path.back() = unmangle(name);
    return true;
  }

  bool end_object() override
  {
    path.pop_back();
    return true;
  }

  bool start_array(std::size_t) override
  {
    require_object();
    if (++list_depth > 2)
      fail("Lists are nested more than 2 deep.");
    if (list_depth == 1)
      list.clear();
    separator = list_depth == 2 && !list.empty() ? "; " : "";
    return true;
  }

  bool end_array() override { return --list_depth > 0 || value(list); }

  bool parse_error(std::size_t, const std::string &, const Json::exception &error) override
  {
    find_line();
    // The parser's own message begins with its error code and its count of lines.
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    fail("This is not valid JSON: " + std::string(cause.substr(0, cause.find("; last read"))) +
         ". Look for a missing or extra comma, quote or brace.");
  }

private:
  [[noreturn]] void fail(const std::string &message) const
  {
    throw InputError(here.place() + ": " + message);
  }

  void require_object() const
  {
    if (path.empty())
      fail("A JSON parameter file is one object, such as {\"Model\": \"pot\"}.");
  }

  void find_line()
  {
    const std::ptrdiff_t read = stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
    const std::ptrdiff_t last = std::max(read - 1, counted);
    here.line += std::count(content.begin() + counted, content.begin() + last, '\n');
    counted = last;
  }

  /// Comments, and what deal.II and `pontoon parameters` write beside a value.
  bool is_annotation() const
  {
    for (const char *name :
         {"default_value", "documentation", "pattern", "pattern_description", "actions"})
      if (path.size() > 1 && path.back() == name)
        return true;
    return std::any_of(path.begin(), path.end(),
                       [](const std::string &name) { return name.find_first_of("_$#") == 0; });
  }

  bool value(const std::string &item)
  {
    require_object();
    if (list_depth > 0)
    {
      if (item.empty())
        fail("The list has an empty item. Remove it.");
      list += separator + item;
      separator = ", ";
    }
    else if (!is_annotation())
    {
      if (assignments.size() > limits::assignments)
        return false;
      const bool wrapped = path.size() > 1 && path.back() == "value";
      here.key = prefix + text::join({path.begin(), path.end() - (wrapped ? 1 : 0)}, "/");
      here.value = text::trim(item);
      assignments.push_back(here);
    }
    return true;
  }

  const std::string content;
  std::istringstream stream;
  std::ptrdiff_t counted = 0;

  Assignment here;
  const std::string prefix;
  std::vector<std::string> path;

  int list_depth = 0;
  std::string list;
  std::string separator;

  Assignments assignments;
};
} // namespace

Assignments read_json(std::string_view content, const Assignment &origin)
{
  return Collector(plain_outside_strings(content), origin).collect();
}

std::string json_string(const std::string &text)
{
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}
} // namespace pontoon
