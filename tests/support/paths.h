#pragma once

#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>

namespace pontoon::testing
{
/// The build directory, which holds the executable `pontoon`.
inline std::filesystem::path build_directory()
{
  return std::filesystem::canonical("/proc/self/exe").parent_path().parent_path();
}

/// The top of the checkout, through a link that CMake leaves in the build directory.
inline std::filesystem::path source_directory()
{
  return std::filesystem::canonical(build_directory() / "tests" / "checkout");
}

/// Reference records and laboratory data, which are not part of the project. A test that needs
/// them skips itself if they are absent.
inline std::filesystem::path shared_directory()
{
  const char *given = std::getenv("PONTOON_SHARED");
  return given != nullptr ? given : source_directory().parent_path() / "shared";
}

/// An empty directory that goes away with this object.
class ScratchDirectory
{
public:
  ScratchDirectory()
  {
    std::string pattern = std::filesystem::temp_directory_path() / "pontoon-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr)
      throw std::runtime_error("Cannot create " + pattern);
    directory = pattern;
  }
  ScratchDirectory(const ScratchDirectory &) = delete;
  ScratchDirectory &operator=(const ScratchDirectory &) = delete;
  ~ScratchDirectory()
  {
    std::error_code ignored;
    std::filesystem::remove_all(directory, ignored);
  }

  const std::filesystem::path &path() const { return directory; }
  std::filesystem::path operator/(const std::string &name) const { return directory / name; }

private:
  std::filesystem::path directory;
};
} // namespace pontoon::testing
