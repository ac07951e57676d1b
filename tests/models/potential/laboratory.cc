// Pot against two flumes. doc/validation-flumes.md credits the data and explains the windows.

#include "support/paths.h"
#include "support/results.h"

#include <pontoon/driver/run.h>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <complex>
#include <numeric>

namespace pontoon::testing
{
namespace
{
using Columns = std::map<std::string, std::vector<double>>;

/// Whole periods of a record.
struct Window
{
  double start, period, periods;
};

double harmonic_amplitude(const std::vector<double> &times, const std::vector<double> &values,
                          const Window &window, int harmonic)
{
  const auto index = [&](double time)
  { return std::lower_bound(times.begin(), times.end(), time) - times.begin(); };
  const auto first = index(window.start);
  const auto last = index(window.start + window.periods * window.period);
  const auto count = static_cast<double>(last - first);
  const double mean = std::accumulate(values.begin() + first, values.begin() + last, 0.) / count;
  std::complex<double> sum;
  for (auto k = first; k < last; ++k)
    sum += (values[k] - mean) * std::polar(1., 2 * M_PI * harmonic * times[k] / window.period);
  return 2 * std::abs(sum) / count;
}

/// Over three periods from 14 s after the paddle starts, before its echo returns to the body.
double section_amplitude(const Columns &record, const std::string &column, double period)
{
  const auto &times = record.at("Time [s]");
  const auto &paddle = record.at("WM_Position [m]");
  const double stroke = *std::max_element(paddle.begin(), paddle.end());
  const auto moving =
      std::find_if(paddle.begin(), paddle.end(),
                   [&](double position) { return std::abs(position) > 0.05 * stroke; });
  const Window window{times[moving - paddle.begin()] + 14, period, 3};
  return harmonic_amplitude(times, record.at(column), window, 1);
}

Summary run_validation(const std::string &name, std::vector<Override> overrides = {})
{
  overrides.push_back({"Output/Field interval", "0"});
  Case simulation = Case::from_file(source_directory() / "prm/validation" / name, overrides);
  RunOptions options;
  options.write_files = false;
  return run(simulation, options);
}

TEST(PotLaboratory, ForcesAndTransmissionMeetTheNtnuSection)
{
  const auto folder = shared_directory() / "data/ntnu_section";
  if (!std::filesystem::exists(folder))
    GTEST_SKIP() << "NTNU's records are not at hand.";
  constexpr double width = 0.586;
  const std::map<std::string, double> periods{{"022", 1.269}, {"041", 1.210}, {"072", 1.113}};
  for (const auto &wave : periods)
  {
    const double period = wave.second;
    SCOPED_TRACE(fmt::format("period {}", period));
    const Columns empty = read_columns(folder / fmt::format("empty_1{}.csv", wave.first));
    const Columns fixed = read_columns(folder / fmt::format("fixed_2{}.csv", wave.first));
    double incident = 0;
    for (int probe = 1; probe <= 4; ++probe)
      incident += section_amplitude(empty, fmt::format("WP_{} [m]", probe), period) / 4;
    const auto measured = [&](const std::string &column)
    { return section_amplitude(fixed, column, period) / incident; };

    const Summary summary =
        run_validation("ntnu_section.prm", {{"Wave/Period", fmt::format("{}", period)},
                                            {"Wave/Amplitude", fmt::format("{:.4f}", incident)}});
    // The flume's y is along the tank.
    EXPECT_NEAR(width * figure(summary, "harmonic.force_x") / measured("Fy [N]"), 1, 0.02);
    EXPECT_NEAR(width * figure(summary, "harmonic.force_z") / measured("Fz [N]"), 1, 0.055);
    EXPECT_NEAR(figure(summary, "harmonic.transmission") / measured("WP_6 [m]"), 1, 0.055);
  }
}

TEST(PotLaboratory, HarmonicsMeetDingemansBar)
{
  const auto file = shared_directory() / "data/dingemans_bar/Dingemans.csv";
  if (!std::filesystem::exists(file))
    GTEST_SKIP() << "Dingemans' records are not at hand.";
  constexpr double incident = 0.02;
  const Window steady{45, 2.02 * std::sqrt(2.), 8};
  const Columns record = read_columns(file);
  const Summary summary = run_validation("dingemans_bar.prm");
  for (int gauge = 0; gauge < 6; ++gauge)
    for (int harmonic = 1; harmonic <= 3; ++harmonic)
    {
      const std::string key = fmt::format("gauges[{}].harmonic_{}", gauge, harmonic);
      const auto &levels = record.at(fmt::format("x{}", gauge + 1));
      EXPECT_NEAR(figure(summary, key),
                  harmonic_amplitude(record.at("time"), levels, steady, harmonic), 0.12 * incident)
          << key;
    }
}
} // namespace
} // namespace pontoon::testing
