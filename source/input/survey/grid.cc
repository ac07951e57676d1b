#include "input/survey/survey.h"
#include "input/survey/tiles.h"

#include <fmt/core.h>

#include <algorithm>

namespace pontoon::survey
{
namespace
{
/// Nodes of the lattice to a cell of a grid that lies askew, which keeps its peaks.
constexpr double askew_nodes = 3;

constexpr int most_merged = 4096;

std::optional<double> length_in(const std::string &unit)
{
  for (const std::string &word : words_of(unit))
    if (const std::optional<double> length = unit_named(word, Quantity::length))
      return length;
  return {};
}

/// From steps along one of a raster's axes to its cells, whose middles are at 0.5, 1.5, and so on.
double cell_at(const std::vector<double> &ticks, double steps)
{
  if (ticks.empty())
    return steps;
  const std::size_t i = std::upper_bound(ticks.begin() + 1, ticks.end() - 1, steps) - ticks.begin();
  return i - 0.5 + (steps - ticks[i - 1]) / (ticks[i] - ticks[i - 1]);
}

double steps_at(const std::vector<double> &ticks, double cell)
{
  if (ticks.empty())
    return cell;
  const std::size_t i = std::clamp(cell + 0.5, 1., ticks.size() - 1.);
  return ticks[i - 1] + (cell + 0.5 - i) * (ticks[i] - ticks[i - 1]);
}

/// As many cells as lie between a node and its neighbours, in powers of two.
std::vector<Tiles::Probe> probes_at(const Polyline &cells, std::size_t nx)
{
  std::vector<Tiles::Probe> probes(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i)
  {
    probes[i].cell = cells[i];
    for (const unsigned int axis : {0, 1})
    {
      // The shorter of two steps, since longitudes may leap in the other.
      const auto step = [&](bool exists, std::size_t other)
      {
        const Position apart = exists ? cells[other] - cells[i] : Position{NAN, NAN};
        return std::abs(axis == 0 ? apart.x : apart.y);
      };
      const double widest =
          std::fmax(std::fmin(step(i % nx > 0, i - 1), step(i % nx + 1 < nx, i + 1)),
                    std::fmin(step(i >= nx, i - nx), step(i + nx < cells.size(), i + nx)));
      int &merged = probes[i].merged[axis] = 1;
      while (2 * merged <= widest + 1e-3 && merged < most_merged)
        merged *= 2;
    }
  }
  return probes;
}

class Grid : public Survey
{
public:
  Grid(const std::filesystem::path &file, const Request &request) : no_data(request.no_data)
  {
    const std::filesystem::path path = std::filesystem::absolute(file);
    const std::vector<std::filesystem::path> sidecars = sidecars_of(path);
    raster = gdal().open(path, {sidecars.begin(), sidecars.end()}, request.table.value.choice);
    const auto [columns, rows] = raster->size;
    const Position far{1. * columns, 1. * rows};
    const Polyline corners{place_of({}), place_of({far.x, 0}), place_of(far), place_of({0, far.y})};
    if (!std::isnormal(cross(corners[1] - corners[0], corners[3] - corners[0])))
      throw std::runtime_error("Its cells have no size. Correct its header.");
    coordinates = {request.system.value_or(raster->system),
                   length_in(raster->plan_unit).value_or(0), bounds(corners)};
    row_spacing = norm(corners[3] - corners[0]) / rows;
    if (request.system && !raster->system.wkt.empty() &&
        request.system->name != raster->system.name)
      warnings.push_back(fmt::format("{} says that it is in {}, but is taken to be in {}.",
                                     file.string(), raster->system.name, request.system->name));
    if (!raster->plan_unit.empty() && coordinates.unit == 0)
      warnings.push_back(fmt::format("{}: The unit '{}' of its coordinates is not known.",
                                     file.string(), raster->plan_unit));

    const std::string &positive =
        raster->positive.empty() ? coordinates.system.positive : raster->positive;
    heading = positive == "down" ? "depth" : positive == "up" ? "elevation" : raster->name + " z";
    find_factor(file.string(), request);
    note = fmt::format("{} of {} by {} cells{}", raster->format, columns, rows,
                       factor == 1 ? "" : fmt::format(", values times {:.10g}", factor));
  }

  Lattice sample(const Placement &placement, const Site &site) const override
  {
    Lattice lattice = lay_lattice(placement, site);
    Polyline cells;
    cells.reserve(lattice.values.size());
    for (std::size_t row = 0; row < lattice.y.size(); ++row)
      for (const Position &place : placement.to_survey(lattice.row(row)))
        cells.push_back(cell_of(place));
    Tiles(*raster, no_data).sample(probes_at(cells, lattice.x.size()), lattice);
    for (double &value : lattice.values)
      value *= factor;
    return lattice;
  }

private:
  void find_factor(const std::string &name, const Request &request)
  {
    const std::optional<double> length = request.table.length_unit;
    std::optional<double> unit = request.unit ? request.unit : length_in(raster->unit);
    if (!unit && coordinates.system.vertical_unit > 0)
      unit = coordinates.system.vertical_unit;
    if (length && unit)
      factor = *unit / *length;
    const double plan_unit = coordinates.unit_in_metres();
    if (!unit && (!raster->unit.empty() ||
                  (length && plan_unit > 0 && std::abs(plan_unit / *length - 1) > 1e-5)))
      warnings.push_back(fmt::format("{} gives no known unit for its values, so they are taken as "
                                     "they stand. Set Basin/Depth unit if they have another.",
                                     name));
  }

  Position place_of(Position cell) const
  {
    return raster->corner + steps_at(raster->ticks[0], cell.x) * raster->along +
           steps_at(raster->ticks[1], cell.y) * raster->across;
  }

  Position cell_of(Position place) const
  {
    const double area = cross(raster->along, raster->across);
    return {cell_at(raster->ticks[0], cross(place - raster->corner, raster->across) / area),
            cell_at(raster->ticks[1], cross(raster->along, place - raster->corner) / area)};
  }

  /// Its lines pass through the cells of the row and the column that cross in the basin's middle.
  Lattice lay_lattice(const Placement &placement, const Site &site) const
  {
    const Rectangle &basin = site.basin;
    const Position middle = cell_of(placement.to_survey({{basin.x.middle(), basin.y.middle()}})[0]);
    const auto nearest = [](double cell, int size)
    { return cell > 0 ? std::floor(std::min(cell, size - 1.)) + 0.5 : 0.5; };
    const Position crossing{nearest(middle.x, raster->size[0]), nearest(middle.y, raster->size[1])};

    std::vector<Sounding> soundings;
    double finest = basin.x.length();
    bool is_askew = !placement.is_plane();
    for (const unsigned int axis : {0, 1})
    {
      Polyline line(raster->size[axis] + 1);
      for (std::size_t i = 0; i < line.size(); ++i)
        line[i] =
            place_of(axis == 0 ? Position{i + 0.5, crossing.y} : Position{crossing.x, i + 0.5});
      line = placement.to_basin(std::move(line));
      for (std::size_t i = 0; i + 1 < line.size(); ++i)
        if (const Position step = line[i + 1] - line[i];
            std::isnormal(norm(step)) && (i + 0.5 == (axis == 0 ? crossing.x : crossing.y) ||
                                          basin.distance(line[i]) < norm(step)))
        {
          soundings.push_back({line[i], norm(step)});
          finest = std::min(finest, norm(step));
          is_askew |= std::min(std::abs(step.x), std::abs(step.y)) > 1e-6 * norm(step);
        }
    }
    return is_askew ? Lattice(site, {}, finest / askew_nodes) : Lattice(site, soundings, finest);
  }

  std::optional<double> no_data;
  std::unique_ptr<Raster> raster;
  double factor = 1;
};
} // namespace

std::unique_ptr<Survey> open_grid(const std::filesystem::path &file, const Request &request)
{
  return std::make_unique<Grid>(file, request);
}
} // namespace pontoon::survey
