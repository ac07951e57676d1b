#include "input/parameters/parameter_file.h"

#include <pontoon/base/errors.h>

#include "base/limits.h"
#include "input/parameters/json_file.h"
#include "input/text/text.h"
#include "input/text/text_file.h"

#include <fmt/core.h>

#include <algorithm>

namespace pontoon
{
namespace
{
namespace fs = std::filesystem;

/// A line of a .prm file with its continuation lines, without comments.
struct Statement
{
  std::string code;
  std::size_t line = 0;

  /// The comment, with the space before it, if it looks like the rest of a name.
  std::string doubtful_comment;
};

Statement take_statement(std::string_view &content, std::size_t &lines_read)
{
  Statement statement{{}, lines_read + 1, {}};
  for (bool continued = true; continued && !content.empty(); ++lines_read)
  {
    const std::string_view line = text::trim(text::take_line(content));
    const std::size_t hash = std::min(text::find_unquoted(line, "#"), line.size());
    const std::string_view code = text::trim(line.substr(0, hash));
    continued = text::ends_with(code, "\\");
    statement.code += code.substr(0, code.size() - (continued ? 1 : 0));

    const char after_hash = hash + 1 < line.size() ? line[hash + 1] : ' ';
    if (text::is_digit(after_hash) || (code.size() == hash && after_hash != ' '))
      statement.doubtful_comment = line.substr(code.size());
  }
  return statement;
}

/// The first word of a statement in lower case, and what follows it.
std::pair<std::string, std::string> split_keyword(std::string_view code)
{
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const std::size_t size = std::find_if_not(code.begin(), code.end(), is_letter) - code.begin();
  return {text::lower(code.substr(0, size)), std::string(text::trim(code.substr(size)))};
}

bool is_json(std::string_view content, const std::string &source)
{
  content = text::trim(content);
  return text::starts_with(content, "{") ||
         (text::ends_with(text::lower(source), ".json") && !content.empty());
}

/// Collects the assignments of a file and of those that it includes.
class Reader
{
public:
  void read_file(const fs::path &file, const std::string &prefix)
  {
    std::string bytes = read_bytes(file, limits::parameter_file_bytes);
    open_files.push_back(file);
    read_text(std::move(bytes), file.string(), fs::absolute(file).parent_path(), prefix);
    open_files.pop_back();
  }

  void read_text(std::string bytes, const std::string &source, const fs::path &directory,
                 const std::string &prefix)
  {
    const std::string content = decode_text(std::move(bytes), source);
    const Assignment origin{prefix, {}, source, 0, directory, {}};
    if (is_json(content, source))
      for (Assignment &assignment : read_json(content, origin))
        add(std::move(assignment));
    else
      read_prm(content, origin);
  }

  Assignments finish(const std::string &source)
  {
    if (assignments.empty())
      throw InputError(source + " is empty: it sets no parameter. `pontoon parameters` prints a "
                                "file to start from.");
    return std::move(assignments);
  }

private:
  [[noreturn]] static void fail(const Assignment &where, const std::string &message)
  {
    throw InputError(where.place() + ": " + message);
  }

  void add(Assignment assignment)
  {
    if (assignments.size() == limits::assignments)
      fail(assignment, fmt::format("There are more than {} settings.", limits::assignments));
    if (assignment.key.size() > limits::key_bytes)
      fail(assignment, fmt::format("The key is longer than {} bytes.", limits::key_bytes));
    assignments.push_back(std::move(assignment));
  }

  void read_prm(std::string_view content, const Assignment &origin)
  {
    // The key of each is the prefix for what it contains.
    std::vector<Assignment> subsections{origin};
    for (std::size_t lines_read = 0; !content.empty();)
      if (const Statement statement = take_statement(content, lines_read); !statement.code.empty())
        execute(statement, subsections);
    if (subsections.size() > 1)
      fail(subsections.back(), "This subsection is never closed. Add a line `end` after its last "
                               "setting.");
  }

  void execute(const Statement &statement, std::vector<Assignment> &subsections)
  {
    Assignment here = subsections.back();
    here.line = statement.line;
    const auto [keyword, rest] = split_keyword(statement.code);
    if (keyword == "set")
      set(std::move(here), rest, statement.doubtful_comment);
    else if (keyword == "subsection")
    {
      if (rest.empty() || text::contains(rest, "="))
        fail(here, "Write `subsection Name`, and its settings on the lines below.");
      if (subsections.size() > limits::subsection_depth)
        fail(here, fmt::format("Subsections are nested more than {} deep. Close each with `end`.",
                               limits::subsection_depth));
      here.key += text::unquote(rest) + '/';
      subsections.push_back(std::move(here));
    }
    else if (keyword == "end" && rest.empty())
    {
      if (subsections.size() == 1)
        fail(here, "This `end` closes no subsection. Remove it, or add the `subsection` line.");
      subsections.pop_back();
    }
    else if (keyword == "include" && !rest.empty())
      include(here, resolve_path(text::unquote(rest), here.directory));
    else
      fail(here, fmt::format("Cannot read {}. A line is `set Key = value`, `subsection Name`, "
                             "`end`, `include file` or a # comment.",
                             text::cite(statement.code)));
  }

  void set(Assignment here, std::string_view rest, const std::string &doubtful_comment)
  {
    const std::size_t equals = rest.find('=');
    if (equals == std::string_view::npos || equals == 0)
      fail(here, fmt::format("Cannot read {}. Write `set Key = value`.", text::cite(rest)));
    here.key += text::unquote(text::trim(rest.substr(0, equals)));
    here.value = text::trim(rest.substr(equals + 1));
    if (!doubtful_comment.empty() && !here.value.empty())
      here.uncut_value = here.value + doubtful_comment;
    add(std::move(here));
  }

  void include(const Assignment &here, const fs::path &file)
  {
    for (const fs::path &open : open_files)
      if (std::error_code ignored; fs::equivalent(open, file, ignored))
        fail(here, fmt::format("Including {} makes a cycle, since that file is being read "
                               "already. Remove this line.",
                               file.string()));
    if (open_files.size() > limits::include_depth)
      fail(here, fmt::format("Includes are nested more than {} deep.", limits::include_depth));
    if (++included_files > limits::included_files)
      fail(here, fmt::format("There are more than {} includes.", limits::included_files));
    try
    {
      require_regular_file(file);
    }
    catch (const InputError &error)
    {
      fail(here, error.what());
    }
    read_file(file, here.key);
  }

  Assignments assignments;
  std::vector<fs::path> open_files;
  std::size_t included_files = 0;
};
} // namespace

Assignments read_parameter_file(const fs::path &file)
{
  Reader reader;
  reader.read_file(file, "");
  return reader.finish(file.string());
}

Assignments read_parameter_text(const std::string &bytes, const std::string &source,
                                const fs::path &directory)
{
  Reader reader;
  reader.read_text(bytes, source, directory, "");
  return reader.finish(source);
}
} // namespace pontoon
