#pragma once

#include <pontoon/base/errors.h>

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

namespace pontoon::testing
{
/// Whether the text has all of these parts.
inline ::testing::AssertionResult mentions(const std::string &text,
                                           const std::vector<std::string> &parts)
{
  for (const std::string &part : parts)
    if (text.find(part) == std::string::npos)
      return ::testing::AssertionFailure() << '"' << part << "\" is missing from: " << text;
  return ::testing::AssertionSuccess();
}

/// The message of the InputError that the action throws.
template <typename Action>
std::string refusal_of(const Action &action)
{
  try
  {
    action();
  }
  catch (const InputError &error)
  {
    return error.what();
  }
  return "(it was accepted)";
}

/// Writes the bytes as they are, making the folders on the way.
inline std::filesystem::path save(const std::filesystem::path &file, const std::string &bytes)
{
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << bytes;
  return file;
}
} // namespace pontoon::testing
