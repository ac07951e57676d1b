#include "setting/bed_input.h"

#include "base/constants.h"
#include "setting/outlines.h"
#include "text/text.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace pontoon
{
namespace
{
constexpr const char *origin_key = "Basin/Survey origin", *heading_key = "Basin/Survey heading",
                     *unit_key = "Basin/Depth unit", *no_data_key = "Basin/No data",
                     *apron_key = "Basin/Apron";

/// Along each axis of a basin, and along a transect.
constexpr double most_steps = 600, most_steps_in_section = 4000;

/// Of the basin, that may be filled in.
constexpr double most_missing = 0.1;

/// Of the basin's length.
constexpr double usual_apron = 0.15;

/// The metres in a degree of longitude and of latitude, on the ellipsoid of WGS 84.
Position metres_per_degree(double latitude)
{
  constexpr double radius = 6378137, eccentricity_squared = 0.00669438;
  const double angle = latitude * pi / 180,
               flattening = 1 - eccentricity_squared * std::pow(std::sin(angle), 2);
  return radius * pi / 180 / std::sqrt(flattening) *
         Position{std::cos(angle), (1 - eccentricity_squared) / flattening};
}

std::vector<double> divide(Interval span, double step, double most)
{
  const int n = std::min(std::ceil(span.length() / step - 1e-6), most);
  std::vector<double> places{span.begin};
  for (int i = 1; i <= n; ++i)
    places.push_back(span.begin + span.length() * i / n);
  return places;
}
} // namespace

void BedInput::declare(Parameters &parameters)
{
  ProfileInput::declare(
      parameters,
      "The depth of still water, negative on land: a number, or a formula in x and, in 3D, y.",
      " Or a survey: XYZ points, or a GeoTIFF, ESRI ASCII, Surfer or NetCDF grid.");
  parameters.add(
      origin_key, origin,
      "Where x = y = 0 lies, in a survey's own two coordinates. By default those are the basin's "
      "if they cover it, "
      "and else it is the survey's lower left corner, or in 2D the middle of its left edge.");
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

Profile BedInput::build(const Setting &setting, Remarks &remarks) const
{
  survey::Request wanted{request, {}, no_data};
  wanted.table.length_unit = length_unit(setting.gravity);
  if (!unit.empty() && !(wanted.unit = unit_named(text::lower(unit), Quantity::length)))
    throw InputError(
        unit_key,
        fmt::format("{} is no known unit of length. Give m, cm, ft or fathoms.", text::cite(unit)));

  try
  {
    if (const std::unique_ptr<survey::Survey> survey =
            file.empty() ? nullptr : survey::Survey::open(file, wanted))
    {
      Lattice lattice = sample(*survey, setting);
      fill_holes(lattice, setting, *survey);
      refer_to_surface(lattice.table);
      lay_apron(lattice, setting.basin);
      const auto [least, most] =
          std::minmax_element(lattice.table.values.begin(), lattice.table.values.end());
      lattice.table.note += fmt::format("; depths from {:.5g} to {:.5g}", *least, *most);
      remarks.add_table(file_key(), lattice.table);
      return Profile::grid(std::move(lattice.x), std::move(lattice.y),
                           std::move(lattice.table.values));
    }
  }
  catch (const InputError &error)
  {
    throw InputError(error.parameter().empty() ? file_key() : error.parameter(), error.what());
  }

  for (const char *key : {origin_key, heading_key, unit_key, no_data_key, apron_key})
    remarks.ignored.push_back({key, "the bed is no survey of an area"});
  using Names = std::vector<std::string>;
  return ProfileInput::build(setting.dimension == 3 ? Names{"x", "y"} : Names{"x"},
                             setting.basin.x(), setting.gravity, remarks);
}

BedInput::Lattice BedInput::sample(const survey::Survey &survey, const Setting &setting) const
{
  const Basin &basin = setting.basin;
  const Rectangle &area = survey.extent;
  const std::optional<double> length = length_unit(setting.gravity);
  if (!origin.empty() && origin.size() != 2)
    throw InputError(
        origin_key,
        "Give two numbers: the easting and the northing, or the longitude and the latitude.");
  if (survey.is_geographic && !length)
    throw InputError(
        file.string() +
        " is in degrees, and Gravity shows no unit of length. Run the case in metres or feet.");

  const bool is_own = !survey.is_geographic && survey.plan_factor == 1 && degrees == 0 &&
                      area.distance({basin.x().middle(), basin.y().middle()}) == 0 &&
                      (setting.dimension == 3 ||
                       (area.y.begin < -survey.spacing.y && area.y.end > survey.spacing.y));
  const Position start =
      !origin.empty() ? Position{origin[0], origin[1]}
      : is_own        ? Position{}
               : Position{area.x.begin, setting.dimension == 3 ? area.y.begin : area.y.middle()};

  // The case's lengths in a unit of each of the survey's coordinates.
  const Position scale = survey.is_geographic ? 1 / length.value_or(1) * metres_per_degree(start.y)
                                              : Position{survey.plan_factor, survey.plan_factor};
  if (!(scale.x > 0))
    throw InputError(
        origin_key,
        "The survey is in degrees. Give the longitude first, and then a latitude from -90 to 90.");

  // Half the spacing keeps the peaks of a grid that lies askew.
  const double step = std::min(survey.spacing.x * scale.x, survey.spacing.y * scale.y) / 2;
  Lattice lattice{
      divide(basin.x(), step, setting.dimension == 3 ? most_steps : most_steps_in_section),
      divide(basin.y(), step, most_steps),
      {}};
  const Frame frame{{}, unit_vector(degrees * pi / 180)};
  Polyline places;
  for (const double y : lattice.y)
    for (const double x : lattice.x)
    {
      const Position turned = frame.to_global({x, y});
      places.push_back(start + Position{turned.x / scale.x, turned.y / scale.y});
    }
  const double taken = std::max(basin.length / lattice.x.size(), basin.width / lattice.y.size());
  Table &table = lattice.table;
  table.values = survey.sample(places, {taken / scale.x, taken / scale.y});
  table.value_heading = survey.heading;
  table.warnings = survey.warnings;
  table.note =
      fmt::format("{}, with x = y = 0 at ({:.10g}, {:.10g}) and x at {:g} degrees from east",
                  survey.note, start.x, start.y, degrees);
  return lattice;
}

void BedInput::fill_holes(Lattice &lattice, const Setting &setting,
                          const survey::Survey &survey) const
{
  std::vector<double> &values = lattice.table.values;
  const std::size_t nx = lattice.x.size();
  const Polygon shore = outline_of(setting.basin);

  // What the very border lacks is no hole.
  std::size_t n_inside = 0;
  Polyline missing;
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    const Position at{lattice.x[i % nx], lattice.y[i / nx]};
    if (i % nx == 0 || i % nx == nx - 1 ||
        (setting.dimension == 3 && (i < nx || i + nx >= values.size() || !encloses(shore, at))))
      continue;
    ++n_inside;
    if (std::isnan(values[i]))
      missing.push_back(at);
  }
  const auto is_known = [](double value) { return !std::isnan(value); };
  const bool is_empty = std::none_of(values.begin(), values.end(), is_known);
  if (!missing.empty() || is_empty)
  {
    const double share = is_empty ? 1 : 1. * missing.size() / n_inside;
    const Position place = missing.empty() ? Position{} : missing[missing.size() / 2];
    const std::string fault =
        fmt::format("{} has no data for {:.3g}% of the basin, as at x = {:.6g}, y = {:.6g}.",
                    file.string(), 100 * share, place.x, place.y);
    if (share > most_missing)
      throw InputError(
          fmt::format("{} Its coordinates reach from ({:.10g}, {:.10g}) to ({:.10g}, {:.10g}). "
                      "Place the basin in its water with {} and {}, or make it smaller.",
                      fault, survey.extent.x.begin, survey.extent.y.begin, survey.extent.x.end,
                      survey.extent.y.end, origin_key, heading_key));
    lattice.table.warnings.push_back(fault + " The bed there is filled in from around.");
  }

  // From the rim of each hole inward, and then smoothed.
  const auto mean_around = [&](std::size_t i)
  {
    double sum = 0, count = 0;
    for (const std::size_t next :
         {i % nx > 0 ? i - 1 : i, i % nx + 1 < nx ? i + 1 : i, i - nx, i + nx})
      if (next != i && next < values.size() && is_known(values[next]))
      {
        sum += values[next];
        ++count;
      }
    return count > 0 ? sum / count : NAN;
  };
  std::vector<std::size_t> holes;
  for (std::size_t i = 0; i < values.size(); ++i)
    if (!is_known(values[i]))
      holes.push_back(i);
  for (int sweep = 0; sweep < 200 || !std::all_of(values.begin(), values.end(), is_known); ++sweep)
  {
    for (const std::size_t i : holes)
      values[i] = mean_around(i);
    std::reverse(holes.begin(), holes.end());
  }
}

void BedInput::lay_apron(Lattice &lattice, const Basin &basin) const
{
  const double length = apron.value_or(usual_apron * basin.length);
  if (basin.left_end == End::wall || lattice.y.size() == 1 || length == 0)
    return;
  std::vector<double> &values = lattice.table.values, edge;
  const std::size_t nx = lattice.x.size();
  for (std::size_t row = 0; row < lattice.y.size(); ++row)
    if (end_of(basin, basin.x().begin).contains(lattice.y[row]))
      edge.push_back(values[row * nx]);
  const auto [least, most] = std::minmax_element(edge.begin(), edge.end());
  if (edge.empty() || *most - *least <= 1e-3 * *most)
    return;

  const double mean = std::accumulate(edge.begin(), edge.end(), 0.) / edge.size();
  if (!apron)
    lattice.table.warnings.push_back(
        fmt::format("The open left end is {:.4g} to {:.4g} deep, and entering waves need one "
                    "depth. The bed is blended "
                    "into {:.4g} within {:.4g} of it; {} sets that distance.",
                    *least, *most, mean, length, apron_key));
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    const double share = std::min((lattice.x[i % nx] - lattice.x[0]) / length, 1.);
    values[i] = mean + share * share * (3 - 2 * share) * (values[i] - mean);
  }
}
} // namespace pontoon
