#include "text/text_file.h"

#include <pontoon/base/errors.h>

#include "text/text.h"

#include <fmt/core.h>
#include <iconv.h>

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

/// Converts from one encoding to UTF-8.
class Converter
{
public:
  explicit Converter(const char *encoding) : handle(iconv_open("UTF-8", encoding))
  {
    if (reinterpret_cast<std::intptr_t>(handle) == -1)
      throw InputError(
          fmt::format("This system cannot read {}. Save the file as UTF-8.", encoding));
  }
  Converter(const Converter &) = delete;
  Converter &operator=(const Converter &) = delete;
  ~Converter() { iconv_close(handle); }

  /// Appends to @p result, and removes from @p bytes, all that comes before an invalid sequence.
  void convert(std::string_view &bytes, std::string &result)
  {
    char *in = const_cast<char *>(bytes.data());
    std::size_t in_left = bytes.size();
    for (bool full = true; full;)
    {
      std::array<char, 4096> buffer;
      char *out = buffer.data();
      std::size_t out_left = buffer.size();
      full = iconv(handle, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) &&
             errno == E2BIG;
      result.append(buffer.data(), out);
    }
    bytes.remove_prefix(bytes.size() - in_left);
  }

private:
  iconv_t handle;
};

/// UTF-16 or UTF-32, known by its byte-order mark or by the zero bytes of its ASCII characters.
const char *wide_encoding(std::string_view bytes)
{
  for (const auto &[mark, encoding] :
       {std::pair{"\xff\xfe\0\0"sv, "UTF-32LE"}, std::pair{"\0\0\xfe\xff"sv, "UTF-32BE"},
        std::pair{"\xff\xfe"sv, "UTF-16LE"}, std::pair{"\xfe\xff"sv, "UTF-16BE"}})
    if (text::starts_with(bytes, mark))
      return encoding;

  const std::size_t sample = std::min<std::size_t>(bytes.size(), 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample; ++i)
    zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  if (4 * std::max(zeros[0], zeros[1]) > sample && 40 * std::min(zeros[0], zeros[1]) < sample)
    return zeros[0] < zeros[1] ? "UTF-16LE" : "UTF-16BE";
  return nullptr;
}

/// Keeps what is valid UTF-8, and reads every other byte as Windows-1252. Keys and numbers are
/// ASCII in all code pages, so a wrong guess shows only in comments, titles and file names.
std::string from_narrow_encoding(std::string_view bytes)
{
  Converter utf8("UTF-8"), western("WINDOWS-1252");
  std::string result;
  result.reserve(bytes.size());
  for (utf8.convert(bytes, result); !bytes.empty(); utf8.convert(bytes, result))
  {
    std::string_view byte = bytes.substr(0, 1);
    western.convert(byte, result);
    if (!byte.empty())
      result += "\ufffd";
    bytes.remove_prefix(1);
  }
  return result;
}

void unify_line_ends(std::string &content)
{
  std::size_t size = 0;
  for (std::string_view rest = content; !rest.empty();)
  {
    std::size_t end_size = 0;
    if (rest[0] == '\r' || static_cast<unsigned char>(rest[0]) >= 0x80)
      for (const std::string_view end :
           {"\r\r\n"sv, "\r\n"sv, "\r"sv, "\u0085"sv, "\u2028"sv, "\u2029"sv})
        if (end_size == 0 && text::starts_with(rest, end))
          end_size = end.size();
    content[size++] = end_size > 0 ? '\n' : rest[0];
    rest.remove_prefix(std::max<std::size_t>(end_size, 1));
  }
  content.resize(size);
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
  if (const char *encoding = wide_encoding(bytes))
  {
    std::string_view rest = bytes;
    Converter(encoding).convert(rest, content);
    if (!rest.empty() && rest != "\n")
      throw InputError(fmt::format("{}:{}: The text is damaged or cut off: it stops being {} here.",
                                   name, 1 + std::count(content.begin(), content.end(), '\n'),
                                   encoding));
  }
  else
    content = from_narrow_encoding(bytes);
  bytes = {};

  // DOS ends a file with Ctrl-Z, and data loggers pad it with zeros.
  content.erase(content.find_last_not_of("\x1a\0"sv) + 1);
  if (text::contains(content, "\0"sv))
    throw InputError(name + " is not a text file: it has zero bytes. Save it as plain text.");
  if (text::starts_with(content, "\ufeff"))
    content.erase(0, "\ufeff"sv.size());
  unify_line_ends(content);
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
