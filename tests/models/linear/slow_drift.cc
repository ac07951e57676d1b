// The loads and levels of the second order in a sea.

#include "cases.h"
#include "models/linear/bound_waves.h"
#include "waves/dispersion.h"
#include "waves/entering/theory.h"

#include <fstream>

namespace pontoon::testing
{
namespace
{
using linear::BoundLongWave;

TEST(BoundLongWave, IsThatOfTheEnteringWavesIfItsParentsRunTheSameWay)
{
  for (const auto &[higher, lower] : {std::pair(0.5, 0.45), {1.2, 0.9}, {3., 2.8}})
  {
    const BoundLongWave wave({higher, 0.7, 1, 1}, {lower, 0.7, 1, 1}, 1, 1);
    EXPECT_NEAR(wave.level / BoundWave(Theory::potential, higher, -lower).level, 1, 1e-9);
  }
}

TEST(BoundLongWave, IsTheSetDownOfLonguetHigginsAndStewartUnderLongGroups)
{
  const double depth = 12, g = 9.81, frequency = 0.6, k = linear_wavenumber(frequency, depth, g);
  const double speed = linear_group_velocity(k, depth, g);
  const double stress = g * (2 * speed * k / frequency - 0.5);
  const BoundLongWave wave({frequency + 1e-5, 0, depth, g}, {frequency, 0, depth, g}, depth, g);
  EXPECT_NEAR(wave.level / (-stress / (g * depth - speed * speed)), 1, 1e-3);

  // Waves that cross are far from that resonance.
  EXPECT_LT(std::abs(BoundLongWave({0.61, 0.5, depth, g}, {0.6, 0, depth, g}, depth, g).head),
            0.02 * std::abs(wave.head));
}

TEST(SlowSum, AddsUpItsHarmonicsAtAnyTime)
{
  const std::vector<double> frequencies{1e-5, 0.0123, 0.31, 0.4999};
  linear::SlowSum sum(2, 0.5,
                      [&](const linear::SlowSum::Add &add)
                      {
                        for (const double frequency : frequencies)
                          add(frequency, 2, {1, {0, 1}});
                      });
  for (double time = -30; time < 1e4; time += 7.77)
  {
    std::vector<float> signals(2);
    sum.add_to(0.5, time, signals);
    Complex right;
    for (const double frequency : frequencies)
      right += std::polar(1., frequency * time);
    ASSERT_LT(std::abs(Complex(signals[0], signals[1]) - right), 0.015) << time;
  }
}

/// What a run in waves twice as high has beyond twice as much, halved, at whole times from 100 on:
/// the mean level on a body's faces, its heave, and its speed.
std::array<std::vector<double>, 3> second_order(const std::function<Case(double height)> &make,
                                                double height)
{
  std::array<std::vector<double>, 3> values;
  values.fill(std::vector<double>(400));
  for (const auto &[factor, weight] : {std::pair(1., -1.), {2, 0.5}})
  {
    Case simulation = make(factor * height);
    Model &model = simulation.model();
    model.start({});
    for (std::size_t i = 0; i < values[0].size(); ++i)
    {
      advance_to(model, 100. + i);
      for (const double x : {5., 5.6})
        values[0][i] += weight * model.level({x, 0}).value_or(NAN) / 2;
      values[1][i] += weight * model.body(0).displacement[rigid::heave];
      values[2][i] += weight * model.body(0).velocity[rigid::surge];
    }
  }
  return values;
}

TEST(Linear, HasTheBoundLongWaveAtItsGaugesAndUnderABodyThatRidesIt)
{
  // So small a body follows a long wave's level, and is swept to and fro with its water.
  const auto make = [](double height)
  {
    return linear_case(pontoon + Overrides{{"Wave/Type", "jonswap"},
                                           {"Wave/Period", "12"},
                                           {"Wave/Shortest period", "8"},
                                           {"Wave/Components", "20"},
                                           {"Wave/Significant height", text(height)},
                                           {"End time", "500"},
                                           {"Time step", "0.1"},
                                           {"Body/Length", "0.6"},
                                           {"Body/Draft", "0.1"},
                                           {"Body/Centre height", "-0.05"},
                                           {"Body/Gyration radius", "0.15"},
                                           {"Body/Surge spring", "0"},
                                           {"Body/Surge damper", "0"},
                                           {"Body/Drag coefficient", "0"}});
  };
  const double height = 0.002;
  const Case low = make(height);
  const std::vector<Harmonic> sea = low.wave().harmonics();
  const double fastest = linear::Spectrum(low.setting(), low.wave()).mean_frequency / 2;
  std::vector<double> levels(400), velocities(400);
  for (const Harmonic &a : sea)
    for (const Harmonic &b : sea)
      for (std::size_t i = 0;
           i < levels.size() && a.frequency > b.frequency && a.frequency < b.frequency + fastest;
           ++i)
      {
        const BoundWave bound(Theory::potential, a.frequency, -b.frequency);
        const double ka = linear_wavenumber(a.frequency, 1, 1),
                     kb = linear_wavenumber(b.frequency, 1, 1), k = ka - kb;

        // What a particle of the surface has beyond the potential's slope along that.
        const double stokes =
            (ka * kb / (a.frequency * b.frequency) * (kb / a.frequency + ka / b.frequency) +
             a.frequency * kb + b.frequency * ka) /
            2;
        const double pair =
            a.amplitude * b.amplitude *
            std::cos(5.3 * k - (a.frequency - b.frequency) * (100. + i) + a.phase - b.phase);
        levels[i] += bound.level * pair;
        velocities[i] += (bound.velocity + stokes) * pair;
      }

  // About their means, since the body drifts too.
  const auto miss = [](std::vector<double> own, std::vector<double> right)
  {
    Eigen::Map<Eigen::ArrayXd> a(own.data(), own.size()), b(right.data(), right.size());
    return std::sqrt((a - b - (a - b).mean()).square().sum() / b.square().sum());
  };
  const auto [own_levels, heaves, speeds] = second_order(make, height);
  EXPECT_LT(miss(own_levels, levels), 0.05);
  EXPECT_LT(miss(heaves, levels), 0.1);
  EXPECT_LT(miss(speeds, velocities), 0.1);
}

/// The deviation of a record once two running means over so many samples have taken the waves out.
double slow_deviation(Eigen::ArrayXd record, Eigen::Index samples)
{
  for (int pass = 0; pass < 2; ++pass)
    record = Eigen::ArrayXd::NullaryExpr(record.size() - samples + 1, [&](Eigen::Index i)
                                         { return record.segment(i, samples).mean(); })
                 .eval();
  return std::sqrt((record - record.mean()).square().mean());
}

TEST(Linear, SurgesSlowlyInShallowWaterAsPotDoes)
{
  // The basin is long, or Pot would let the sea enter without its bound waves.
  const auto slow_surge = [](const char *model)
  {
    Case simulation = linear_case(pontoon + Overrides{{"Model", model},
                                                      {"End time", "800"},
                                                      {"Basin/Length", "70"},
                                                      {"Body/Surge spring", "0.0022"},
                                                      {"Body/Surge damper", "0.005"},
                                                      {"Wave/Type", "jonswap"},
                                                      {"Wave/Period", "11"},
                                                      {"Wave/Shortest period", "7"},
                                                      {"Wave/Significant height", "0.07"}});
    simulation.model().start({});
    Eigen::ArrayXd surges(600);
    for (Eigen::Index i = 0; i < surges.size(); ++i)
    {
      advance_to(simulation.model(), 200. + i);
      surges[i] = simulation.model().body(0).displacement[rigid::surge];
    }
    return slow_deviation(surges, 11);
  };
  EXPECT_NEAR(slow_surge("linear") / slow_surge("pot"), 1, 0.1);
}

/// The surge force of WAMIT's QTF of differences, over density and gravity, on its even
/// frequencies.
class Qtf
{
public:
  explicit Qtf(const std::filesystem::path &file)
  {
    std::ifstream rows(file);
    for (std::array<double, 9> row{}; rows;)
    {
      for (double &value : row)
        rows >> value;
      if (const auto i = std::lround(place(2 * M_PI / row[0])),
          j = std::lround(place(2 * M_PI / row[1]));
          rows && row[4] == 1)
        table(j, i) = std::conj(table(i, j) = {row[7], row[8]});
    }
  }

  Complex operator()(double first, double second) const
  {
    const int i = place(first) + 1e-9, j = place(second) + 1e-9;
    const double a = place(first) - i, b = place(second) - j;
    return (1 - a) * ((1 - b) * table(i, j) + b * table(i, j + 1)) +
           a * ((1 - b) * table(i + 1, j) + b * table(i + 1, j + 1));
  }

private:
  static double place(double frequency) { return (frequency - 0.25) / 0.05; }
  ComplexMatrix table = ComplexMatrix::Zero(46, 46);
};

TEST(Linear, GivesVolturnUsTheSlowSurgeOfItsWholeQtf)
{
  const std::filesystem::path folder = shared_directory() / "data/hulls/volturnus_s";
  if (!exists(folder))
    GTEST_SKIP() << "The hull and its QTF are not in " << folder;

  // The body of the QTF, but as heavy as the water that it displaces. Its added mass in slow surge
  // is WAMIT's.
  const double stiffness = 7.192e4, damping = 1.6299e5, mass = 2.064e7 + 1.265e7;
  Case simulation = Case::from_text(
      "set Model = linear\nset Dimension = 3\nset Density = 1025\nset End time = 6000\n"
      "set Accuracy = draft\nset Basin/Depth = 200\nset Wave/Type = jonswap\n"
      "set Wave/Significant height = 4\nset Wave/Period = 10\nset Body/Motion = free\n",
      {{"Body/Hull file", folder / "volturnus.gdf"},
       {"Body/Position", "0, 0, 0"},
       {"Body/Centre height", "-2.32"},
       {"Body/Gyration radius", "46, 46, 34.3"},
       {"Body/Drag coefficient", "0"},
       {"Body/Freedom", "surge, heave, pitch"},
       {"Body/Surge spring", text(stiffness)},
       {"Body/Surge damper", text(damping)},
       {"Body/Spring", "6.076e4"},
       {"Body/Damper", "1.4632e6"},
       {"Body/Pitch spring", "2.587e8"},
       {"Body/Pitch damper", "1.2627e9"}});

  // Every two seconds, once the start is forgotten.
  constexpr int n = 2500;
  Eigen::ArrayXd own(n), right = Eigen::ArrayXd::Zero(n);
  simulation.model().start({});
  for (int i = 0; i < n; ++i)
  {
    advance_to(simulation.model(), 1000 + 2 * i);
    own[i] = simulation.model().body(0).displacement[rigid::surge];
  }
  const Qtf qtf(folder / "volturnus.12d");
  const std::vector<Harmonic> sea = simulation.wave().harmonics();
  for (const Harmonic &a : sea)
    for (const Harmonic &b : sea)
      if (const double slow = a.frequency - b.frequency; slow >= 0 && slow < 0.2)
      {
        Complex surge = (slow > 0 ? 2 : 1) * 1025 * 9.81 * a.amplitude * b.amplitude *
                        qtf(a.frequency, b.frequency) *
                        std::polar(1., 1000 * slow - a.phase + b.phase) /
                        Complex(stiffness - mass * slow * slow, damping * slow);
        const Complex turn = std::polar(1., 2 * slow);
        for (int i = 0; i < n; ++i, surge *= turn)
          right[i] += surge.real();
      }

  const double ratio = slow_deviation(own, 5) / slow_deviation(right, 5);
  RecordProperty("slow_surge", text(ratio));
  RecordProperty("mean_offset", text(own.mean() / right.mean()));
  EXPECT_NEAR(ratio, 1, 0.2);
}
} // namespace
} // namespace pontoon::testing
