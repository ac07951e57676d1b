#include "response/sea_figures.h"

#include "base/constants.h"
#include "waves/entering/entering_wave.h"

namespace pontoon::response
{
namespace
{
/// A sea's energy is shared out to this many frequencies in a section and in a basin, and to
/// headings this far apart. That changes the significant values of a damped body by under 1%.
constexpr std::array<int, 2> sea_frequencies{200, 48};
constexpr double heading_step = 15 * pi / 180;

} // namespace

std::vector<Harmonic> gathered_sea(const Wave &wave, int dimension)
{
  const std::vector<Harmonic> harmonics = wave.harmonics();
  if (wave.scales().period || is_long_record(wave) || harmonics.size() < 2)
    return {};
  const auto [lowest, highest] = std::minmax_element(harmonics.begin(), harmonics.end(),
                                                     [](const Harmonic &a, const Harmonic &b)
                                                     { return a.frequency < b.frequency; });
  const double step =
      (highest->frequency - lowest->frequency) / (sea_frequencies[dimension - 2] - 1);
  const double mean = wave.heading().value_or(0);

  std::map<std::pair<long, long>, double> squares;
  for (const Harmonic &harmonic : harmonics)
  {
    const double place = (harmonic.frequency - lowest->frequency) / step,
                 share = place - std::floor(place);
    const long aside = std::lround((harmonic.heading - mean) / heading_step);
    for (const long next : {0, 1})
      squares[{std::lround(std::floor(place)) + next, aside}] +=
          (next == 1 ? share : 1 - share) * harmonic.amplitude * harmonic.amplitude;
  }
  std::vector<Harmonic> sea;
  for (const auto &[bin, square] : squares)
    if (const double frequency = lowest->frequency + bin.first * step; square > 0 && frequency > 0)
      sea.push_back({std::sqrt(square), frequency, 0, mean + bin.second * heading_step});
  return sea;
}

void add_sea_figures(const Samples &samples, const std::vector<Harmonic> &sea, Summary &figures)
{
  std::vector<Reading> each;
  std::vector<double> sums;
  double squares = 0;
  for (const Harmonic &wave : sea)
  {
    each = samples.read(samples.at(wave.frequency), samples.heading_at(wave.heading));
    sums.resize(each.size());
    squares += wave.amplitude * wave.amplitude;
    for (std::size_t i = 0; i < each.size(); ++i)
      sums[i] += wave.amplitude * wave.amplitude *
                 (each[i].kind == Reading::Kind::mean
                      ? each[i].value.real()
                      : std::pow(each[i].whole.value_or(std::abs(each[i].value)), 2));
  }

  // A significant amplitude is two standard deviations, and a height four.
  figures.set("sea.incident_height", std::sqrt(8 * squares), "m");
  for (std::size_t i = 0; i < each.size(); ++i)
  {
    const Reading &reading = each[i];
    const std::map<std::string, std::string> times_length{
        {"", "m"},        {"rad/m", "rad"},   {"N", "N m"},     {"N/m", "N"},
        {"N/m^2", "N/m"}, {"N/m^3", "N/m^2"}, {"W/m^2", "W/m"}, {"W/m", "W"}};
    if (reading.sea_name.empty())
      continue;
    const std::string &unit = times_length.at(reading.unit);
    const auto set = [&](double value, const std::string &its_unit)
    { figures.set(Figure::named(reading.sea_name, its_unit, reading.meaning), value); };
    if (reading.kind == Reading::Kind::mean)
      set(sums[i], times_length.at(unit));
    else if (reading.meaning.quantity == Observable::ratio)
      set(std::sqrt(sums[i] / squares), "");
    else
      set(std::sqrt((reading.meaning.quantity == Observable::level ? 8 : 2) * sums[i]), unit);
  }
  if (!samples.setting.lines.empty())
    figures.notes.emplace_back("The sea's figures leave out the slow drift of a moored body, which "
                               "often sets the lines' greatest tension. A run in time has it.");
}
} // namespace pontoon::response
