#include "base/installation.h"

#include <dlfcn.h>

#include <stdexcept>

namespace pontoon
{
std::filesystem::path library_directory()
{
  static const char anchor = 0;
  Dl_info library{};
  if (dladdr(&anchor, &library) == 0)
    throw std::runtime_error("Cannot tell where Pontoon's library is.");
  return std::filesystem::canonical(library.dli_fname).parent_path();
}

std::filesystem::path data_directory()
{
  // The library lies in the build directory itself, in lib, or in lib/<architecture>.
  std::filesystem::path prefix = library_directory();
  for (int level = 0; level < 3; ++level, prefix = prefix.parent_path())
    if (std::filesystem::is_directory(prefix / "share/pontoon"))
      return prefix / "share/pontoon";
  throw std::runtime_error("There is no share/pontoon in or above " + library_directory().string() +
                           ". Build or install Pontoon again.");
}
} // namespace pontoon
