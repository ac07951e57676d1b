#include "driver/closing_table.h"

#include "base/constants.h"
#include "bodies/multibody/freedoms.h"
#include "checks/findings.h"
#include "driver/figure_group.h"
#include "driver/figure_names.h"
#include "driver/summary_file.h"
#include "input/text/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
using Group = FigureGroup;
using Figures = std::vector<Figure>;

/// A terminal has 24 lines, of which two say where the results are, and one is the prompt. Doubts
/// and notes take their room from the figures, down to the second number.
constexpr std::ptrdiff_t lines_of_screen = 21;
constexpr std::size_t most_rows = 17, fewest_rows = 8;
constexpr std::size_t width_of_screen = 80;

constexpr std::size_t gauges_in_table = 6;

/// What came to the bodies.
struct Waves
{
  explicit Waves(const Summary &summary)
      : is_sea(!summary.figures.empty() && group_of(summary.figures[0].meaning) == Group::sea),
        is_regular(summary["harmonic.period"].has_value()),
        amplitude(is_sea ? 0 : summary["wave_amplitude"].value_or(0))
  {
  }

  bool is_sea, is_regular;
  double amplitude;
};

/// Whether it is a time of the run that a user is to go on with.
bool is_landmark(const Meaning &meaning)
{
  return meaning.quantity == Observable::event && meaning.place.kind == Place::basin;
}

/// Tables do without the figures that cannot apply, and in a train of waves without those of a
/// single one and the details of the statistics.
bool suits(const Figure &figure, const Waves &waves)
{
  const auto &[quantity, place, statistic, role, motion] = figure.meaning;
  const Group group = group_of(figure.meaning);
  const bool is_on_wall = place.kind == Place::left_wall || place.kind == Place::right_wall ||
                          place.kind == Place::side_wall;
  if (group == Group::run || role == Role::copy || !figure.applies ||
      (quantity == Observable::event && !figure.value))
    return false;
  if (is_landmark(figure.meaning))
    return true;
  if (group == Group::gauge)
    return figure.value && quantity == Observable::level && role != Role::detail;
  if ((group == Group::joint || group == Group::fender) && role == Role::detail)
    return false;
  if (figure.value == 0. && (is_on_wall || quantity == Observable::energy ||
                             (quantity == Observable::displacement && group == Group::harmonic)))
    return false;
  if (group == Group::result && !is_on_wall && place.kind != Place::shore)
    return !waves.is_sea && !(waves.is_regular && place.kind == Place::transmitted_wave);
  const bool is_slow_drift = quantity == Observable::displacement && motion == rigid::surge;
  return statistic != Statistic::standard_error &&
         (statistic != Statistic::mean || role != Role::detail || is_slow_drift);
}

/// The harmonic figures first. A gauge has one: the height of the train if that is known.
Figures suited_figures(const Summary &summary)
{
  const Waves waves(summary);
  Figures figures;
  for (const Figure &figure : summary.figures)
    if (suits(figure, waves))
    {
      const Place place = figure.meaning.place;
      if (place.kind != Place::gauge || figures.empty() || !(figures.back().meaning.place == place))
        figures.push_back(figure);
      else if (figure.meaning.role == Role::main)
        figures.back() = figure;
    }
  std::stable_partition(figures.begin(), figures.end(),
                        [](const Figure &figure)
                        { return group_of(figure.meaning) == Group::harmonic; });
  return figures;
}

/// How soon a figure gets a row, from 0 for what a case that has it is run for. Those that get none
/// have no place.
std::optional<double> place_in_line(const Figure &figure, bool is_headline)
{
  const auto &[quantity, place, statistic, role, motion] = figure.meaning;
  const Place::Kind at = place.kind;
  if (is_landmark(figure.meaning))
    return 0;
  if (role == Role::bookkeeping || (role == Role::detail && quantity != Observable::speed))
    return {};
  if (at == Place::gauge || quantity == Observable::other || at == Place::incident_wave)
    return 1;
  const bool holds = at == Place::line || at == Place::joint || at == Place::fender;
  if (at == Place::shore || quantity == Observable::area ||
      (quantity == Observable::impulse && motion == rigid::heave) ||
      (role == Role::main &&
       (quantity == Observable::ratio || quantity == Observable::overtopping ||
        quantity == Observable::energy || (holds && statistic == Statistic::extreme))))
    return 0;
  if (role != Role::main)
    return statistic == Statistic::harmonic || statistic == Statistic::extreme
               ? std::optional(holds ? 5. : 4.)
               : std::nullopt;

  // In a train of waves the peaks come after its statistics, and the loads on a body that floats
  // matter less than its motions.
  return (is_headline ? 1 : 2.5) + (quantity == Observable::displacement ? -0.25 : holds ? 0.5 : 0);
}

/// Whether two are one figure of different lines, bodies or gauges.
bool are_alike(const Figure &one, const Figure &other)
{
  const auto stem = [](const std::string &key) { return key.substr(key.rfind("].") + 1); };
  return one.meaning.place.kind == other.meaning.place.kind && stem(one.key) == stem(other.key);
}

/// The places among the @p figures of those that the case was run for, with the most wanted first.
/// Of many alike the greatest comes first, and each further one later.
std::vector<std::size_t> by_demand(const Figures &figures, const Summary &summary)
{
  constexpr double further_gauge = 0.25, further_missing = 1, further_other = 0.75;
  const std::vector<std::string> headlines = headline_keys(summary);
  std::vector<std::pair<double, std::size_t>> line;
  std::size_t n_missing = 0;
  for (std::size_t i = 0; i < figures.size(); ++i)
  {
    const Figure &own = figures[i];
    const bool is_gauge = own.meaning.place.kind == Place::gauge;
    const std::optional<double> first =
        place_in_line(own, std::count(headlines.begin(), headlines.end(), own.key) != 0 ||
                               own.meaning.statistic != Statistic::extreme);
    if (!first || (is_gauge && own.meaning.place.index >= most_rows) ||
        (own.meaning.role != Role::main && !is_gauge && own.value.value_or(0) == 0))
      continue;
    const auto is_ahead = [&](const Figure &other)
    {
      return std::pair(std::abs(other.value.value_or(0)), &own) >
                 std::pair(std::abs(own.value.value_or(0)), &other) &&
             are_alike(own, other);
    };
    line.emplace_back(
        *first + (is_gauge ? further_gauge * own.meaning.place.index
                  : !own.value
                      ? further_missing * n_missing++
                      : further_other * std::count_if(figures.begin(), figures.end(), is_ahead)),
        i);
  }
  std::sort(line.begin(), line.end());
  std::vector<std::size_t> places(line.size());
  std::transform(line.begin(), line.end(), places.begin(),
                 [](const auto &entry) { return entry.second; });
  return places;
}

/// The text after a label, in lines that fit a terminal.
std::string paragraph(const std::string &label, std::string_view text)
{
  const std::size_t width = width_of_screen - label.size();
  std::string lines;
  while (!text.empty())
  {
    std::size_t end = text.size() <= width ? text.size() : text.rfind(' ', width);
    end = end == std::string_view::npos ? std::min(text.find(' '), text.size()) : end;
    lines +=
        fmt::format("{:<{}}{}\n", lines.empty() ? label : "", label.size(), text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

/// A row for each of the @p figures, and once what holds for several.
template <typename Row>
std::string table_of(const Summary &summary, const Figures &figures, const Row &row)
{
  std::string table = fmt::format(
      "{}: {} at t = {:g}, after {:.0f} steps with {:.0f} unknowns in {:.3g} s\n\n", summary.model,
      status_name(summary.status), summary["time"].value_or(0), summary["steps"].value_or(0),
      summary["unknowns"].value_or(0), summary["solve_seconds"].value_or(0));
  std::vector<std::string> footnotes;
  for (const Figure &figure : figures)
  {
    const std::string line = row(figure);
    table += line.substr(0, line.find_last_not_of(' ') + 1);
    if (!figure.value || !figure.doubt.empty())
    {
      const std::string remark = figure.value ? "Doubtful. " + figure.doubt : figure.hint;
      auto footnote = std::find(footnotes.begin(), footnotes.end(), remark);
      if (footnote == footnotes.end())
        footnote = footnotes.insert(footnote, remark);
      table += fmt::format("  [{}]", footnote - footnotes.begin() + 1);
    }
    table += '\n';
  }

  if (!footnotes.empty() || !summary.notes.empty())
    table += '\n';
  for (std::size_t i = 0; i < footnotes.size(); ++i)
    table += paragraph(fmt::format("  [{}] ", i + 1), footnotes[i]);
  for (const std::string &note : summary.notes)
    table += paragraph("  Note: ", note);
  return table;
}

/// A load of some thousands or millions reads better without an exponent.
std::string rounded(double value, int digits)
{
  const double size = std::abs(value);
  return size >= std::pow(10, digits) - 1 && size < 1e10 ? fmt::format("{:.0f}", value)
                                                         : fmt::format("{:.{}g}", value, digits);
}

/// The power of ten of an error's first digit, or of its second if the first is a 1.
int place_in(double error)
{
  return static_cast<int>(std::floor(std::log10(error / 2) + 1e-9));
}

double rounded_up(double error)
{
  const double unit = std::pow(10., place_in(error));
  return std::ceil(error / unit - 1e-9) * unit;
}

/// The power of ten of the last digit that is known.
int last_place(double error)
{
  return place_in(rounded_up(error));
}

std::string to_place(double value, int place)
{
  const double unit = std::pow(10., place), whole = std::round(value / unit) * unit + 0.;
  if (place >= -7 && place <= 6)
    return fmt::format("{:.{}f}", whole, std::max(-place, 0));
  if (whole == 0)
    return "0";
  return fmt::format("{:.{}e}", whole,
                     std::max<int>(std::floor(std::log10(std::abs(whole)) + 1e-9) - place, 0));
}

/// The figure in the unit in which an engineer would give it.
Figure in_customary_unit(Figure figure)
{
  const auto convert = [&](std::size_t length, const std::string &symbol, double factor)
  {
    figure.unit.replace(0, length, symbol);
    for (std::optional<double> *number : {&figure.value, &figure.error})
      if (*number)
        **number *= factor;
  };
  const std::string symbol = figure.unit.substr(0, figure.unit.find_first_of(" /"));
  const double size = std::abs(figure.value.value_or(0));
  if (symbol == "rad")
    convert(symbol.size(), "deg", 180 / pi);
  else if (text::starts_with(figure.unit, "m^3/s"))
    convert(symbol.size(), "l", 1e3);
  else if ((symbol == "N" || symbol == "J" || symbol == "W") && size >= 1e3)
    size < 1e6 ? convert(0, "k", 1e-3) : convert(0, "M", 1e-6);
  return figure;
}

bool is_over_amplitude(const Figure &figure, const Waves &waves)
{
  return figure.unit == "m" && waves.amplitude > 0 && figure.meaning.role != Role::bookkeeping;
}

/// The value, its error and its unit, in columns.
std::string measure_of(const Figure &given, const Waves &waves, bool is_in_si)
{
  if (!given.value)
    return fmt::format("{:>9}", "-");
  const Figure figure = is_in_si ? in_customary_unit(given) : given;
  const double value = figure.value.value_or(0), error = figure.error.value_or(0);
  const std::string both =
      error > 0 ? with_error(value, error) : rounded(value, is_landmark(figure.meaning) ? 8 : 4);
  const std::size_t cut = std::min(both.find(' '), both.size());
  std::string text = fmt::format("{:>9}{:<10} {}{}", both.substr(0, cut), both.substr(cut),
                                 is_in_si ? figure.unit : "", figure.doubt.empty() ? "" : " ?");
  if (is_over_amplitude(figure, waves) && figure.doubt.empty())
    text = fmt::format("{:<23}{:>7} amplitudes", text,
                       error > 0
                           ? to_place(value / waves.amplitude, last_place(error / waves.amplitude))
                           : rounded(value / waves.amplitude, 4));
  return text;
}
} // namespace

std::string with_error(double value, double error)
{
  const int place = last_place(error);
  return to_place(value, place) + " ± " + to_place(rounded_up(error), place);
}

std::string closing_table(const Summary &summary, bool is_in_si)
{
  std::vector<std::string> keys;
  keys.reserve(summary.figures.size());
  for (const Figure &figure : summary.figures)
    keys.push_back(figure.key);
  const std::map<std::string, std::string> names = plain_names(keys);
  const Waves waves(summary);
  const Figures suited = suited_figures(summary);

  std::vector<std::size_t> wanted = by_demand(suited, summary);
  wanted.resize(std::min(wanted.size(), most_rows));
  for (;; wanted.pop_back())
  {
    std::vector<std::size_t> places = wanted;
    std::sort(places.begin(), places.end());
    Figures shown;
    std::size_t width = 0;
    for (const std::size_t place : places)
      width = std::max(width, names.at(shown.emplace_back(suited[place]).key).size());
    std::string table = table_of(summary, shown,
                                 [&](const Figure &figure)
                                 {
                                   return fmt::format("  {:<{}} {}", names.at(figure.key), width,
                                                      measure_of(figure, waves, is_in_si));
                                 });
    if (wanted.size() <= fewest_rows ||
        std::count(table.begin(), table.end(), '\n') <= lines_of_screen)
      return table;
  }
}

std::string table_of_keys(const Summary &summary, bool is_in_si)
{
  const Waves waves(summary);
  Figures figures = suited_figures(summary);
  const auto is_further_gauge = [](const Figure &figure)
  {
    const Place place = figure.meaning.place;
    return place.kind == Place::gauge && place.index >= gauges_in_table;
  };
  figures.erase(std::remove_if(figures.begin(), figures.end(), is_further_gauge), figures.end());
  return table_of(
      summary, figures,
      [&](const Figure &figure)
      {
        if (!figure.value)
          return fmt::format("  {:<36}{:>12}", figure.key, "-");
        const int digits = is_landmark(figure.meaning)                 ? 8
                           : group_of(figure.meaning) == Group::budget ? 2
                           : waves.is_sea                              ? 4
                                                                       : 6;
        std::string line =
            fmt::format("  {:<36}{:>12}{} {:<6}", figure.key, rounded(*figure.value, digits),
                        figure.doubt.empty() ? ' ' : '?', is_in_si ? figure.unit : "");
        if (is_over_amplitude(figure, waves))
          line += fmt::format("{:8.4f} amplitudes", *figure.value / waves.amplitude);
        return figure.error > 0. ? fmt::format("{}  ± {:.2g}", line, *figure.error) : line;
      });
}
} // namespace pontoon
