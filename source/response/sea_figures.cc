#include "response/sea_figures.h"

#include "base/constants.h"
#include "base/vectors.h"
#include "bodies/multibody/freedoms.h"
#include "waves/entering/entering_wave.h"

#include <set>

namespace pontoon::response
{
namespace
{
/// A sea's energy is shared out to this many frequencies in a section and in a basin, and to
/// headings this far apart. That changes the significant values of a damped body by under 1%.
constexpr std::array<int, 2> sea_frequencies{200, 48};
constexpr double heading_step = 15 * pi / 180;

/// If a motion's variance would change by this share without a frequency, the intervals beside it
/// are split at their middle harmonics, up to so many times.
constexpr double telling_share = 0.02;
constexpr int most_halvings = 4;

/// Each harmonic is shared between the two of the ascending @p frequencies beside it.
std::vector<Harmonic> gathered_at(const Wave &wave, const std::vector<Harmonic> &harmonics,
                                  const std::vector<double> &frequencies)
{
  const double mean = wave.heading().value_or(0);
  std::map<std::pair<double, long>, double> squares;
  for (const Harmonic &harmonic : harmonics)
  {
    const auto above =
        std::upper_bound(frequencies.begin() + 1, frequencies.end() - 1, harmonic.frequency);
    const double share = (harmonic.frequency - above[-1]) / (above[0] - above[-1]);
    const long aside = std::lround((harmonic.heading - mean) / heading_step);
    squares[{above[-1], aside}] += (1 - share) * harmonic.amplitude * harmonic.amplitude;
    squares[{above[0], aside}] += share * harmonic.amplitude * harmonic.amplitude;
  }
  std::vector<Harmonic> sea;
  for (const auto &[bin, square] : squares)
    if (square > 0 && bin.first > 0)
      sea.push_back({std::sqrt(square), bin.first, 0, mean + bin.second * heading_step});
  return sea;
}

/// By column, the variances of the motions in a sea, and 0 for the others.
std::vector<double>
motion_variances(const Samples &samples, const std::vector<Harmonic> &sea,
                 std::map<std::pair<double, double>, std::vector<double>> &known)
{
  std::vector<double> sums;
  for (const Harmonic &wave : sea)
  {
    std::vector<double> &squares = known[{wave.frequency, wave.heading}];
    if (squares.empty())
      for (const Reading &reading :
           samples.read(samples.at(wave.frequency), samples.heading_at(wave.heading)))
        squares.push_back(reading.meaning.quantity == Observable::displacement &&
                                  !reading.sea_name.empty()
                              ? std::norm(reading.value)
                              : 0);
    sums.resize(squares.size());
    add_multiple(wave.amplitude * wave.amplitude, squares, sums);
  }
  return sums;
}

/// Adds the middle one of the ascending @p frequencies inside an interval, if there are any.
void add_middle(const std::vector<double> &frequencies, Interval interval, std::set<double> &chosen)
{
  const auto first = std::upper_bound(frequencies.begin(), frequencies.end(), interval.begin);
  const auto end = std::lower_bound(first, frequencies.end(), interval.end);
  if (first != end)
    chosen.insert(first[(end - first) / 2]);
}
} // namespace

std::vector<Harmonic> gathered_sea(const Wave &wave, int dimension)
{
  const std::vector<Harmonic> harmonics = wave.harmonics();
  if (wave.scales().period || is_long_record(wave) || harmonics.size() < 2)
    return {};
  const auto [lowest, highest] = std::minmax_element(harmonics.begin(), harmonics.end(),
                                                     [](const Harmonic &a, const Harmonic &b)
                                                     { return a.frequency < b.frequency; });
  std::vector<double> frequencies(sea_frequencies[dimension - 2]);
  for (std::size_t i = 0; i < frequencies.size(); ++i)
    frequencies[i] =
        lowest->frequency + (highest->frequency - lowest->frequency) * i / (frequencies.size() - 1);
  return gathered_at(wave, harmonics, frequencies);
}

std::vector<Harmonic> resolve_sea(Samples &samples, const Wave &wave, std::vector<Harmonic> sea)
{
  samples.put_in(sea);
  const std::vector<Body> &bodies = samples.setting.bodies;
  if (samples.setting.dimension == 2 || std::none_of(bodies.begin(), bodies.end(), floats))
    return sea;
  const std::vector<Harmonic> harmonics = wave.harmonics();
  std::vector<double> own(harmonics.size());
  std::transform(harmonics.begin(), harmonics.end(), own.begin(),
                 [](const Harmonic &harmonic) { return harmonic.frequency; });
  std::sort(own.begin(), own.end());
  for (int round = 0; round < most_halvings; ++round)
  {
    std::set<double> all;
    for (const Harmonic &harmonic : sea)
      all.insert(harmonic.frequency);
    const std::vector<double> had(all.begin(), all.end());
    std::map<std::pair<double, double>, std::vector<double>> known;
    const std::vector<double> whole = motion_variances(samples, sea, known);
    const double negligible = 1e-8 * *std::max_element(whole.begin(), whole.end());
    const auto is_near = [&](double variance, double other)
    { return !(std::abs(other - variance) > telling_share * variance + negligible); };
    for (std::size_t i = 1; i + 1 < had.size(); ++i)
    {
      std::vector<double> fewer = had;
      fewer.erase(fewer.begin() + i);
      const std::vector<double> without =
          motion_variances(samples, gathered_at(wave, harmonics, fewer), known);
      if (std::equal(whole.begin(), whole.end(), without.begin(), is_near))
        continue;
      add_middle(own, {had[i - 1], had[i]}, all);
      add_middle(own, {had[i], had[i + 1]}, all);
    }
    if (all.size() == had.size())
      break;
    const std::vector<double> frequencies(all.begin(), all.end());
    samples.solve(frequencies, [](double) {});
    sea = gathered_at(wave, harmonics, frequencies);
    samples.put_in(sea);
  }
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
