#include "input/survey/gdal.h"

#include "base/installation.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <dlfcn.h>

namespace pontoon::survey
{
const Gdal &gdal()
{
  const std::filesystem::path module = library_directory() / "libpontoon_gdal.so";
  if (!std::filesystem::exists(module))
    throw InputError("A survey is read by GDAL, and this Pontoon was built without it. Install "
                     "libgdal-dev, and build again.");
  void *handle = dlopen(module.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void *entry = handle != nullptr ? dlsym(handle, "pontoon_gdal") : nullptr;
  if (entry == nullptr)
    throw InputError(
        fmt::format("Cannot load GDAL ({}). Install the package gdal-bin.", dlerror()));
  return *reinterpret_cast<decltype(&pontoon_gdal)>(entry)();
}
} // namespace pontoon::survey
