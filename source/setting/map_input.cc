#include "setting/map_input.h"

#include "input/survey/survey.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon
{
namespace
{
survey::Lattice sample(const MapRequest &request, const Setting &setting)
{
  survey::Request wanted;
  wanted.table.x = {request.key, {}, {"x"}};
  wanted.table.value = {request.key, {}, request.usual_names, Quantity::other};
  wanted.table.length_unit = length_unit(setting.gravity);
  wanted.unit = wanted.table.length_unit;
  const std::unique_ptr<survey::Survey> map = survey::Survey::open(request.file, wanted);
  if (!map)
    throw std::runtime_error("It is no map. Give a grid, or a table of x, y and the value.");

  const survey::Site site{{setting.basin.x(), setting.basin.y()}, {}};
  if (!setting.basin.placement)
    return map->sample(
        {{{}, 0, map->coordinates.extent}, {}, 0, site.basin, wanted.table.length_unit}, site);
  const survey::CoordinateSystem &own = map->coordinates.system,
                                 &of_bed = setting.basin.placement->coordinates().system;
  if (!own.wkt.empty() && !of_bed.wkt.empty() && of_bed.name.rfind(own.name, 0) != 0)
    throw std::runtime_error(
        fmt::format("It is in {}, and the bed's survey in {}. Convert it, as with gdalwarp.",
                    own.name, of_bed.name));
  return map->sample(*setting.basin.placement, site);
}
} // namespace

Profile read_map(const MapRequest &request, const Setting &setting, Remarks &remarks)
{
  try
  {
    survey::Lattice lattice = sample(request, setting);
    std::vector<double> &values = lattice.values;
    const auto is_missing = [](double value) { return std::isnan(value); };
    const double missing =
        1. * std::count_if(values.begin(), values.end(), is_missing) / values.size();
    if (missing == 1)
      throw std::runtime_error("It has no data in the basin. Give it the coordinates of the bed's "
                               "survey, or without one the basin's.");
    std::replace_if(values.begin(), values.end(), is_missing, request.elsewhere);
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    const std::string range = fmt::format("values from {:.4g} to {:.4g}", *least, *most);
    if (!request.range.contains(*least) || !request.range.contains(*most))
      throw std::runtime_error(fmt::format("It has {}, and they have to lie between {:g} and {:g}. "
                                           "Give the coefficient itself, and no class of land.",
                                           range, request.range.begin, request.range.end));
    remarks.tables.push_back({request.key, fmt::format("{}; {:.0f}% of its samples have no data",
                                                       range, 100 * missing)});
    return Profile::grid(std::move(lattice.x), std::move(lattice.y), std::move(values));
  }
  catch (const InputError &error)
  {
    throw InputError(request.key, error.what());
  }
  catch (const std::runtime_error &error)
  {
    throw InputError(request.key, fmt::format("{}: {}", request.file.string(), error.what()));
  }
}
} // namespace pontoon
