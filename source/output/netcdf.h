#pragma once

#include <string>
#include <vector>

// NetCDF's library and all that it loads would slow every start, so they are in a module of their
// own.
namespace pontoon::netcdf
{
struct Variable
{
  std::string name;
  std::vector<std::string> dimensions;

  /// One of the two, with the last dimension running fastest.
  std::vector<double> values;
  std::vector<std::string> texts;

  std::string unit;
};

struct Dataset
{
  std::vector<std::pair<std::string, std::size_t>> dimensions;
  std::vector<Variable> variables;

  /// The names of those variables that label others, with spaces between.
  std::string coordinates;
};

/// The bytes of a file in the classic format, which all readers take. Throws if the module is
/// missing.
std::string encode(const Dataset &dataset);
} // namespace pontoon::netcdf

/// The module's entry. It throws a std::runtime_error.
extern "C" void pontoon_netcdf(const pontoon::netcdf::Dataset &dataset, std::string &bytes);
