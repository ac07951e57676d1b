#include "input/parameters/registry.h"

#include <pontoon/base/errors.h>

#include "input/text/text.h"
#include "input/text/text_file.h"
#include "input/text/values.h"

#include <dlfcn.h>
#include <fmt/core.h>
#include <link.h>

#include <algorithm>
#include <cstring>
#include <fstream>

namespace pontoon
{
namespace
{
/// Loading a library whose copy was cut short would end the process with a bus error. The table of
/// sections comes last in the file.
void require_complete(const std::filesystem::path &library)
{
  ElfW(Ehdr) header{};
  std::ifstream(library, std::ios::binary).read(reinterpret_cast<char *>(&header), sizeof header);
  if (std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0)
    throw InputError(library.string() + " is not a shared library. Name the .so file that the "
                                        "plugin's build makes.");
  if (header.e_ehsize == sizeof header &&
      std::filesystem::file_size(library) < header.e_shoff + header.e_shnum * header.e_shentsize)
    throw InputError(library.string() + " is cut short. Build or copy it again.");
}

/// A symbol of the library itself. dlsym alone would also find those of its dependencies.
void *own_symbol(void *library, const char *name)
{
  void *symbol = dlsym(library, name);
  void *expected = nullptr, *found = nullptr;
  Dl_info information;
  const bool is_own = symbol != nullptr && dlinfo(library, RTLD_DI_LINKMAP, &expected) == 0 &&
                      dladdr1(symbol, &information, &found, RTLD_DL_LINKMAP) != 0 &&
                      found == expected;
  return is_own ? symbol : nullptr;
}

auto identity(const Registration &registration)
{
  return std::pair(text::fold(registration.kind), text::fold(registration.name));
}
} // namespace

std::string Registry::Entry::title() const
{
  return fmt::format("the {} '{}'", registration.kind, registration.name);
}

void Registry::add(const Registrations &registrations, const std::string &origin)
{
  for (const Registration &registration : registrations)
  {
    const auto place = std::find_if(
        all.begin(), all.end(),
        [&](const Entry &entry) { return identity(entry.registration) >= identity(registration); });
    if (place == all.end() || identity(place->registration) != identity(registration))
      all.insert(place, {registration, origin, registration.create()});
    else if (place->registration.create != registration.create)
      throw InputError(fmt::format("{} registers {}, which clashes with one that {} has already "
                                   "registered. Rename one, or load only one of the two.",
                                   origin, place->title(), place->origin));
  }
}

void Registry::load(const std::filesystem::path &library)
{
  require_regular_file(library);
  require_complete(library);

  // Never closed: exceptions and results of a plugin may outlive the case.
  void *handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr)
    throw InputError(fmt::format("Cannot load {}: {}. Build it again, against this version of "
                                 "Pontoon.",
                                 library.string(), dlerror()));

  const auto entry_point = reinterpret_cast<decltype(&pontoon_registrations)>(
      own_symbol(handle, "pontoon_registrations"));
  const Registrations *registrations =
      entry_point != nullptr ? entry_point(binary_interface_version) : nullptr;
  if (entry_point != nullptr && registrations == nullptr)
    throw InputError(fmt::format("{} was built for another version of Pontoon. Build it again, "
                                 "against this one (binary interface {}).",
                                 library.string(), binary_interface_version));
  if (registrations == nullptr || registrations->empty())
    throw InputError(library.string() + " registers no Pontoon plugin. It needs a line "
                                        "PONTOON_REGISTER(Class, name, description).");
  add(*registrations, library.string());
}

std::vector<std::string> Registry::names(const std::string &kind) const
{
  std::vector<std::string> found;
  for (const Entry &entry : all)
    if (entry.registration.kind == kind)
      found.emplace_back(entry.registration.name);
  return found;
}

const Registry::Entry &Registry::find(const std::string &kind, const std::string &name) const
{
  const auto first = std::find_if(
      all.begin(), all.end(), [&](const Entry &entry) { return entry.registration.kind == kind; });
  try
  {
    return *(first + values::choice(name, names(kind)));
  }
  catch (const InputError &error)
  {
    throw InputError(fmt::format("The {} {}", kind, error.what()));
  }
}
} // namespace pontoon
