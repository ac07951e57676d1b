#include "driver/case_files.h"

#include "base/limits.h"
#include "driver/case_internals.h"
#include "input/survey/survey.h"
#include "input/text/text.h"
#include "input/text/text_file.h"
#include "input/text/values.h"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>

namespace pontoon
{
namespace
{
namespace fs = std::filesystem;
using Internals = Case::Contents::Internals;

/// "inputs/bed.csv" or, if that is taken, "inputs/2-bed.csv".
fs::path free_copy_name(const fs::path &file, const std::vector<DataFile> &others)
{
  // deal.II's own reader of parameters.prm knows no quotes, and ends any line at a #.
  std::string name = file.filename();
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == '#' || c == '"'; }, '_');
  for (int number = 1;; ++number)
  {
    fs::path copy = fs::path("inputs") / (number == 1 ? name : fmt::format("{}-{}", number, name));
    if (std::none_of(others.begin(), others.end(),
                     [&](const DataFile &other) { return other.copy == copy; }))
      return copy;
  }
}

std::uint64_t hash_of(const fs::path &file, const std::string &key)
{
  try
  {
    require_regular_file(file);
    return text::hash(read_bytes(file, limits::data_file_bytes));
  }
  catch (const InputError &error)
  {
    throw InputError(key, error.what());
  }
}

/// From a file's size and some stretches of it.
std::string identity_of_large(const fs::path &file)
{
  constexpr std::size_t n_stretches = 256;
  const std::uintmax_t size = fs::file_size(file);
  std::ifstream stream(file, std::ios::binary);
  std::string stretches(n_stretches << 12U, '\0');
  for (std::size_t i = 0; i < n_stretches; ++i)
    stream.seekg(size / n_stretches * i).read(&stretches[i << 12U], 1U << 12U);
  return fmt::format("{} bytes, {:016x}", size, text::hash(stretches));
}

/// Has a run keep a copy of the file, and returns what tells it from others. A grid's sidecars go
/// with it, and one that is too large stays where it is.
std::string record_file(const fs::path &file, const std::string &key, std::vector<DataFile> &kept)
{
  const bool is_grid = fs::is_regular_file(file) && survey::is_grid(file);
  if (is_grid && fs::file_size(file) > limits::data_file_bytes)
    return identity_of_large(file);
  const DataFile data{key, file, free_copy_name(file, kept), hash_of(file, key)};
  kept.push_back(data);
  for (const fs::path &sidecar : is_grid ? survey::sidecars_of(file) : std::vector<fs::path>())
    kept.push_back({{},
                    sidecar,
                    fs::path(data.copy).replace_extension().string() +
                        sidecar.filename().string().substr(file.stem().string().size())});
  return fmt::format("contents {:016x}", data.hash);
}
} // namespace

void record_files_and_values(Case::Contents &contents)
{
  const ParameterSet &parameters = contents.internals->parameters;
  for (const Declaration *declaration : parameters.in_use())
  {
    const std::string &key = declaration->key;
    const std::string value = parameters.value(key);
    if (declaration->kind != Declaration::Kind::file &&
        declaration->kind != Declaration::Kind::files)
    {
      contents.fingerprint[key] = value;
      continue;
    }

    // A library stays where it is, and may be built again.
    std::vector<std::string> identities;
    for (const std::string &name : values::names(value))
      if (const fs::path file = fs::absolute(name); key == Internals::libraries_key)
        identities.push_back(file.filename());
      else
        identities.push_back(record_file(file, key, contents.data_files));
    contents.fingerprint[key] = text::join(identities);
  }
}

std::string Case::Contents::parameters_text() const
{
  std::map<std::string, std::string> replaced{{"Output/Directory", Internals::default_directory}};
  for (const DataFile &data : data_files)
  {
    std::string &list = replaced[data.key];
    list += (list.empty() ? "" : ", ") + text::quote_if_needed(data.copy.string(), true);
  }
  return "# The complete case, as Pontoon " PONTOON_VERSION " ran it. Running this file repeats "
         "the run.\n\n" +
         internals->parameters.print(true, replaced);
}

std::string Case::Contents::resolved_text() const
{
  return internals->parameters.print(false);
}
} // namespace pontoon
