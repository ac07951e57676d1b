#include "response/resonances.h"

#include "base/constants.h"
#include "response/scan.h"

#include <fmt/core.h>

namespace pontoon::response
{
namespace
{
/// A peak counts from this many times the wave's own motion or slope, or the level at a wall; and
/// if its curve falls by the second share on both sides.
constexpr double notable_gain = 1.1, prominence = 0.01;

/// Model tests seldom show more than this, where potential flow has no bound.
constexpr double inviscid_gain = 2.5;

/// A top is found once a further period promises less than this share more, and a neighbour has the
/// second share of it.
constexpr double top_tolerance = 3e-3, resolved_share = 0.7;

/// There are from the first to the last of these further periods, as far as the second's
/// operations pay for. They come in at most so many rounds.
constexpr double fewest_tries = 6, affordable_work = 3e11, most_tries = 60;
constexpr int most_rounds = 14;

/// A narrow peak is looked for between periods that are further apart than this share, at so many
/// places, unless there are too many ports.
constexpr double widest_step = 0.04;
constexpr int n_between = 12;
constexpr Eigen::Index most_ports = 120;

/// What a reading would be in a wave that nothing disturbs.
double own_value(const Setting &setting, const Reading &reading, double frequency)
{
  const double k = wavenumber_in(setting, frequency);
  const Meaning &meaning = reading.meaning;
  return meaning.quantity == Observable::level ? 2
         : reading.unit == "rad/m"             ? k
         : meaning.motion == rigid::heave      ? 1
                                               : 1 / std::tanh(k * depth_of(setting));
}

/// Near a resonance one over the square of the amplitude is a parabola. This is its vertex, and the
/// amplitude there.
std::pair<double, double> vertex_of(const std::array<double, 3> &x,
                                    const std::array<double, 3> &values)
{
  std::array<double, 3> y{};
  for (std::size_t i = 0; i < 3; ++i)
    y[i] = std::pow(values[1] / std::max(values[i], 1e-6 * values[1]), 2);
  const double before = (y[1] - y[0]) / (x[1] - x[0]), after = (y[2] - y[1]) / (x[2] - x[1]);
  const double curvature = (after - before) / (x[2] - x[0]),
               slope = before + curvature * (x[1] - x[0]);
  const double least = 1 - slope * slope / (4 * curvature);
  return {x[1] - slope / (2 * curvature), least > 0 ? values[1] / std::sqrt(least) : HUGE_VAL};
}

class Search
{
public:
  explicit Search(Scan &scan) : scan(scan), samples(scan.samples()), columns(scan.readings[0][0])
  {
    for (std::size_t column = 0; column < columns.size(); ++column)
      if (const Observable quantity = columns[column].meaning.quantity;
          quantity == Observable::displacement || quantity == Observable::level)
        for (std::size_t heading = 0; heading < scan.headings.size(); ++heading)
          curves.push_back({heading, column});
    for (std::size_t period = 0; period < scan.periods.size(); ++period)
    {
      std::vector<double> &own = values[2 * pi / scan.periods[period]];
      for (const auto &[heading, column] : curves)
        own.push_back(std::abs(scan.readings[heading][period][column].value));
    }
  }

  struct Peak
  {
    std::size_t curve;
    double frequency, value, gain;

    /// Where to look next, unless it is found; and the solved frequencies round it.
    std::optional<double> next;
    Interval bracket;
  };

  std::vector<Peak> peaks() const
  {
    std::vector<Peak> found;
    for (std::size_t curve = 0; curve < curves.size() && values.size() > 2; ++curve)
      for (auto own = std::next(values.begin()); std::next(own) != values.end(); ++own)
        if (own->second[curve] > std::prev(own)->second[curve] &&
            own->second[curve] >= std::next(own)->second[curve])
          if (const double gain = gain_of(curve, own->first, own->second[curve]);
              gain >= notable_gain && is_prominent(curve, own))
            found.push_back(peak_at(curve, own, gain));
    return found;
  }

  /// A narrow peak of a motion can hide between two periods, but the water's coefficients change
  /// slowly across it.
  std::vector<Peak> hidden_peaks() const
  {
    std::vector<Peak> found;
    for (auto low = values.begin();
         std::next(low) != values.end() && samples.water().n_ports <= most_ports; ++low)
      if (const auto high = std::next(low); high->first > (1 + widest_step) * low->first)
        add_hidden_peaks(low, high, found);
    return found;
  }

  void add(double frequency)
  {
    std::vector<std::vector<Reading>> rows;
    for (std::size_t heading = 0; heading < scan.headings.size(); ++heading)
      rows.push_back(samples.read(samples.at(frequency), heading));
    std::vector<double> &own = values[frequency];
    own.clear();
    for (const auto &[heading, column] : curves)
      own.push_back(std::abs(rows[heading][column].value));
  }

  /// The heading and the column.
  std::vector<std::array<std::size_t, 2>> curves;

private:
  using Place = std::map<double, std::vector<double>>::const_iterator;

  double gain_of(std::size_t curve, double frequency, double value) const
  {
    return value / own_value(samples.setting, columns[curves[curve][1]], frequency);
  }

  bool is_prominent(std::size_t curve, Place top) const
  {
    const double height = top->second[curve];
    const auto falls = [&](auto from, auto end)
    {
      const auto stop = std::find_if(from, end,
                                     [&](const auto &own) {
                                       return own.second[curve] > height ||
                                              own.second[curve] < (1 - prominence) * height;
                                     });
      return stop != end && stop->second[curve] < height;
    };
    return falls(top, values.end()) && falls(std::make_reverse_iterator(top), values.rend());
  }

  Peak peak_at(std::size_t curve, Place top, double gain) const
  {
    const Place before = std::prev(top), after = std::next(top);
    const double value = top->second[curve],
                 nearest = std::max(before->second[curve], after->second[curve]);
    auto [place, height] = vertex_of({before->first, top->first, after->first},
                                     {before->second[curve], value, after->second[curve]});

    // A neighbour that is far down the curve says little of its top.
    for (const auto &[first, last] :
         {std::pair(before == values.begin() ? before : std::prev(before), top),
          {top, std::next(after) == values.end() ? after : std::next(after)}})
      if (const Place middle = std::next(first);
          middle != last && std::min(first->second[curve], last->second[curve]) >
                                std::min(before->second[curve], after->second[curve]))
        if (const auto own =
                vertex_of({first->first, middle->first, last->first},
                          {first->second[curve], middle->second[curve], last->second[curve]});
            own.first > before->first && own.first < after->first && own.second >= value)
          std::tie(place, height) = own;
    Peak peak{curve, top->first, value, gain, {}, {before->first, after->first}};
    const double width = std::min(top->first - before->first, after->first - top->first);
    if ((height < (1 + top_tolerance) * value && nearest > resolved_share * value) ||
        peak.bracket.length() < 1e-7 * top->first)
      return peak;

    // A place that is all but the same would tell nothing.
    if (std::abs(place - top->first) < 1e-4 * width)
      place = top->first + std::copysign(0.02 * width, place - top->first);
    peak.next = place;
    return peak;
  }

  void add_hidden_peaks(Place low, Place high, std::vector<Peak> &found) const
  {
    const Samples::AtFrequency &from = samples.at(low->first), &to = samples.at(high->first);
    const Eigen::VectorXd no_losses = 0 * samples.floating().linearize({{&from, 0, 0}});
    const auto frequency_at = [&](int i)
    { return low->first + (high->first - low->first) * i / n_between; };

    // One heading from each side excites every motion that any does.
    for (std::size_t heading = 0; heading < scan.headings.size();
         heading += 1 + scan.headings.size() / 6)
    {
      std::vector<Eigen::VectorXd> motions;
      for (int i = 0; i <= n_between; ++i)
      {
        const Samples::AtFrequency own{
            frequency_at(i), from.ports + (to.ports - from.ports) * (1. * i / n_between), {}, {}};
        motions.emplace_back(samples.floating()({&own, Eigen::Index(heading), 0}, no_losses)
                                 .displacements.cwiseAbs());
      }
      for (std::size_t curve = 0; curve < curves.size(); ++curve)
        if (const Meaning &meaning = columns[curves[curve][1]].meaning;
            curves[curve][0] == heading && meaning.quantity == Observable::displacement &&
            meaning.place.kind == pontoon::Place::body)
        {
          const std::vector<std::size_t> &all = samples.water().motions;
          const Eigen::Index port = samples.water().port(
              meaning.place.index, std::find(all.begin(), all.end(), meaning.motion) - all.begin());
          for (int i = 1; i < n_between; ++i)
            if (const std::array own{motions[i - 1][port], motions[i][port], motions[i + 1][port]};
                own[1] >
                std::max({own[0], own[2], 1.2 * motions[0][port], 1.2 * motions[n_between][port]}))
            {
              const auto [place, height] =
                  vertex_of({frequency_at(i - 1), frequency_at(i), frequency_at(i + 1)}, own);
              if (const double gain = gain_of(curve, place, std::min(height, 30 * own[1]));
                  gain >= notable_gain)
                found.push_back({curve, place, height, gain, place, {low->first, high->first}});
            }
        }
    }
  }

  const Scan &scan;
  Samples &samples;
  const std::vector<Reading> &columns;

  /// By frequency and curve.
  std::map<double, std::vector<double>> values;
};

/// Those of the highest peaks first, and only one where peaks of several curves are nearly the
/// same.
std::vector<double> next_frequencies(std::vector<Search::Peak> peaks, double most)
{
  std::stable_sort(peaks.begin(), peaks.end(),
                   [](const Search::Peak &a, const Search::Peak &b) { return a.gain > b.gain; });
  std::vector<double> frequencies;
  for (const Search::Peak &peak : peaks)
    if (const double next = peak.next.value_or(0);
        next > 0 && frequencies.size() + 1 <= most &&
        std::none_of(frequencies.begin(), frequencies.end(),
                     [&](double other)
                     { return std::abs(other - next) < 0.25 * peak.bracket.length(); }))
      frequencies.push_back(next);
  return frequencies;
}

bool has_loss(const Setting &setting, const Wave &wave)
{
  return std::any_of(setting.joints.begin(), setting.joints.end(),
                     [](const Joint &joint) { return joint.damper > 0; }) ||
         std::any_of(setting.bodies.begin(), setting.bodies.end(),
                     [&](const Body &body)
                     {
                       return (body.drag_coefficient > 0 && wave.scales().amplitude > 0) ||
                              body.damping_matrix ||
                              std::any_of(body.freedoms.begin(), body.freedoms.end(),
                                          [](const Freedom &own) { return own.damper > 0; });
                     });
}
} // namespace

std::vector<Resonance> find_resonances(Scan &scan, const Wave &wave,
                                       const std::function<void()> &after)
{
  Samples &samples = scan.samples();
  Search search(scan);
  const double work = samples.solver().work_at(2 * pi / scan.periods[scan.periods.size() / 2]);
  double tries = std::min(std::max(affordable_work / work, fewest_tries), most_tries);
  std::vector<Search::Peak> peaks = search.peaks(), hidden = search.hidden_peaks();
  peaks.insert(peaks.begin(), hidden.begin(), hidden.end());
  for (int round = 0; round < most_rounds; ++round)
  {
    const std::vector<double> frequencies =
        next_frequencies(peaks, std::min(tries, std::max(tries / 3, 3.)));
    if (frequencies.empty())
      break;
    samples.solve(frequencies, [&](double) { after(); });
    for (const double frequency : frequencies)
      search.add(frequency);
    tries -= frequencies.size();
    peaks = search.peaks();
  }

  std::vector<Resonance> found;
  for (const Search::Peak &peak : search.peaks())
  {
    const auto [heading, column] = search.curves[peak.curve];
    std::string doubt;
    if (peak.next)
      doubt = fmt::format("The peak may be higher: scan from {:g} to {:g} in finer steps.",
                          2 * pi / peak.bracket.end, 2 * pi / peak.bracket.begin);
    if (peak.gain > inviscid_gain && !has_loss(samples.setting, wave))
      doubt += std::string(doubt.empty() ? "" : " ") +
               "Nothing stands for the eddies that limit it in nature: give the bodies a Drag "
               "coefficient, and the file a wave.";
    found.push_back({scan.readings[0][0][column].name, scan.headings[heading],
                     2 * pi / peak.frequency, peak.value, doubt});
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const Resonance &a, const Resonance &b)
                   { return std::pair(a.heading, a.period) < std::pair(b.heading, b.period); });
  return found;
}
} // namespace pontoon::response
