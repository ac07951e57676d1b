#include "studies/response_files.h"

#include "base/constants.h"
#include "response/capytaine_files.h"
#include "response/errors.h"
#include "response/hydrostatic_data.h"
#include "studies/study_file.h"

namespace pontoon
{
namespace
{
using response::Reading;
using response::Scan;

/// Of the hulls' panels that the report draws.
constexpr std::size_t most_outlines = 12'000;

std::string number_cell(double value, int digits = 7)
{
  return cell(std::isfinite(value) ? std::optional(value) : std::nullopt, digits);
}

std::string response_csv(const Scan &scan)
{
  const auto row = [](const std::vector<Reading> &readings, const auto &value, const auto &phase)
  {
    std::string values, phases;
    for (const Reading &reading : readings)
    {
      values += ',' + value(reading);
      phases += reading.kind == Reading::Kind::with_phase ? ',' + phase(reading) : "";
    }
    return values + phases + '\n';
  };
  std::string text = "period,heading" +
                     row(
                         scan.readings[0][0], [](const Reading &reading) { return reading.name; },
                         [](const Reading &reading) { return reading.name + "_phase"; });
  for (std::size_t heading = 0; heading < scan.headings.size(); ++heading)
    for (std::size_t period = 0; period < scan.periods.size(); ++period)
      text += fmt::format("{:.12g},{:.12g}", scan.periods[period], scan.headings[heading]) +
              row(
                  scan.readings[heading][period],
                  [](const Reading &reading) { return number_cell(value_of(reading)); },
                  [](const Reading &reading) {
                    return number_cell(
                        reading.value == 0. ? 0 : -std::arg(reading.value) * 180 / pi, 5);
                  });
  return text;
}

Json response_json(const Case &simulation, const Scan &scan, const ScanExtras &extras,
                   Status status)
{
  const Setting &setting = simulation.setting();
  Json json = study_header(simulation, status_name(status));
  json.update({{"dimension", setting.dimension},
               {"gravity", setting.gravity},
               {"density", setting.density},
               {"depth_scale", setting.depth_scale},
               {"method", scan.samples().solver().description},
               {"notes", scan.summary.notes},
               {"figures", Json::object()},
               {"units", Json::object()},
               {"columns", Json::array()},
               {"errors", Json::object()},
               {"resonances", Json::array()},
               {"gauges", Json::array()}});
  for (const Figure &figure : scan.summary.figures)
  {
    json["figures"][figure.key] = or_null(figure.value);
    json["units"][figure.key] = figure.unit;
  }
  add_names(json);
  const std::vector<double> sizes = response::notable_sizes(scan);
  for (const Reading &reading : scan.readings[0][0])
    json["columns"].push_back({{"name", reading.name},
                               {"unit", reading.unit},
                               {"group", reading.group},
                               {"is_notable", sizes[json["columns"].size()] > 0}});
  for (const auto &[column, heading, period, value, doubt] : scan.resonances)
    json["resonances"].push_back({{"column", column},
                                  {"heading", heading},
                                  {"period", period},
                                  {"value", value},
                                  {"doubt", doubt}});
  for (const Position &gauge : scan.gauges)
    json["gauges"].push_back({{"x", gauge.x}, {"y", gauge.y}});
  for (const auto &[column, error] : scan.errors)
    json["errors"][column] = error;
  for (std::size_t body = 0; extras.wamit && body < setting.bodies.size(); ++body)
  {
    const Vector3 &origin = extras.wamit->origins[body];
    const response::HydrostaticData data(setting, setting.bodies[body], origin);
    json["wamit"].push_back({{"origin", origin},
                             {"volume", data.volume},
                             {"centre_of_buoyancy", data.centre_of_buoyancy - origin}});
  }
  return json;
}

Json pictures_json(const ScanExtras &extras)
{
  Json json{{"panels", Json::array()}, {"maps", Json::array()}};
  const auto rounded = [](double value, double step) { return step * std::round(value / step); };
  for (std::size_t i = 0; i < std::min(extras.outlines.size(), most_outlines); ++i)
  {
    Json &corners = json["panels"].emplace_back();
    const double step =
        std::exp2(std::floor(std::log2(Box::round(extras.outlines[i]).size() + 1e-30)) - 6);
    for (const Vector3 &corner : extras.outlines[i])
      corners.push_back(
          {rounded(corner[0], step), rounded(corner[1], step), rounded(corner[2], step)});
  }
  for (response::WaveMap map : extras.maps)
  {
    for (double &amplitude : map.amplitudes)
      amplitude = rounded(amplitude, 1. / 128);
    json["maps"].push_back({{"period", map.period},
                            {"heading", map.heading},
                            {"x", {map.x.begin, map.x.end}},
                            {"y", {map.y.begin, map.y.end}},
                            {"columns", map.columns},
                            {"amplitudes", map.amplitudes}});
  }
  return json;
}

std::string error_line(const Scan &scan)
{
  const std::vector<double> sizes = response::notable_sizes(scan);
  std::vector<std::pair<double, std::string>> errors;
  for (std::size_t column = 0; column < sizes.size() && !scan.errors.empty(); ++column)
    if (sizes[column] > 0)
      errors.emplace_back(scan.errors[column].second, scan.errors[column].first);
  if (errors.empty())
    return {};
  std::sort(errors.begin(), errors.end());
  return fmt::format("  The errors are within {:.2g}% of a column's largest value in half of the "
                     "columns, and {:.2g}% in the worst, {}.\n",
                     100 * errors[errors.size() / 2].first, 100 * errors.back().first,
                     errors.back().second);
}
} // namespace

double value_of(const Reading &reading)
{
  const bool is_real =
      reading.kind == Reading::Kind::mean || reading.kind == Reading::Kind::coefficient;
  return is_real ? reading.value.real() : std::abs(reading.value);
}

std::string response_table(const Scan &scan)
{
  const Setting &setting = scan.setting();
  // The waves that leave, and then the first body's motions or, if it has none, its forces.
  const std::vector<Reading> &first = scan.readings[0][0];
  const bool moves = !setting.bodies.empty() && floats(setting.bodies[0]);
  std::vector<std::size_t> shown;
  for (std::size_t i = 0; i < first.size() && shown.size() < 6; ++i)
    if (first[i].group == "waves" || first[i].group == (setting.bodies.empty() ? "gauges"
                                                        : moves                ? "motions"
                                                                               : "loads"))
      shown.push_back(i);

  std::string table = fmt::format("  {:>8}{:>9}", "period", "heading");
  for (const std::size_t i : shown)
    table += fmt::format("{:>13}", first[i].name);
  const std::size_t stride = 1 + (scan.periods.size() * scan.headings.size() - 1) / 40;
  for (std::size_t heading = 0; heading < scan.headings.size(); ++heading)
    for (std::size_t period = 0; period < scan.periods.size(); period += stride)
    {
      table += fmt::format("\n  {:>8.5g}{:>9.4g}", scan.periods[period], scan.headings[heading]);
      for (const std::size_t i : shown)
        table += fmt::format("{:>13}", number_cell(value_of(scan.readings[heading][period][i]), 4));
    }
  table += "\n\n";
  for (const auto &[column, heading, period, value, doubt] : scan.resonances)
    table += fmt::format("  Resonance of {}{}: {:.4g} at the period {:.5g}. {}\n", column,
                         scan.headings.size() > 1 ? fmt::format(" at {:g} degrees", heading) : "",
                         value, period, doubt);
  for (const Figure &figure : scan.summary.figures)
    if (figure.value.value_or(0) != 0 && figure.meaning.place.kind != Place::gauge)
      table += fmt::format("  {:<36}{:>12} {}\n", figure.key, cell(figure.value, 5),
                           is_in_si(setting) ? figure.unit : "");
  table += error_line(scan);
  for (const std::string &note : scan.summary.notes)
    table += fmt::format("  Note: {}\n", note);
  return table + '\n';
}

std::map<std::string, std::string> response_files(const Case &simulation, const Scan &scan,
                                                  const ScanExtras &extras, StudyResult &result)
{
  std::map<std::string, std::string> files{
      {"response.csv", response_csv(scan)},
      {"response.json", json_text(response_json(simulation, scan, extras, result.status), 2)}};
  if (const auto &wamit = extras.wamit)
    files.insert({{"response.1", wamit->radiation},
                  {"response.3", wamit->excitation},
                  {"response.hst", wamit->hydrostatics}});
  if (!extras.maps.empty() || !extras.outlines.empty())
    files["response_pictures.json"] = json_text(pictures_json(extras), -1);
  if (scan.samples().solver().is_in_level_sea && result.status == Status::finished)
    try
    {
      files["response.nc"] = netcdf::encode(response::capytaine_dataset(scan));
      files.merge(response::hydrostatic_files(scan.setting()));
    }
    catch (const std::runtime_error &error)
    {
      result.failures.push_back(fmt::format("response.nc was not written. {}", error.what()));
    }
  return files;
}

std::vector<std::string> response_file_names()
{
  std::vector<std::string> names = response::hydrostatic_file_names();
  names.insert(names.end(), {"response.1", "response.3", "response.hst", "response.nc",
                             "response_pictures.json"});
  return names;
}
} // namespace pontoon
