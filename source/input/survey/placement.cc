#include "input/survey/placement.h"

#include "base/constants.h"

#include <pontoon/base/errors.h>

namespace pontoon::survey
{
namespace
{
/// Above the error of UTM's and national grids' scales, which drawings of a site share.
constexpr double scale_tolerance = 0.003;
} // namespace

Placement::Placement(const Coordinates &its_survey, Position its_origin, double degrees,
                     const Rectangle &basin, std::optional<double> length_unit)
    : survey(its_survey), origin(its_origin), frame{{}, unit_vector(degrees * pi / 180)}
{
  const CoordinateSystem &system = survey.system;
  if (system.is_geographic() && !length_unit)
    throw InputError(
        "The survey is in degrees, and Gravity shows no unit of length. Run the case in "
        "metres or feet.");
  const double unit = survey.unit_in_metres();
  length = length_unit.value_or(unit > 0 ? unit : 1);

  // The two feet differ by two millionths, which is much of a basin far from the grid's origin.
  in_case = unit > 0 && std::abs(unit / length - 1) > 1e-5 ? unit / length : 1;
  in_system = system.unit > 0 ? unit / system.unit : 1;
  if (system.wkt.empty() || (!system.is_geographic() && is_true_to_scale(basin)))
    return;

  projection = gdal().project(system, in_system * origin);
  const Position step{system.is_geographic() ? 1e-5 : 1 / system.unit, 0};
  Polyline axis{in_system * origin - step, in_system * origin + step};
  if (projection)
    projection->to_ground(axis);
  const Position east = axis[1] - axis[0];
  if (!projection || !std::isnormal(norm(east)))
    throw InputError(
        "Basin/Survey origin",
        system.is_geographic()
            ? "The survey is in degrees. Give the longitude first, and then a latitude "
              "between -90 and 90."
            : "That is no place in " + system.name + ".");
  frame.x_axis = unit_vector(std::atan2(east.y, east.x) + degrees * pi / 180);
}

bool Placement::is_true_to_scale(const Rectangle &basin) const
{
  const Position middle = in_system * to_survey({{basin.x.middle(), basin.y.middle()}}).front();
  const std::unique_ptr<Projection> there = gdal().project(survey.system, middle);
  if (!there)
    return true;
  const double reach = length * std::max(basin.x.length(), basin.y.length()) / 2;
  Polyline ends;
  for (const int quarter : {0, 1, 2, 3})
    ends.push_back(middle + reach / survey.system.unit * unit_vector(quarter * pi / 2));
  there->to_ground(ends);

  // Each end is the one before, turned to the left.
  for (std::size_t i = 0; i < ends.size(); ++i)
    if (!(std::abs(norm(ends[i]) - reach) < scale_tolerance * reach &&
          norm(ends[(i + 1) % 4] - Position{-ends[i].y, ends[i].x}) < 2 * scale_tolerance * reach))
      return false;
  return true;
}

Polyline Placement::to_survey(Polyline line) const
{
  for (Position &point : line)
    point = projection ? length * frame.to_global(point)
                       : origin + 1 / in_case * frame.to_global(point);
  if (!projection)
    return line;

  projection->from_ground(line);
  const double turn = survey.system.full_turn, west = survey.extent.x.begin - 1e-9 * turn;
  for (Position &point : line)
    if (turn > 0)
      point.x -= turn * std::floor((point.x - west) / turn);
    else
      point = 1 / in_system * point;
  return line;
}

Polyline Placement::to_basin(Polyline points) const
{
  for (Position &point : points)
    point = projection ? in_system * point : in_case * (point - origin);
  if (projection)
    projection->to_ground(points);
  for (Position &point : points)
    point = frame.to_local(projection ? 1 / length * point : point);
  return points;
}
} // namespace pontoon::survey
