// Lines with mass, on a body that is moved as each test says.

#include "bodies/forces/catenary.h"
#include "bodies/forces/hanging_line.h"
#include "bodies/multibody/multibody.h"
#include "bodies/multibody/readings.h"
#include "response/swinging_line.h"
#include "support/paths.h"
#include "support/refusal.h"
#include "support/running.h"

namespace pontoon::testing
{
namespace
{
/// A chain from x = 45 to a fairlead 9 over the bed.
Case chain_with(const Overrides &overrides)
{
  return Case::from_text("set Model = sv\nset End time = 100\nset Basin/Length = 200\n"
                         "set Basin/Depth = 12\nset Body/Left face = 95\nset Body/Length = 10\n"
                         "set Body/Draft = 3\nset Body/Motion = forced\nset Line/Anchor = 45\n"
                         "set Line/Fairlead = 95, -3\nset Line/Length = 53\nset Line/Weight = 400\n"
                         "set Line/Stiffness = 2e8\n",
                         overrides);
}

using Watch = std::function<void(double time, const Kinematics &, const Connections::OfLine &)>;
using Sea = std::function<WaterSample(double time, const Vector3 &point)>;

Connections::OfLine drive(const Setting &setting, double end, double step, const Watch &watch = {},
                          const Sea &sea = {}, std::size_t line = 0)
{
  Multibody system(setting);
  Kinematics at = starting_places(setting);
  for (int count = 0; count < std::lround(end / step); ++count)
  {
    const double time = count * step, next = (count + 1) * step;
    system.begin_step(
        at, {time, next}, [](const BodyVector &forces) { return BodyVector(forces.size()); },
        [&](const std::vector<Vector3> &points, WaterSample *samples)
        {
          for (const Vector3 &point : points)
            *samples++ = sea ? sea(time, point) : WaterSample();
        });
    at.set(0, prescribed(setting.bodies[0], next));
    system.end_step(at);
    if (watch)
      watch(next, at, system.connections(at, {}).lines[line]);
  }
  return system.connections(at, {}).lines[line];
}

TEST(Lines, StayAtRest)
{
  for (const Overrides &own :
       {Overrides{},
        {{"Basin/Depth", "12 + 0.05 * (95 - x) + 0.4 * sin(x / 3)"}, {"Line/Length", "55"}},
        {{"Line/Length", "70"}},
        {{"Line/Length", "50.7"}},
        {{"Current/Speed", "1.5"}},
        {{"Line/Buoy positions", "30"}, {"Line/Buoyancy", "9000"}, {"Line/Length", "56"}},
        {{"Line/Buoy positions", "40"}, {"Line/Buoyancy", "40000"}, {"Line/Length", "60"}},
        {{"Line/Clump positions", "35, 42"}, {"Line/Clump weight", "5000"}},
        {{"Line/Fairlead", "95, 2"},
         {"Line/Anchor", "50, 3"},
         {"Line/Length", "45.5"},
         {"Line/Weight", "0"},
         {"Line/Mass", "3"}}})
  {
    const Case simulation = chain_with(own);
    const double rest = connections_at_rest(simulation.setting()).lines[0].tension;
    const Interval range = drive(simulation.setting(), 20, 0.25).tensions;
    EXPECT_NEAR(range.begin / rest, 1, 1e-4) << (own.empty() ? "" : own[0].key);
    EXPECT_NEAR(range.end / rest, 1, 1e-4) << (own.empty() ? "" : own[0].key);
  }
}

TEST(Lines, AreCatenariesInSlowMotion)
{
  // From slack to all but taut. The longer one hangs nearly straight down at first.
  for (const auto &[length, surge] :
       {std::pair("53", "2 * sin(t / 200)"), {"57.5", "6.3 * sin(t / 600)^2"}})
  {
    const Case simulation = chain_with({{"Body/Surge", surge},
                                        {"End time", "1000"},
                                        {"Line/Length", length},
                                        {"Line/Friction", "0"}});
    const Line &line = simulation.setting().lines[0];
    double worst = 0;
    drive(simulation.setting(), 950, 1,
          [&](double time, const Kinematics &at, const Connections::OfLine &own)
          {
            const double exact = Catenary(line, ends_of(line, at)[1]).tension();
            if (time > 30)
              worst = std::max(worst, std::abs(own.tension / exact - 1));
          });
    EXPECT_LT(worst, 0.005) << length;
    RecordProperty(std::string("error_") + length, text(worst));
  }
}

TEST(Lines, HaveTheCatenarysStiffnessWhereverTheyTouchDown)
{
  const Case simulation = chain_with(
      {{"Body/Surge", "-1.5 * cos(t / 400)"}, {"End time", "1000"}, {"Line/Friction", "0"}});
  const Line &line = simulation.setting().lines[0];
  double last = 0, last_exact = 0;
  drive(simulation.setting(), 1000, 4,
        [&](double time, const Kinematics &at, const Connections::OfLine &own)
        {
          const double exact = Catenary(line, ends_of(line, at)[1]).tension();
          const double ratio =
              (own.tension - std::exchange(last, own.tension)) / (exact - last_exact);
          last_exact = exact;
          EXPECT_TRUE(time < 400 || std::abs(ratio - 1) < 0.03) << time << ' ' << ratio;
        });
}

TEST(Lines, SideBySideAreEachAsAlone)
{
  // They differ in their numbers of nodes, and fill more than one bundle.
  const Overrides motion{{"Body/Surge", "sin(t) * tanh(t / 5)^2"}, {"Basin/Depth", "12 + x / 200"}};
  const std::vector<Overrides> makes{
      {{"Anchor", "45"}, {"Length", "53"}},
      {{"Anchor", "5"}, {"Length", "93"}},
      {{"Anchor", "70, -4"}, {"Length", "28"}},
      {{"Anchor", "45"}, {"Length", "54"}, {"Clump positions", "44"}, {"Clump weight", "5000"}},
      {{"Anchor", "70"}, {"Length", "29"}}};
  const auto named = [&](const std::string &name, std::size_t index)
  {
    Overrides own =
        makes[index] + Overrides{{"Fairlead", "95, -3"}, {"Weight", "400"}, {"Stiffness", "2e7"}};
    for (Override &entry : own)
      entry.key = name + "/" + entry.key;
    return own;
  };
  Overrides all = motion;
  for (std::size_t index = 0; index < makes.size(); ++index)
    all = all + named(index == 0 ? "Line" : fmt::format("Line {}", index + 1), index);
  const Case together = chain_with(all);
  for (std::size_t index = 0; index < makes.size(); ++index)
  {
    const Case alone = chain_with(motion + named("Line", index));
    const Connections::OfLine one = drive(alone.setting(), 15, 0.01),
                              among = drive(together.setting(), 15, 0.01, {}, {}, index);
    EXPECT_NEAR(among.tensions.end / one.tensions.end, 1, 2e-3) << index;
    EXPECT_NEAR(among.anchor_tensions.end / one.anchor_tensions.end, 1, 5e-3) << index;
  }
}

TEST(Lines, OfTwoLikeSegmentsAreOne)
{
  const Case whole = chain_with({}), parts = chain_with({{"Line/Length", "40"},
                                                         {"Line/Segment 2/Length", "13"},
                                                         {"Line/Segment 2/Weight", "400"},
                                                         {"Line/Segment 2/Stiffness", "2e8"}});
  const Connections::OfLine one = connections_at_rest(whole.setting()).lines[0],
                            two = connections_at_rest(parts.setting()).lines[0];
  EXPECT_NEAR(two.tension / one.tension, 1, 5e-4);
  EXPECT_NEAR(two.anchor_tension / one.anchor_tension, 1, 1e-3);
}

TEST(Lines, CarryTheirBuoysAndClumps)
{
  const Case simulation = chain_with({{"Line/Anchor", "70, -4"},
                                      {"Line/Length", "27"},
                                      {"Line/Buoy positions", "8"},
                                      {"Line/Buoyancy", "1000"},
                                      {"Line/Clump positions", "18"},
                                      {"Line/Clump weight", "3000"}});
  const Setting &setting = simulation.setting();
  const auto [anchor, fairlead] =
      HangingLine(setting, 0)(ends_of(setting.lines[0], Kinematics(setting))).forces;
  EXPECT_NEAR(anchor[0] + fairlead[0], 0, 1e-2);
  EXPECT_NEAR(anchor[2] + fairlead[2], -(27 * 400 + 3000 - 1000), 1e-2);
}

TEST(Lines, LoseTensionToTheBedByFriction)
{
  const Case simulation = chain_with({{"Body/Surge", "1.5 * (1 - cos(t / 32)) / 2"},
                                      {"Line/Stiffness", "2e6"},
                                      {"Line/Friction", "0.4"}});
  const Connections::OfLine end = drive(simulation.setting(), 80, 0.5);
  const double lying = 53 + end.force[2] / 400;
  EXPECT_NEAR((-end.force[0] - end.anchor_tension) / (0.4 * 400 * lying), 1, 0.1);
}

TEST(Lines, SnapToTheSamePeakWhateverTheModelsStep)
{
  const Overrides storm{{"Body/Surge", "2.1 * sin(1.2 * t) * tanh(t / 5)^2"},
                        {"Body/Heave", "1.2 * cos(1.2 * t) * tanh(t / 5)^2"}};
  const Case fine = chain_with(storm + Overrides{{"Refinement", "3"}}), usual = chain_with(storm);
  const Interval exact = drive(fine.setting(), 30, 0.02).tensions;
  EXPECT_LT(exact.begin, 0.02 * exact.end);
  for (const double step : {0.02, 0.3, 2.})
    EXPECT_NEAR(drive(usual.setting(), 30, step).tensions.end / exact.end, 1, 0.05) << step;
}

/// Bergdahl, Palm, Eskilsson and Lindahl (2016) measured these peaks. The chain has the default
/// coefficients, and then those of their own model.
TEST(Lines, MeetTheChainThatWasTurnedInACircle)
{
  const Overrides theirs{{"Line/Drag coefficient", "2.5"},
                         {"Line/Axial drag coefficient", "0.5"},
                         {"Line/Added mass coefficient", "3.8"},
                         {"Line/Friction", "0.3"}};
  for (const auto &[period, measured, coefficients] : {std::tuple(1.25, 73.7, Overrides()),
                                                       {3.5, 51.5, {}},
                                                       {1.25, 73.7, theirs},
                                                       {3.5, 51.5, theirs}})
  {
    const std::string phase = fmt::format("({} * (t - tanh(t)))", 2 * M_PI / period);
    const Case simulation =
        chain_with(coefficients + Overrides{{"Basin/Length", "40"},
                                            {"Basin/Depth", "3"},
                                            {"Body/Left face", "32.5"},
                                            {"Body/Length", "1"},
                                            {"Body/Draft", "0.5"},
                                            {"Body/Surge", "0.2 * cos" + phase},
                                            {"Body/Heave", "-0.2 * sin" + phase},
                                            {"Line/Anchor", "0"},
                                            {"Line/Fairlead", "32.554, 0.3"},
                                            {"Line/Length", "33"},
                                            {"Line/Mass", "0.0818"},
                                            {"Line/Weight", "0.6996"},
                                            {"Line/Stiffness", "1e4"},
                                            {"Line/Diameter", "0.0022"}});
    Interval range{HUGE_VAL, 0};
    drive(simulation.setting(), 20, 0.02,
          [&](double time, const Kinematics &, const Connections::OfLine &own)
          {
            if (time > 10)
              range = {std::min(range.begin, own.tension), std::max(range.end, own.tension)};
          });
    EXPECT_NEAR(range.end / measured, 1, 0.1) << period;
    EXPECT_LT(range.begin, 0.1 * measured) << period;
    RecordProperty(fmt::format("peak_{}_{}", period, coefficients.size()), text(range.end));
  }
}

/// Low and Langley (2006) computed them, and others read them off their plots. One reading, at 1.3
/// s of the fifth case, is a slip: it lies 0.7 kN over its neighbours' mean, and 0.5 and 0.7 kN
/// over the same phase of the next two periods. The mean of those two stands for it.
TEST(Lines, MeetTheHangingLineThatIsMovedAndInWaves)
{
  const std::filesystem::path folder = shared_directory() / "data/low_langley_line";
  if (!std::filesystem::exists(folder))
    GTEST_SKIP() << folder << " is absent.";
  for (int index = 0; index < 6; ++index)
  {
    Overrides own{{"Model", "pot"},
                  {"Dimension", "3"},
                  {"Gravity", "9.807"},
                  {"Accuracy", "standard"},
                  {"Basin/Length", "400"},
                  {"Basin/Width", "400"},
                  {"Basin/Depth", "100"},
                  {"Body/Left face", "200"},
                  {"Body/Length", "40"},
                  {"Body/Near side", "180"},
                  {"Body/Width", "40"},
                  {"Body/Draft", "20"},
                  {"Line/Anchor", "100, 200, -55"},
                  {"Line/Fairlead", "200, 200, -5"},
                  {"Line/Length", "170"},
                  {"Line/Mass", "165"},
                  {"Line/Weight", "410.3"},
                  {"Line/Diameter", "0.396"},
                  {"Line/Stiffness", "5e8"},
                  {"Line/Drag coefficient", "1"},
                  {"Line/Axial drag coefficient", "0"}};
    if (index < 3)
      own.push_back({std::string("Body/") + rigid::titles[index],
                     "10 * sin(2 * pi * t / 27) * tanh(t / 10)^2"});
    const double period = index < 3 ? 27 : 10, start = index < 3 ? 54 : 60;
    const double heading = (index - 3) * M_PI / 4, k = 0.040281, frequency = 2 * M_PI / 10;
    const double phase = std::array{230, 165, 0}[index % 3] * M_PI / 180;
    const Sea waves = [&](double time, const Vector3 &point) -> WaterSample
    {
      const double angle =
          k * ((point[0] - 200) * std::cos(heading) + (point[1] - 200) * std::sin(heading)) -
          frequency * time + phase;
      const double size =
          5 * frequency * std::pow(std::tanh(time / period), 2) / std::sinh(100 * k);
      const double level = size * std::cosh(k * (point[2] + 100)) * std::cos(angle);
      return {{level * std::cos(heading), level * std::sin(heading),
               size * std::sinh(k * (point[2] + 100)) * std::sin(angle)},
              0};
    };

    const Case simulation = chain_with(own);
    std::vector<double> times, tensions;
    drive(
        simulation.setting(), start + 90, 0.25,
        [&](double time, const Kinematics &, const Connections::OfLine &line)
        {
          times.push_back(time - start);
          tensions.push_back(line.tension / 1000);
        },
        index < 3 ? Sea() : waves);
    const Profile computed = Profile::table(times, tensions);
    std::ifstream file(folder / fmt::format("case{}.csv", index + 1));
    double worst = -1, time = 0, tension = 0;
    for (char comma = 0; file >> time >> comma >> tension;)
    {
      const bool is_slip = index == 4 && std::abs(time - 1.3) < 0.05;
      worst = std::max(worst, std::abs(computed(time) - (is_slip ? 44.68 : tension)));
    }
    EXPECT_GE(worst, 0);
    EXPECT_LT(worst, 1) << "case " << index + 1;
    RecordProperty(fmt::format("case_{}", index + 1), text(worst));
  }
}

TEST(Lines, AnswerALowWaveAsTheirLinearResponseDoes)
{
  // A buoy floats at the surface, so the wave's level counts as well as its acceleration.
  const Case simulation = chain_with({{"Basin/Left end", "open"},
                                      {"Basin/Right end", "open"},
                                      {"Line/Anchor", "60, -8"},
                                      {"Line/Length", "40"},
                                      {"Line/Buoy positions", "20"},
                                      {"Line/Buoyancy", "14000"}});
  const Setting &setting = simulation.setting();
  const double frequency = 2 * M_PI / 10, amplitude = 1e-3;
  const response::IncidentWave wave(setting, {}, frequency, 0);
  const response::SwingingLine line(setting, 0);
  const Eigen::VectorXd no_drag = 0 * line.drags;
  const Complex linear =
      line.pull.cast<Complex>().dot(line(frequency, no_drag.data(), &wave).forces.col(6).tail<3>());

  Complex sum;
  drive(
      setting, 200, 0.05,
      [&](double time, const Kinematics &, const Connections::OfLine &own)
      { sum += time > 100.01 ? own.tension * std::polar(1e-3 / amplitude, frequency * time) : 0; },
      [&](double time, const Vector3 &point) -> WaterSample
      {
        const auto [shift, level] = wave.motion(point, 12);
        const Complex turn =
            std::polar(amplitude * std::pow(std::tanh(time / 20), 2), -frequency * time);
        const Complex rate = -imaginary * frequency * turn;
        return {{(rate * shift[0]).real(), 0, (rate * shift[2]).real()}, (turn * level).real()};
      });
  EXPECT_GT(std::abs(linear), 100);
  EXPECT_LT(std::abs(sum - linear), 0.02 * std::abs(linear)) << sum << ' ' << linear;
}

TEST(Lines, AreRefusedIfTheyCannotBe)
{
  const std::vector<std::pair<Overrides, std::vector<std::string>>> cases{
      {{{"Line/Mass", "4"}}, {"Line/Mass", "more in water than in air"}},
      {{{"Line/Buoy positions", "60"}, {"Line/Buoyancy", "1"}},
       {"Buoy positions", "not on the line"}},
      {{{"Line/Clump positions", "10"}}, {"Line/Clump weight", "one for each"}},
      {{{"Line/Segment 2/Length", "5"},
        {"Line/Segment 2/Weight", "0"},
        {"Line/Segment 2/Stiffness", "1e6"}},
       {"Segment 2/Mass", "needs a mass"}},
      {{{"Line/Anchor body", "Body"}}, {"Line/Anchor body", "Both ends"}}};
  for (const auto &entry : cases)
    EXPECT_TRUE(mentions(refusal_of([&] { chain_with(entry.first); }), entry.second));
}
} // namespace
} // namespace pontoon::testing
