#include "output/netcdf.h"

#include <netcdf.h>
#include <netcdf_mem.h>

#include <cstdlib>
#include <map>
#include <stdexcept>

namespace pontoon::netcdf
{
namespace
{
void check(int status)
{
  if (status != NC_NOERR)
    throw std::runtime_error(std::string("NetCDF: ") + nc_strerror(status));
}

void put_attribute(int file, int variable, const char *name, const std::string &text)
{
  if (!text.empty())
    check(nc_put_att_text(file, variable, name, text.size(), text.data()));
}

std::size_t longest_text(const Variable &variable)
{
  std::size_t length = 0;
  for (const std::string &text : variable.texts)
    length = std::max(length, text.size());
  return length;
}

void define(int file, const Dataset &dataset)
{
  std::map<std::string, int> dimensions;
  const auto add_dimension = [&](const std::string &name, std::size_t length)
  {
    if (dimensions.count(name) == 0)
      check(nc_def_dim(file, name.c_str(), length, &dimensions[name]));
    return dimensions[name];
  };
  for (const auto &[name, length] : dataset.dimensions)
    add_dimension(name, length);
  for (const Variable &variable : dataset.variables)
  {
    std::vector<int> own;
    own.reserve(variable.dimensions.size() + 1);
    for (const std::string &name : variable.dimensions)
      own.push_back(dimensions.at(name));
    const std::size_t length = longest_text(variable);
    if (length > 0)
      own.push_back(add_dimension("string" + std::to_string(length), length));
    int id = 0;
    check(nc_def_var(file, variable.name.c_str(), length > 0 ? NC_CHAR : NC_DOUBLE, own.size(),
                     own.data(), &id));
    put_attribute(file, id, "units", variable.unit);
    put_attribute(file, id, "_Encoding", length > 0 ? "utf-8" : "");
  }
  put_attribute(file, NC_GLOBAL, "coordinates", dataset.coordinates);
  put_attribute(file, NC_GLOBAL, "source", "Pontoon " PONTOON_VERSION);
  check(nc_enddef(file));
}

void fill(int file, int id, const Variable &variable)
{
  if (variable.texts.empty())
    return check(nc_put_var_double(file, id, variable.values.data()));
  std::string characters;
  for (const std::string &text : variable.texts)
    characters.append(text).append(longest_text(variable) - text.size(), '\0');
  check(nc_put_var_text(file, id, characters.data()));
}
} // namespace
} // namespace pontoon::netcdf

void pontoon_netcdf(const pontoon::netcdf::Dataset &dataset, std::string &bytes)
{
  using namespace pontoon::netcdf;
  int file = 0;
  check(nc_create_mem("dataset", NC_64BIT_OFFSET, 0, &file));
  define(file, dataset);
  for (std::size_t id = 0; id < dataset.variables.size(); ++id)
    fill(file, id, dataset.variables[id]);
  NC_memio memory{};
  check(nc_close_memio(file, &memory));
  bytes.assign(static_cast<const char *>(memory.memory), memory.size);
  std::free(memory.memory);
}
