#include "studies/response.h"

#include "base/constants.h"
#include "driver/interrupt.h"
#include "driver/output_folder.h"
#include "driver/progress.h"
#include "response/resonances.h"
#include "studies/study_file.h"
#include "studies/variation.h"

#include <charconv>

namespace pontoon
{
namespace
{
using response::Reading;
using response::Scan;

constexpr std::size_t most_waves = 20'000;

struct Interruption
{
};

double value_of(const Reading &reading)
{
  const bool is_real =
      reading.kind == Reading::Kind::mean || reading.kind == Reading::Kind::coefficient;
  return is_real ? reading.value.real() : std::abs(reading.value);
}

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

Json response_json(const Case &simulation, const Scan &scan,
                   const std::vector<response::Resonance> &resonances, Status status)
{
  const Setting &setting = simulation.setting();
  Json json = study_header(simulation, status_name(status));
  json.update({{"dimension", setting.dimension},
               {"gravity", setting.gravity},
               {"density", setting.density},
               {"depth_scale", setting.depth_scale},
               {"notes", scan.summary.notes},
               {"figures", Json::object()},
               {"units", Json::object()},
               {"columns", Json::array()},
               {"resonances", Json::array()},
               {"gauges", Json::array()}});
  for (const Figure &figure : scan.summary.figures)
  {
    json["figures"][figure.key] = or_null(figure.value);
    json["units"][figure.key] = figure.unit;
  }
  for (const Reading &reading : scan.readings[0][0])
    json["columns"].push_back(
        {{"name", reading.name}, {"unit", reading.unit}, {"group", reading.group}});
  for (const auto &[column, heading, period, value, doubt] : resonances)
    json["resonances"].push_back({{"column", column},
                                  {"heading", heading},
                                  {"period", period},
                                  {"value", value},
                                  {"doubt", doubt}});
  for (const Position &gauge : scan.gauges)
    json["gauges"].push_back({{"x", gauge.x}, {"y", gauge.y}});
  return json;
}

std::string response_table(const Setting &setting, const Scan &scan,
                           const std::vector<response::Resonance> &resonances)
{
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
  for (const auto &[column, heading, period, value, doubt] : resonances)
    table += fmt::format("  Resonance of {}{}: {:.4g} at the period {:g}. {}\n", column,
                         scan.headings.size() > 1 ? fmt::format(" at {:g} degrees", heading) : "",
                         value, period, doubt);
  for (const Figure &figure : scan.summary.figures)
    if (figure.value.value_or(0) != 0 && figure.meaning.place.kind != Place::gauge)
      table += fmt::format("  {:<36}{:>12} {}\n", figure.key, cell(figure.value, 5),
                           is_in_si(setting) ? figure.unit : "");
  for (const std::string &note : scan.summary.notes)
    table += fmt::format("  Note: {}\n", note);
  return table + '\n';
}

/// Writes the periods that are solved. An earlier command's results stay until there is one.
void write_results(const Case &simulation, Scan &scan, const StudyOptions &options,
                   OutputFolder &folder, double seconds, StudyResult &result)
{
  if (result.status == Status::interrupted)
    result.reason =
        scan.periods.empty()
            ? "A signal ended the scan before its first period, so nothing was written."
            : fmt::format("A signal ended the scan. Its files have the {} periods from {:g} up.",
                          scan.periods.size(), scan.periods.front());
  if (scan.periods.empty())
    return;
  scan.summary.set("solve_seconds", seconds, "s");
  const std::vector<response::Resonance> resonances =
      find_resonances(simulation.setting(), simulation.wave(), scan);
  make_room(folder, "response", options, {"response.1", "response.3", "response.hst"});
  write_atomically(folder / "response.csv", response_csv(scan));
  if (const auto &wamit = scan.wamit)
  {
    write_atomically(folder / "response.1", wamit->radiation);
    write_atomically(folder / "response.3", wamit->excitation);
    write_atomically(folder / "response.hst", wamit->hydrostatics);
  }
  write_json(folder / "response.json", response_json(simulation, scan, resonances, result.status));
  folder.note_results();
  result.table = response_table(simulation.setting(), scan, resonances);
}

void solve(Scan &scan, LastResort &resort, bool shows_progress, StudyResult &result)
{
  Progress progress(shows_progress, 0, 1,
                    [](double, std::int64_t count)
                    { return fmt::format("{} periods solved", count); });
  try
  {
    scan.solve(
        [&](double share)
        {
          progress.update(share, scan.periods.size());
          if (interrupt_requested() && share < 1)
            throw Interruption();
        },
        [&] { return resort.hold(); });
  }
  catch (const Interruption &)
  {
    const auto lock = resort.hold();
    result.status = Status::interrupted;
  }
}
} // namespace

std::vector<double> parse_numbers(const std::string &option, const std::string &text)
try
{
  std::vector<double> numbers;
  for (const std::string &item : parse_values(text))
  {
    double value = NAN;
    if (std::from_chars(item.data(), item.data() + item.size(), value).ptr !=
            item.data() + item.size() ||
        !std::isfinite(value))
      throw InputError(fmt::format(
          "'{}' is no number. Give a list such as 4,6,8, or a range from:to:step such as 3:9:0.5.",
          item));
    if (std::find(numbers.begin(), numbers.end(), value) == numbers.end())
      numbers.push_back(value);
    if (numbers.size() > most_waves)
      throw InputError(fmt::format("the limit is {} values. Take longer steps.", most_waves));
  }
  return numbers;
}
catch (const InputError &error)
{
  throw InputError(fmt::format("{} '{}': {}", option, text, error.what()));
}

StudyResult respond(const StudyOptions &options, const ResponseOptions &choice)
{
  if (options.communicator.size() > 1)
    throw InputError("`response` runs on one rank. Start it without mpirun.");
  if (choice.periods.empty() ||
      *std::min_element(choice.periods.begin(), choice.periods.end()) <= 0)
    throw InputError("--periods: Give periods above 0, as in 3:9:0.5.");
  if (choice.periods.size() * choice.headings.size() > most_waves || choice.headings.size() > 360)
    throw InputError(fmt::format(
        "--headings: The limits are 360 headings, and {} waves in all. Take longer steps.",
        most_waves));

  const Case simulation = options.load({});
  const Stopwatch watch;
  StudyResult result;
  result.directory = simulation.contents().output_directory;
  result.warnings = simulation.warnings();
  try
  {
    Scan scan(simulation, choice.periods, choice.headings);
    OutputFolder folder(result.directory);
    bool is_written = false;
    const auto write = [&]
    {
      if (!std::exchange(is_written, true))
        write_results(simulation, scan, options, folder, watch.running(), result);
    };
    LastResort resort(
        [&]
        {
          result.status = Status::interrupted;
          write();
          return result.reason;
        });
    solve(scan, resort, options.show_progress, result);
    const auto lock = resort.hold();
    write();
  }
  catch (const InputError &error)
  {
    if (error.parameter() == "--headings")
      throw InputError(fmt::format("--headings: {}", error.what()));
    throw simulation.contents().locate(error);
  }
  add_report(ReportKind::response, simulation, result);
  return result;
}
} // namespace pontoon
