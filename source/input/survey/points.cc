#include "input/survey/soundings.h"
#include "input/survey/survey.h"
#include "input/tables/table_rows.h"
#include "input/text/text.h"
#include "input/text/text_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace pontoon::survey
{
namespace
{
constexpr std::string_view northward = " y northing north lat latitude ";

/// How often a column goes on in another direction than it came, or stands still.
std::size_t count_turns(const std::vector<double> &values)
{
  std::size_t turns = 0;
  for (std::size_t i = 2; i < values.size(); ++i)
    turns += (values[i] - values[i - 1]) * (values[i - 1] - values[i - 2]) > 0 ? 0 : 1;
  return turns;
}

/// Along a line, x keeps its direction. Points that were sorted by x zigzag in y.
bool covers_area(const Rows &rows, bool is_named)
{
  const std::size_t n = rows.x.size();
  return count_turns(rows.x) >= std::min<std::size_t>(n / 2, 5) ||
         (is_named && n > 20 && 2 * count_turns(rows.values) > n);
}

TableRequest plan_request(const Request &request, Quantity quantity)
{
  TableRequest plan{request.table.x,
                    {"the heading y", {}, {"y", "northing", "north", "lat", "latitude"}, quantity},
                    request.table.length_unit,
                    true};
  plan.x.usual_names.insert(plan.x.usual_names.end(),
                            {"easting", "east", "lon", "long", "longitude"});
  plan.x.quantity = quantity;
  plan.keeps_gaps = true;
  return plan;
}

class Points : public Survey
{
public:
  Lattice sample(const Placement &placement, const Site &site) const override
  {
    const Polyline placed = placement.to_basin(points);
    for (std::size_t i = 0; i < placed.size(); ++i)
      if (!std::isfinite(norm(placed[i])))
        throw std::runtime_error(
            fmt::format("Its point ({:.10g}, {:.10g}) is no place in {}. The easting or longitude "
                        "comes first, unless the columns are named.",
                        points[i].x, points[i].y, coordinates.system.name));
    return interpolate_soundings(placed, values, site);
  }

  /// Keeps the rows that are whole, and warns of the others.
  void take(const Rows &places, const Rows &heights, std::optional<double> code,
            const std::string &name)
  {
    std::vector<std::size_t> skipped;
    for (std::size_t row = 0, other = 0; row < places.lines.size(); ++row)
    {
      while (other + 1 < heights.lines.size() && heights.lines[other] < places.lines[row])
        ++other;
      if (other < heights.lines.size() && heights.lines[other] == places.lines[row] &&
          std::isfinite(places.x[row] + places.values[row] + heights.values[other]) &&
          heights.values[other] != code)
      {
        points.push_back({places.x[row], places.values[row]});
        values.push_back(heights.values[other]);
      }
      else
        skipped.push_back(places.lines[row]);
    }
    if (!skipped.empty())
      warnings.push_back(fmt::format(
          "{}:{}: This row has a gap or a code for no data, and is left out{}.", name, skipped[0],
          skipped.size() > 1 ? fmt::format(", as are {} more", skipped.size() - 1) : ""));
  }

  /// In the file's own numbers.
  Polyline points;
  std::vector<double> values;
};

/// Those of x and the value. Unless it is chosen or named, that is the first beside the @p places.
Columns value_columns(const TableLayout &layout, TableRequest heights, const Columns &places,
                      const std::string &name)
{
  if (heights.value.choice.empty() && layout.names.empty())
    heights.value.choice = "3";
  if (Columns columns = choose_columns(layout, heights, name);
      columns.value.index != places.value.index)
    return columns;
  const auto is_free = [&](std::size_t index)
  { return index != places.x.index && index != places.value.index; };
  heights.value.choice = std::to_string(
      *std::find_if(layout.numeric_columns.begin(), layout.numeric_columns.end(), is_free) + 1);
  return choose_columns(layout, heights, name);
}
} // namespace

std::unique_ptr<Survey> parse_points(std::string bytes, const std::string &name,
                                     const Request &request)
{
  const std::string content = join_quoted_lines(text::plain(decode_text(std::move(bytes), name)));
  const TableLayout layout(content);
  const auto is_northward = [](const std::string &cell)
  { return has_any(words_of(cell), northward); };
  if (layout.numeric_columns.size() < 3 ||
      !(layout.names.empty() ||
        std::any_of(layout.names.begin(), layout.names.end(), is_northward)))
    return nullptr;

  TableRequest plan = plan_request(request, Quantity::length);
  Columns places = choose_columns(layout, plan, name);
  const bool names_degrees =
      has_any(words_of(layout.name(places.value.index)), " lat latitude degrees deg ");
  if (request.system ? request.system->is_geographic() : names_degrees)
    places = choose_columns(layout, plan = plan_request(request, Quantity::other), name);

  // Both stay in the unit of x, which is that of Survey origin.
  const double unit = places.x.factor;
  places.value.factor /= std::exchange(places.x.factor, 1);
  const Rows rows = read_rows(content, layout, places, plan, name);
  if (!covers_area(rows,
                   !layout.names.empty() ||
                       text::lower(std::filesystem::path(name).extension().string()) == ".xyz"))
    return nullptr;

  auto survey = std::make_unique<Points>();
  CoordinateSystem &system = survey->coordinates.system;
  if (request.system || names_degrees)
    system = request.system ? *request.system : gdal().system("EPSG:4326");
  if (unit != 1 || Heading(layout.name(places.x.index), plan.x.quantity).unit)
    survey->coordinates.unit = unit * plan.length_unit.value_or(0);

  TableRequest heights = request.table;
  heights.x = plan.x;
  heights.keeps_gaps = true;
  Columns columns = value_columns(layout, heights, places, name);
  const bool has_unit =
      columns.value.factor != 1 || Heading(layout.name(columns.value.index), Quantity::length).unit;
  if (const double given = request.unit.value_or(has_unit ? 0 : system.vertical_unit);
      given > 0 && heights.length_unit)
    columns.value.factor = given / *heights.length_unit;
  survey->warnings = columns.warnings;
  survey->take(rows, read_rows(content, layout, columns, heights, name),
               request.no_data ? std::optional(*request.no_data * columns.value.factor)
                               : std::nullopt,
               name);

  const auto [x, y] = survey->coordinates.extent =
      survey->points.empty() ? Rectangle{} : bounds(survey->points);
  if (!std::isnormal(x.length() * y.length()))
    return nullptr;
  survey->row_spacing = std::sqrt(x.length() * y.length() / survey->points.size());
  survey->heading = !layout.names.empty()       ? layout.name(columns.value.index)
                    : system.positive == "down" ? "depth"
                    : system.positive == "up"   ? "elevation"
                                                : "z";
  survey->note = fmt::format(
      "{} points, from {}{}", survey->points.size(), columns.value.title,
      columns.value.factor == 1 ? "" : fmt::format(" times {:.10g}", columns.value.factor));
  return survey;
}
} // namespace pontoon::survey
