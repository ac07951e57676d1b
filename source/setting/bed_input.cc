#include "setting/bed_input.h"

#include "base/smooth_step.h"
#include "input/text/text.h"
#include "setting/outlines.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon
{
namespace
{
constexpr const char *origin_key = "Basin/Survey origin", *heading_key = "Basin/Survey heading",
                     *unit_key = "Basin/Depth unit", *no_data_key = "Basin/No data",
                     *apron_key = "Basin/Apron", *system_key = "Basin/Survey system";

/// Of the basin, that may be filled in.
constexpr double most_missing = 0.1;

/// Of the basin's length.
constexpr double usual_apron = 0.15;

survey::Site site_of(const Setting &setting)
{
  Polyline corners;
  for (const Body &body : setting.bodies)
    corners.insert(corners.end(), {{body.x.begin, body.y.begin}, {body.x.end, body.y.end}});
  return {{setting.basin.x(), setting.basin.y()},
          corners.empty() ? std::nullopt : std::optional(bounds(corners))};
}

/// Where the line at @p y enters and leaves the water, ascending.
std::vector<double> shores_along(const Basin &basin, double y)
{
  if (basin.outlines.empty())
    return {basin.x().begin, basin.x().end};
  std::vector<double> places;
  for (const Polygon &outline : basin.outlines)
    for (std::size_t i = 0; i < outline.size(); ++i)
      if (const Position a = outline[i], b = outline[(i + 1) % outline.size()];
          (a.y > y) != (b.y > y))
        places.push_back(between(a, b, (y - a.y) / (b.y - a.y)).x);
  std::sort(places.begin(), places.end());
  return places;
}

/// The share of the water that has no value, and a place there. What the very border lacks is no
/// hole.
std::pair<double, std::optional<Position>> measure_holes(const survey::Lattice &lattice,
                                                         const Basin &basin)
{
  const std::size_t nx = lattice.x.size(), border = lattice.y.size() > 1 ? 1 : 0;
  double whole = 0, missing = 0;
  Polyline places;
  std::optional<Position> patch;
  for (std::size_t j = border; j + border < lattice.y.size(); ++j)
  {
    const std::vector<double> shores = shores_along(basin, lattice.y[j]);
    for (std::size_t i = 1, passed = 0; i + 1 < nx; ++i)
    {
      while (passed < shores.size() && shores[passed] < lattice.x[i])
        ++passed;
      if (passed % 2 == 0)
        continue;
      const double area = survey::width_at(lattice.x, i) * survey::width_at(lattice.y, j);
      whole += area;
      if (std::isnan(lattice.values[j * nx + i]))
      {
        missing += area;
        places.push_back({lattice.x[i], lattice.y[j]});
      }
      else if (!lattice.is_patched.empty() && lattice.is_patched[j * nx + i])
        patch = {lattice.x[i], lattice.y[j]};
    }
  }
  return {places.empty() ? 0 : missing / whole, places.empty() ? patch : places[places.size() / 2]};
}
} // namespace

void BedInput::declare(Parameters &parameters)
{
  ProfileInput::declare(
      parameters,
      "The depth of still water, negative on land: a number, or a formula in x and, in 3D, y. In "
      "3D a number alone, or `infinite`, is the open sea.",
      " Or a survey: XYZ points, or a GeoTIFF, ESRI ASCII, Surfer or NetCDF grid.");
  parameters.add(
      origin_key, origin,
      "Where x = y = 0 lies, in a survey's own two coordinates. By default those are the basin's "
      "if they cover it, "
      "and else it is the survey's lower left corner, or in 2D the middle of its left edge.");
  parameters.add(system_key, system,
                 "A survey's coordinate system, as in EPSG:4326 for longitude and latitude, where "
                 "its file does not say.");
  parameters.add(heading_key, degrees,
                 "The direction of x in a survey, in degrees from its east toward its north. In 2D "
                 "the bed is the transect along that.",
                 {-360, 360});
  parameters.add(
      unit_key, unit,
      "The unit of a survey's values, such as m, ft or fathoms, in place of what its file says.");
  parameters.add(no_data_key, no_data,
                 "The value that stands for no data in a survey, if its file does not say.");
  parameters.add(apron_key, apron,
                 "The distance from an open left end within which a survey is blended into one "
                 "depth, as entering waves need. By default 0.15 of the length.",
                 Range::at_least(0));
}

survey::Request BedInput::survey_request(double gravity) const
{
  survey::Request wanted{request, {}, no_data, {}};
  wanted.table.length_unit = length_unit(gravity);
  if (!unit.empty() && !(wanted.unit = unit_named(text::lower(unit), Quantity::length)))
    throw InputError(
        unit_key,
        fmt::format("{} is no known unit of length. Give m, cm, ft or fathoms.", text::cite(unit)));
  if (!system.empty() && (wanted.system = survey::gdal().system(system))->wkt.empty())
    throw InputError(system_key, fmt::format("{} is no known geographic or projected system. Give "
                                             "a code such as EPSG:4326 or EPSG:32633, or WKT.",
                                             text::cite(system)));
  return wanted;
}

bool BedInput::is_infinite() const
{
  const std::string word = text::fold(formula);
  return file.empty() && (word == "infinite" || word == "infinity" || word == "inf");
}

Profile BedInput::build(Setting &setting, Remarks &remarks) const
{
  try
  {
    if (const std::unique_ptr<survey::Survey> survey =
            file.empty() ? nullptr : survey::Survey::open(file, survey_request(setting.gravity)))
      return from_survey(*survey, setting, remarks);
  }
  catch (const InputError &error)
  {
    throw InputError(error.parameter().empty() ? file_key() : error.parameter(), error.what());
  }
  catch (const std::runtime_error &error)
  {
    throw InputError(file_key(), fmt::format("{}: {}", file.string(), error.what()));
  }

  for (const char *key : {origin_key, system_key, heading_key, unit_key, no_data_key, apron_key})
    remarks.ignored.push_back({key, "the bed is no survey of an area"});
  using Names = std::vector<std::string>;
  return ProfileInput::build(setting.dimension == 3 ? Names{"x", "y"} : Names{"x"},
                             setting.basin.x(), setting.gravity, remarks);
}

Profile BedInput::from_survey(const survey::Survey &survey, Setting &setting,
                              Remarks &remarks) const
{
  const survey::Site site = site_of(setting);
  const Position start = origin_in(survey, setting);
  const survey::Placement placement(survey.coordinates, start, degrees, site.basin,
                                    length_unit(setting.gravity));
  survey::Lattice lattice = survey.sample(placement, site);
  setting.basin.placement = std::make_shared<survey::Placement>(placement);

  Table table;
  table.value_heading = survey.heading;
  table.warnings = survey.warnings;
  const std::string &name = survey.coordinates.system.name;
  table.note =
      fmt::format("{}{}, with x = y = 0 at ({:.10g}, {:.10g}) and x at {:g} degrees from east",
                  survey.note, name.empty() ? "" : ", in " + name, start.x, start.y, degrees);
  fill_holes(lattice, setting.basin, survey.coordinates, table.warnings);
  table.values.swap(lattice.values);
  refer_to_surface(table);
  table.values.swap(lattice.values);
  lay_apron(lattice, setting.basin, table.warnings);

  const auto [least, most] = std::minmax_element(lattice.values.begin(), lattice.values.end());
  table.note += fmt::format("; depths from {:.5g} to {:.5g}", *least, *most);
  remarks.add_table(file_key(), table);
  return Profile::grid(std::move(lattice.x), std::move(lattice.y), std::move(lattice.values));
}

Position BedInput::origin_in(const survey::Survey &survey, const Setting &setting) const
{
  if (origin.size() == 2)
    return {origin[0], origin[1]};
  if (!origin.empty())
    throw InputError(
        origin_key,
        "Give two numbers: the easting and the northing, or the longitude and the latitude.");

  // Whether the basin is drawn in the survey's own coordinates.
  const Rectangle &area = survey.coordinates.extent, basin = site_of(setting).basin;
  if (!survey.coordinates.system.is_geographic() && degrees == 0 &&
      (setting.dimension == 3 ||
       (area.y.begin < -survey.row_spacing && area.y.end > survey.row_spacing)))
  {
    const survey::Placement flat({{}, survey.coordinates.unit_in_metres(), area}, {}, 0, basin,
                                 length_unit(setting.gravity));
    if (area.distance(flat.to_survey({{basin.x.middle(), basin.y.middle()}})[0]) == 0)
    {
      if (basin.distance({}) > basin.x.length() &&
          !survey::Placement(survey.coordinates, {}, 0, basin, length_unit(setting.gravity))
               .is_plane())
        throw InputError(
            fmt::format("The basin is drawn in {}, whose lengths are not those on the "
                        "ground there. Draw it from a point nearby, and give that as {}.",
                        survey.coordinates.system.name, origin_key));
      return {};
    }
  }
  return {area.x.begin, setting.dimension == 3 ? area.y.begin : area.y.middle()};
}

void BedInput::fill_holes(survey::Lattice &lattice, const Basin &basin,
                          const survey::Coordinates &survey,
                          std::vector<std::string> &warnings) const
{
  const auto is_missing = [](double value) { return std::isnan(value); };
  const std::size_t n_missing =
      std::count_if(lattice.values.begin(), lattice.values.end(), is_missing);
  auto [share, place] = measure_holes(lattice, basin);
  if (n_missing == lattice.values.size())
    share = 1;
  const std::string fault =
      fmt::format("{} has no data for {} of the basin, as at x = {:.6g}, y = {:.6g}.",
                  file.string(), share > 0 ? fmt::format("{:.3g}%", 100 * share) : "a few cells",
                  place.value_or(Position{}).x, place.value_or(Position{}).y);
  if (share > most_missing)
  {
    const auto [x, y] = survey.extent;
    const bool may_be_degrees = survey.unit_in_metres() == 0 && survey.system.wkt.empty() &&
                                x.begin > -361 && x.end < 361 && y.begin > -91 && y.end < 91;
    throw InputError(fmt::format(
        "{} Its coordinates reach from ({:.10g}, {:.10g}) to ({:.10g}, {:.10g}). {} the basin in "
        "its "
        "water with {} and {}, or make it smaller.",
        fault, x.begin, y.begin, x.end, y.end,
        may_be_degrees
            ? fmt::format("If those are degrees, set {} = EPSG:4326. If not, place", system_key)
            : "Place",
        origin_key, heading_key));
  }
  if (place)
    warnings.push_back(fault + " The bed there is filled in from around.");
  if (n_missing > 0)
    survey::gdal().fill(lattice.values, lattice.x.size());
}

void BedInput::lay_apron(survey::Lattice &lattice, const Basin &basin,
                         std::vector<std::string> &warnings) const
{
  const double length = apron.value_or(usual_apron * basin.length);
  if (basin.left_end == End::wall || lattice.y.size() == 1 || length == 0)
    return;
  std::vector<double> &values = lattice.values, edge;
  const std::size_t nx = lattice.x.size();
  const Interval end = end_of(basin, basin.x().begin);
  double area = 0, width = 0;
  for (std::size_t row = 0; row < lattice.y.size(); ++row)
    if (end.contains(lattice.y[row]))
    {
      area += edge.emplace_back(values[row * nx]) * survey::width_at(lattice.y, row);
      width += survey::width_at(lattice.y, row);
    }
  const auto [least, most] = std::minmax_element(edge.begin(), edge.end());
  if (edge.empty() || *most - *least <= 1e-3 * *most)
    return;

  const double mean = area / width;
  if (!apron)
    warnings.push_back(
        fmt::format("The open left end is {:.4g} to {:.4g} deep, and entering waves need one "
                    "depth. The bed is blended "
                    "into {:.4g} within {:.4g} of it; {} sets that distance.",
                    *least, *most, mean, length, apron_key));
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    const double share = std::min((lattice.x[i % nx] - lattice.x[0]) / length, 1.);
    values[i] = mean + smooth_step(share) * (values[i] - mean);
  }
}
} // namespace pontoon
