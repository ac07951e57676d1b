#include "survey/gdal.h"
#include "survey/survey.h"
#include "tables/table_rows.h"
#include "text/text.h"
#include "text/text_file.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon::survey
{
namespace
{
/// A stretch of more than this many mean spacings without a point is a hole.
constexpr double widest_gap = 25;

constexpr std::string_view northward = " y northing north lat latitude ";

class Points : public Survey
{
public:
  std::vector<double> sample(const Polyline &places, Position /*step*/) const override
  {
    // In spacings, from near the places, which keeps the triangles' digits.
    const Position origin = places.front();
    const auto scaled = [&](Position at) {
      return Position{(at.x - origin.x) / spacing.x, (at.y - origin.y) / spacing.y};
    };
    Polyline targets(places.size()), near;
    std::transform(places.begin(), places.end(), targets.begin(), scaled);
    const Rectangle box = bounds(targets);
    std::vector<double> heights;
    for (std::size_t i = 0; i < points.size(); ++i)
      if (box.distance(scaled(points[i])) < widest_gap)
      {
        near.push_back(scaled(points[i]));
        heights.push_back(values[i]);
      }
    if (near.size() < 3)
      return std::vector<double>(places.size(), NAN);
    try
    {
      return gdal().interpolate(near, heights, targets, widest_gap);
    }
    catch (const std::runtime_error &error)
    {
      throw InputError(fmt::format("{}: {}", name, error.what()));
    }
  }

  std::string name;
  Polyline points;
  std::vector<double> values;
};

/// How often a column goes on in another direction than it came, or stands still.
std::size_t count_turns(const std::vector<double> &values)
{
  std::size_t turns = 0;
  for (std::size_t i = 2; i < values.size(); ++i)
    turns += (values[i] - values[i - 1]) * (values[i - 1] - values[i - 2]) > 0 ? 0 : 1;
  return turns;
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

  TableRequest plan{request.table.x,
                    {"the heading y", {}, {"y", "northing", "north", "lat", "latitude"}},
                    request.table.length_unit,
                    true};
  plan.x.usual_names.insert(plan.x.usual_names.end(),
                            {"easting", "east", "lon", "long", "longitude"});
  plan.keeps_gaps = true;
  const Columns places = choose_columns(layout, plan, name);
  const Rows rows = read_rows(content, layout, places, plan, name);

  // Along a line, x keeps its direction. Points that were sorted by x zigzag in y.
  const std::size_t n = rows.x.size();
  const bool is_named = !layout.names.empty() ||
                        text::lower(std::filesystem::path(name).extension().string()) == ".xyz";
  if (count_turns(rows.x) < std::min<std::size_t>(n / 2, 5) &&
      !(is_named && n > 20 && 2 * count_turns(rows.values) > n))
    return nullptr;

  TableRequest heights = request.table;
  heights.x = plan.x;
  heights.keeps_gaps = true;
  if (heights.value.choice.empty() && layout.names.empty())
    heights.value.choice = "3";
  Columns columns = choose_columns(layout, heights, name);
  if (columns.value.index == places.value.index)
  {
    heights.value.choice = std::to_string(
        *std::find_if(layout.numeric_columns.begin(), layout.numeric_columns.end(),
                      [&](std::size_t index)
                      { return index != places.x.index && index != places.value.index; }) +
        1);
    columns = choose_columns(layout, heights, name);
  }
  if (request.unit && heights.length_unit)
    columns.value.factor = *request.unit / *heights.length_unit;
  const std::vector<double> values = read_rows(content, layout, columns, heights, name).values;

  auto survey = std::make_unique<Points>();
  for (std::size_t row = 0; row < std::min(n, values.size()); ++row)
    if (std::isfinite(rows.x[row] + rows.values[row] + values[row]) &&
        !(request.no_data && values[row] == *request.no_data * columns.value.factor))
    {
      survey->points.push_back({rows.x[row], rows.values[row]});
      survey->values.push_back(values[row]);
    }
  const auto [x, y] = survey->extent =
      survey->points.empty() ? Rectangle{} : bounds(survey->points);
  if (!std::isnormal(x.length() * y.length()))
    return nullptr;
  const double step = std::sqrt(x.length() * y.length() / survey->points.size());
  survey->name = name;
  survey->spacing = {step, step};
  survey->is_geographic = has_any(words_of(layout.name(places.value.index)), " lat latitude ");
  survey->heading = layout.names.empty() ? "z" : layout.name(columns.value.index);
  survey->warnings = survey->is_geographic ? std::vector<std::string>() : columns.warnings;
  survey->note = fmt::format(
      "{} points, from {}{}", survey->points.size(), columns.value.title,
      columns.value.factor == 1 ? "" : fmt::format(" times {:.10g}", columns.value.factor));
  return survey;
}
} // namespace pontoon::survey
