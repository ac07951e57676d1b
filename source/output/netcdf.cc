#include "output/netcdf.h"

#include "base/installation.h"

#include <dlfcn.h>

namespace pontoon::netcdf
{
std::string encode(const Dataset &dataset)
{
  void *handle =
      dlopen((library_directory() / "libpontoon_netcdf.so").c_str(), RTLD_LAZY | RTLD_LOCAL);
  void *entry = handle != nullptr ? dlsym(handle, "pontoon_netcdf") : nullptr;
  if (entry == nullptr)
    throw std::runtime_error(std::string("Cannot load NetCDF (") + dlerror() +
                             "). Install libnetcdf-dev, and build again.");
  std::string bytes;
  reinterpret_cast<decltype(&pontoon_netcdf)>(entry)(dataset, bytes);
  return bytes;
}
} // namespace pontoon::netcdf
