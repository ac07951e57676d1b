#include "input/tables/spectrum_table.h"

#include <pontoon/base/errors.h>

#include "base/constants.h"
#include "input/tables/stamp_column.h"
#include "input/text/numbers.h"
#include "input/text/text.h"
#include "input/text/text_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// The cells of a line of NDBC's, without the brackets round frequencies.
std::vector<double> numbers_in(const Cells &cells, std::size_t first)
{
  std::vector<double> numbers;
  for (std::size_t i = first; i < cells.size(); ++i)
  {
    const bool is_bracketed =
        cells[i].size() > 2 && cells[i].front() == '(' && cells[i].back() == ')';
    numbers.push_back(
        parse_number(is_bracketed ? cells[i].substr(1, cells[i].size() - 2) : cells[i],
                     DecimalMark::point)
            .value_or(NAN));
  }
  return numbers;
}

/// NDBC's files begin "#YY MM DD hh". Their frequencies follow in that line, or in brackets after
/// each density.
class BuoySpectra
{
public:
  explicit BuoySpectra(std::string_view content) : rest(content)
  {
    Cells header;
    for (; header.empty() && !rest.empty(); ++line)
      header = split_cells(text::take_line(rest), ' ');
    if (header.size() < 6 || !text::contains(header[0], "YY") || header[1] != "MM" ||
        header[2] != "DD")
      return;
    stamp = {0, header[4] == "mm" ? 5U : 4U};
    frequencies = numbers_in(header, stamp.count);
    names_directions = has_any(words_of(text::join(header)), " r1 r2 alpha1 alpha2 ");
  }

  bool is_recognized() const { return stamp.count > 0; }

  Table pick(const std::string &name, const Moment &when)
  {
    std::vector<std::pair<double, Table>> spectra;
    bool has_decimals = false;
    while (!rest.empty())
    {
      const Cells cells = row_cells(text::take_line(rest), ' ');
      ++line;
      std::string date = stamp.text(cells);
      if (date.find(' ') == 2)
        date.insert(0, "19");
      const std::optional<Stamp> time = Stamp::parse(date);
      if (Table table = spectrum_in(cells); time && !table.x.empty())
      {
        spectra.emplace_back(time->seconds(false).value_or(0), std::move(table));
        has_decimals |= text::contains(text::join(cells), ".");
      }
    }
    // The archive's files of directions are headed like those of densities, but have whole numbers.
    if (names_directions || (!spectra.empty() && !has_decimals))
      throw InputError(name + " is one of NDBC's files of directions (alpha1, alpha2, r1 or r2), "
                              "and has no densities. Take the station's swden or data_spec file.");
    if (spectra.empty())
      throw InputError(name + " looks like one of NDBC's, but has no row with a whole spectrum. "
                              "Take the station's swden or data_spec file.");

    const RecordClock clock{0., true};
    const double first = std::min(spectra.front().first, spectra.back().first);
    const double last = std::max(spectra.front().first, spectra.back().first);
    const double wanted = when.is_given() ? clock.time_of(when, first) : 0;
    const auto badness = [&](const std::pair<double, Table> &entry)
    { return when.is_given() ? std::abs(entry.first - wanted) : -variance_of(entry.second); };
    auto &best =
        *std::min_element(spectra.begin(), spectra.end(),
                          [&](const auto &a, const auto &b) { return badness(a) < badness(b); });
    constexpr double longest_wait = 3 * 3600;
    if (badness(best) > longest_wait)
      throw InputError(when.key,
                       fmt::format("{} has no spectrum within three hours of that. Its rows "
                                   "run from {} to {}, and the nearest is of {}.",
                                   name, clock.format(first), clock.format(last),
                                   clock.format(best.first)));
    best.second.note = fmt::format("the spectrum of {} on line {}, {} of {}",
                                   clock.format(best.first), best.second.lines[0],
                                   when.is_given() ? "the nearest" : "the highest", spectra.size());
    best.second.value_heading = "m^2/Hz";
    return std::move(best.second);
  }

private:
  static double variance_of(const Table &table)
  {
    double sum = 0;
    for (std::size_t i = 1; i < table.x.size(); ++i)
      sum += (table.x[i] - table.x[i - 1]) * (table.values[i] + table.values[i - 1]) / 2;
    return sum;
  }

  /// Empty unless the row is whole.
  Table spectrum_in(const Cells &cells) const
  {
    Table table;
    const std::vector<double> numbers = numbers_in(cells, stamp.count);
    for (std::size_t i = 1; i < numbers.size(); ++i)
      if (text::starts_with(cells[stamp.count + i], "("))
      {
        table.x.push_back(numbers[i]);
        table.values.push_back(numbers[i - 1]);
      }
    if (table.x.empty())
    {
      table.x = frequencies;
      table.values = numbers;
    }
    if (table.x.size() != table.values.size() || table.x.size() < 2)
      return {};
    for (std::size_t i = 0; i < table.x.size(); ++i)
      if (!(table.values[i] < 999 && table.x[i] > (i > 0 ? table.x[i - 1] : 0) && table.x[i] < 999))
        return {};
    table.lines.assign(table.x.size(), line);
    return table;
  }

  std::string_view rest;
  std::size_t line = 0;
  StampColumns stamp;
  std::vector<double> frequencies;
  bool names_directions = false;
};

/// Datawell's SPT files have twelve lines of one number, of which the fourth is the greatest
/// density, and then rows of frequency, share of that density, direction, spread, skewness and
/// kurtosis.
std::optional<Table> datawell_spectrum(std::string_view content, const std::string &name)
{
  constexpr std::size_t n_figures = 12, n_columns = 6;
  std::vector<double> figures;
  Table table;
  for (std::size_t line = 1; !content.empty(); ++line)
  {
    const std::vector<double> row = numbers_in(row_cells(text::take_line(content), ','), 0);
    if (row.empty() || (!table.x.empty() && row[0] == table.x.back()))
      continue;
    if (figures.size() < n_figures && row.size() == 1 && std::abs(row[0]) < 1e9)
      figures.push_back(row[0]);
    else if (figures.size() == n_figures && row.size() == n_columns && std::abs(row[1]) < 1e9 &&
             row[0] > (table.x.empty() ? 0 : table.x.back()))
    {
      table.x.push_back(row[0]);
      table.values.push_back(row[1] * figures[3]);
      table.lines.push_back(line);
    }
    else if (figures.size() < n_figures)
      return {};
    else
      throw InputError(
          fmt::format("{}:{}: It begins like Datawell's SPT, but this is no row of six "
                      "numbers with a higher frequency. Take one spectrum as the buoy's "
                      "software writes it.",
                      name, line));
  }
  if (table.x.size() < 2)
    return {};
  table.value_heading = "m^2/Hz";
  table.note = fmt::format("Datawell's spectrum at {} frequencies, with densities of up to {:.6g}",
                           table.x.size(), figures[3]);
  return table;
}

/// These would pass for a table, with a wrong height.
void refuse_other_formats(std::string_view content, const std::string &name)
{
  const std::string first = text::fold(text::take_line(content));
  const char *format =
      text::starts_with(first, "swan") && text::contains(content, "QUANT") ? "SWAN's"
      : text::starts_with(first, "'wavewatchiii")                          ? "WAVEWATCH III's"
      : text::contains(first, "variancedensity0") || text::contains(first, "sec,dof")
          ? "a Spotter buoy's"
          : nullptr;
  if (format != nullptr)
    throw InputError(fmt::format("{} is in {} format, which is not read. Save one spectrum as a "
                                 "table of frequency [Hz] and density [m^2/Hz].",
                                 name, format));
}

/// The length whose square is in a heading such as "S [cm^2/Hz]" or "ft2 s".
std::optional<double> squared_unit(const std::vector<std::string> &words)
{
  for (const std::string &word : words)
    if (const auto unit = unit_named(word.substr(0, word.find_first_of("2\xc2")), Quantity::length);
        unit && word != "in")
      return unit;
  return {};
}

void convert_to_cycles(Table &table, const std::string &name, double gravity)
{
  const std::vector<std::string> x = words_of(table.x_heading),
                                 value = words_of(table.value_heading);
  const bool in_radians = has_any(x, " rad radians omega w angular \u03c9 ") && !has_any(x, " hz ");
  const bool in_periods = has_any(x, " period t periods ");
  const bool per_radian = has_any(value, " rad radian ") || (in_radians && !has_any(value, " hz "));
  const bool per_period = in_periods && text::contains(table.value_heading, "/s");
  const double per_cycle = in_radians ? 2 * pi : has_any(x, " mhz ") ? 1000 : 1;
  if (const std::string unit = Heading(table.x_heading, Quantity::other).unknown_unit;
      !unit.empty() && (!has_any(words_of(unit), " hz mhz hertz rad radians s sec seconds cps ")))
    table.warnings.push_back(fmt::format("{}: The unit {} is not known, and is taken as {}.", name,
                                         text::cite(unit),
                                         in_periods   ? "s"
                                         : in_radians ? "rad/s"
                                                      : "Hz"));

  const std::optional<double> own = squared_unit(value), wanted = length_unit(gravity);
  const double factor = (own && wanted ? std::pow(*own / *wanted, 2) : 1) *
                        (per_radian ? 2 * pi : 1) * (has_any(value, " mhz ") ? 1000 : 1);
  for (std::size_t row = 0; row < table.x.size(); ++row)
  {
    if (table.values[row] < 0 || table.x[row] < 0 || (in_periods && table.x[row] < 1e-100))
      throw InputError(
          fmt::format("{}:{}: A spectrum has no negative frequencies or densities, and no "
                      "period of 0. For a record of the level, set Wave/Type = record.",
                      name, table.lines[row]));
    table.values[row] *= factor * (per_period ? table.x[row] * table.x[row] : 1);
    table.x[row] = in_periods ? 1 / table.x[row] : table.x[row] / per_cycle;
  }
  if (in_periods)
    table.reverse();
  if (in_periods || per_cycle != 1 || factor != 1)
    table.note += fmt::format(
        "; that is {:.6g} to {:.6g} Hz, with densities per Hz of up to {:.6g}", table.x.front(),
        table.x.back(), *std::max_element(table.values.begin(), table.values.end()));
}
} // namespace

Table parse_spectrum(std::string bytes, const std::string &name, const ColumnRequest &density,
                     const Moment &when, double gravity)
{
  const std::string content = text::plain(decode_text(bytes, name));
  BuoySpectra buoy(content);
  const ColumnRequest frequency{
      "the heading frequency", {}, {"frequency", "freq", "f", "omega", "period"}, Quantity::other};
  refuse_other_formats(content, name);
  std::optional<Table> known =
      buoy.is_recognized() ? buoy.pick(name, when) : datawell_spectrum(content, name);
  Table table =
      known ? std::move(*known) : parse_table(std::move(bytes), name, {frequency, density});
  convert_to_cycles(table, name, gravity);
  if (*std::max_element(table.values.begin(), table.values.end()) == 0)
    throw InputError(fmt::format("{}: All the densities are 0. Check {}.", name, density.key));
  return table;
}

Table read_spectrum(const std::filesystem::path &file, const ColumnRequest &density,
                    const Moment &when, double gravity, const std::string &parameter)
{
  return read_table_with(
      file, parameter,
      [&](std::string bytes)
      { return parse_spectrum(std::move(bytes), file.string(), density, when, gravity); });
}
} // namespace pontoon
