#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace pontoon
{
/// A file's bytes. Throws an InputError if it is missing, unreadable, a directory or too large.
std::string read_bytes(const std::filesystem::path &file, std::size_t limit);

/// Turns UTF-8, UTF-16, UTF-32 or Windows-1252 with any line ends into UTF-8 with "\n". Throws an
/// InputError that begins with @p name if the bytes are no text.
std::string decode_text(std::string bytes, const std::string &name);

/// The absolute path that a user means by @p name in a file of @p directory. "~/" is the home
/// directory, and backslashes separate folders unless a file has them in its name.
std::filesystem::path resolve_path(const std::string &name, const std::filesystem::path &directory);

/// Throws an InputError unless @p file is a regular file, and suggests a similar name beside it.
void require_regular_file(const std::filesystem::path &file);
} // namespace pontoon
