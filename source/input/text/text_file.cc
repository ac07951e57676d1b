#include "input/text/text_file.h"

#include <pontoon/base/errors.h>

#include "input/text/text.h"

#include <boost/algorithm/string/replace.hpp>
#include <fmt/core.h>
#include <unicode/ucsdet.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>

namespace pontoon
{
namespace
{
namespace fs = std::filesystem;
using namespace std::string_view_literals;

/// The form of Unicode that ICU finds, or else Windows-1252. Its guesses at code pages need prose,
/// which a table lacks; and keys and numbers are ASCII in all of them.
std::string encoding_of(std::string_view bytes)
{
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), bytes.data(), bytes.size(), &status);
  int count = 0;
  const UCharsetMatch **matches = ucsdet_detectAll(detector.getAlias(), &count, &status);

  // What ICU gives to Unicode with a few flaws.
  constexpr int likely = 25;
  for (int i = 0; i < count && ucsdet_getConfidence(matches[i], &status) >= likely; ++i)
    if (const char *name = ucsdet_getName(matches[i], &status); text::starts_with(name, "UTF"))
      return name;
  return "windows-1252";
}

void refuse_known_formats(std::string_view bytes, const std::string &name)
{
  if (text::starts_with(bytes, "PK\x03\x04") || text::starts_with(bytes, "\xd0\xcf\x11\xe0") ||
      text::starts_with(bytes, "{\\rtf"))
    throw InputError(name +
                     " is a spreadsheet, document or archive. Save it as plain text or CSV.");
  if (text::starts_with(bytes, "\x1f\x8b"))
    throw InputError(name + " is compressed. Unpack it first.");
}

std::string similar_name_hint(const fs::path &file)
{
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(fs::absolute(file, error).parent_path(), error), end;
       !error && entry != end && names.size() < 2000; entry.increment(error))
    names.push_back(entry->path().filename());
  std::sort(names.begin(), names.end());
  const auto similar = text::nearest(file.filename().string(), names);
  return similar ? " Did you mean " + text::cite(*similar) + "?" : "";
}

void require_file(const fs::path &file)
{
  std::error_code error;
  const fs::file_status status = fs::status(file, error);
  if (status.type() == fs::file_type::not_found)
    throw InputError(
        fmt::format("The file {} does not exist.{}", file.string(), similar_name_hint(file)));
  if (error)
    throw InputError(fmt::format("Cannot read {}: {}.", file.string(), error.message()));
  if (fs::is_directory(status))
    throw InputError(file.string() + " is a directory. Name a file.");
}
} // namespace

std::string read_bytes(const fs::path &file, std::size_t limit)
{
  require_file(file);
  const auto unreadable = [&]
  {
    return InputError(
        fmt::format("Cannot read {}: {}.", file.string(), std::generic_category().message(errno)));
  };
  const auto too_large = [&]
  {
    return InputError(fmt::format("{} is larger than the limit of {} MiB for such a file.",
                                  file.string(), limit >> 20U));
  };

  std::error_code no_size;
  if (const auto size = fs::file_size(file, no_size); !no_size && size > limit)
    throw too_large();
  const std::unique_ptr<std::FILE, int (*)(std::FILE *)> stream(std::fopen(file.c_str(), "rb"),
                                                                std::fclose);
  if (!stream)
    throw unreadable();
  std::string bytes;
  std::array<char, 16384> buffer;
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get()))
    if (bytes.append(buffer.data(), count).size() > limit)
      throw too_large();
  if (std::ferror(stream.get()) != 0)
    throw unreadable();
  return bytes;
}

std::string decode_text(std::string bytes, const std::string &name)
{
  refuse_known_formats(bytes, name);
  std::string content;
  icu::UnicodeString(bytes.data(), bytes.size(), encoding_of(bytes).c_str()).toUTF8String(content);
  bytes = {};

  // DOS ends a file with Ctrl-Z, and data loggers pad it with zeros.
  content.erase(content.find_last_not_of("\x1a\0"sv) + 1);
  if (text::contains(content, "\0"sv))
    throw InputError(name + " is not a text file: it has zero bytes. Save it as plain text.");
  if (text::starts_with(content, "\ufeff"))
    content.erase(0, "\ufeff"sv.size());
  for (const char *line_end : {"\r\r\n", "\r\n", "\r", "\u0085", "\u2028", "\u2029"})
    if (text::contains(content, line_end))
      content = boost::replace_all_copy(content, line_end, "\n");
  return content;
}

fs::path resolve_path(const std::string &name, const fs::path &directory)
{
  const auto locate = [&](const std::string &spelling)
  {
    const char *home = std::getenv("HOME");
    const fs::path path = home != nullptr && text::starts_with(spelling, "~/")
                              ? fs::path(home) / spelling.substr(2)
                              : directory / spelling;
    // Folders are resolved, since ".." after a symbolic link leads to the parent of its target.
    std::error_code error;
    const fs::path folder = fs::weakly_canonical(fs::absolute(path, error).parent_path(), error);
    return error ? path : folder / path.filename();
  };
  std::string tidied = text::plain(name);
  std::replace(tidied.begin(), tidied.end(), '\\', '/');
  std::error_code ignored;
  const bool use_tidied = !fs::exists(locate(name), ignored) && fs::exists(locate(tidied), ignored);
  return locate(use_tidied ? tidied : name);
}

void require_regular_file(const fs::path &file)
{
  require_file(file);
  if (std::error_code ignored; !fs::is_regular_file(file, ignored))
    throw InputError(file.string() + " is a device or a pipe. Name a regular file.");
}
} // namespace pontoon
