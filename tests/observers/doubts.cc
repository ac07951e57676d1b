// What a run says against its own figures, and that it says nothing against right ones.

#include "checks/findings.h"
#include "driver/closing_table.h"
#include "driver/summary_file.h"
#include "support/analytic_model.h"
#include "support/paths.h"
#include "support/results.h"
#include "support/running.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
Case paper(const Overrides &overrides)
{
  return Case::from_file(source_directory() / "prm/paper/solitary.prm", overrides);
}

/// Low regular waves on the paper's body, between open ends.
const Overrides regular{{"Wave/Type", "regular"},    {"Wave/Amplitude", "0.001"},
                        {"Wave/Period", "30"},       {"Basin/Left end", "open"},
                        {"Basin/Right end", "open"}, {"End time", "400"}};

bool warns_of(const Case &simulation, const std::string &words)
{
  return std::any_of(simulation.warnings().begin(), simulation.warnings().end(),
                     [&](const std::string &warning) { return contains(warning, words); });
}

TEST(Doubts, SpareThePapersCasesInPot)
{
  for (const auto &[amplitude, length, draft] :
       {std::tuple(0.4, 5., 0.5), {0.2, 5., 0.5}, {0.2, 1.25, 0.5}, {0.2, 5., 0.8}})
    EXPECT_EQ(doubts(checked_summary_of(paper({{"Wave/Amplitude", text(amplitude)},
                                               {"Body/Length", text(length)},
                                               {"Basin/Length", text(40 + length)},
                                               {"Body/Draft", text(draft)}}))),
              "");
}

TEST(Doubts, SpareLongWavesOnALongBody)
{
  for (const char *model : {"sgn", "sv"})
  {
    Case simulation = paper(regular + Overrides{{"Model", model}, {"Body/Length", "20"}});
    EXPECT_FALSE(warns_of(simulation, "Model = "));
    EXPECT_EQ(doubts(summary_of(std::move(simulation))), "");
  }
}

TEST(Doubts, NameShortWavesShortBodiesAndBoresBeforehandAndAfter)
{
  for (const auto &[change, key, words] :
       {std::tuple(Overrides{{"Wave/Period", "3"}}, "harmonic.transmission", "depths long"),
        {{{"Model", "sgn"}, {"Wave/Period", "7"}}, "harmonic.transmission", "depths long"},
        {{{"Body/Length", "0.3"}}, "harmonic.force_x", "Body is too short"},
        {{{"Wave/Amplitude", "0.2"}, {"Body/Left face", "38"}}, "bodies[0].runup_front", "bore"}})
  {
    Case simulation = paper(
        regular + Overrides{{"Model", "sv"}, {"Accuracy", "draft"}, {"End time", "300"}} + change);
    EXPECT_TRUE(warns_of(simulation, words)) << words;
    const Summary summary = summary_of(std::move(simulation));
    EXPECT_TRUE(contains(doubt(summary, key), words)) << doubts(summary);
    EXPECT_TRUE(contains(closing_table(summary, false), "Doubtful."));
    EXPECT_EQ(doubt(summary_from_json(summary_to_json(summary)), key), doubt(summary, key));
  }
}

TEST(Doubts, PassFromABodyToWhatHoldsIt)
{
  const Summary summary = summary_of(Case::from_file(
      source_directory() / "prm/cookbook/hinged_breakwater.prm",
      {{"Model", "sgn"}, {"Accuracy", "draft"}, {"Wave/Period", "7"}, {"End time", "40"}}));
  EXPECT_TRUE(contains(doubt(summary, "joints[0].max_force"), "long waves")) << doubts(summary);
}

TEST(Doubts, CountTheWayOfAnEchoFromTheWall)
{
  // It comes back as a bore in SV.
  const auto doubt_by = [](const char *end_time)
  {
    const Case tsunami = Case::from_text(R"(
      set Model = sv
      set Wave/Type = n wave
      set Wave/Wavelength = 920
      set Wave/Position = 1100
      set Wave/Amplitude = 0.7
      set Body/Left face = 2760
      set Body/Length = 21
      set Body/Draft = 10
      set Basin/Left end = open
      set Basin/Depth = min(52, max(20.4, 52 - (x - 2207) / 11))
      set Basin/Length = 3050)",
                                         {{"End time", end_time}});
    const Summary summary = summary_of(tsunami.with({}));
    EXPECT_GT(figure(summary, "bodies[0].runup_front"), 0.7);
    return doubt(summary, "bodies[0].runup_front");
  };
  EXPECT_EQ(doubt_by("120"), "");
  EXPECT_NE(doubt_by("172"), "");
}

TEST(Doubts, NameASillButNotALoneStep)
{
  const auto over = [](const char *bed)
  {
    return checked_summary_of(Case::from_text(R"(
set Model = sv
set End time = 300
set Basin/Length = 400
set Basin/Left end = open
set Basin/Right end = open
set Wave/Type = regular
set Wave/Amplitude = 0.001
set Wave/Period = 25)",
                                              {{"Basin/Depth", bed}}));
  };
  EXPECT_TRUE(
      contains(doubt(over("if(abs(x - 200) < 35, 3, 10)"), "harmonic.reflection"), "differs"));
  EXPECT_EQ(doubt(over("if(x > 200, 3, 10)"), "harmonic.reflection"), "");
}

TEST(Doubts, NameThePeakOfAShock)
{
  const Summary summary =
      summary_of(paper({{"Model", "sv"}, {"Body/Left face", "35"}, {"End time", "30"}}));
  EXPECT_TRUE(contains(doubt(summary, "bodies[0].max_force_x"), "shock")) << doubts(summary);
  EXPECT_FALSE(
      contains(doubts(summary_of(paper({{"Model", "sv"}, {"Wave/Amplitude", "0.05"}}))), "shock"));
}

TEST(Doubts, NameAResonanceThatNothingDamps)
{
  // The water in a gap of 0.25 swings on that under the body, at a period near 10.
  const Overrides gap{
      {"Basin/Right end", "wall"}, {"Basin/Length", "25.25"}, {"Accuracy", "draft"}};
  const Overrides ideal{{"Body/Drag coefficient", "0"}}, tuned{{"Wave/Period", "11"}};
  const Summary resonant = summary_of(paper(regular + gap + tuned + ideal));
  const Overrides low{{"Wave/Amplitude", "1e-4"}};
  EXPECT_TRUE(contains(
      doubt(summary_of(paper(regular + gap + tuned + low)), "bodies[0].runup_back"), "guess"));
  const Overrides hardly_any{{"Body/Drag coefficient", "1e-6"}};
  EXPECT_TRUE(
      contains(doubt(summary_of(paper(regular + gap + tuned + hardly_any)), "bodies[0].runup_back"),
               "too little"));
  EXPECT_TRUE(contains(doubt(resonant, "bodies[0].runup_back"), "resonates")) << doubts(resonant);
  EXPECT_TRUE(contains(doubt(resonant, "gauges[2].max_level"), "resonates")) << doubts(resonant);
  EXPECT_TRUE(contains(hint(resonant, "harmonic.transmission"), "does not apply"));
  EXPECT_EQ(doubts(summary_of(paper(regular + gap))), "");

  const Overrides spar{{"Body/Motion", "free heave"},
                       {"Body/Length", "0.3"},
                       {"Wave/Period", "5.2"},
                       {"Accuracy", "draft"},
                       {"End time", "200"}};
  for (const char *damper : {"0", "1e-6"})
    EXPECT_TRUE(contains(
        doubt(summary_of(paper(regular + spar + ideal + Overrides{{"Body/Damper", damper}})),
              "bodies[0].max_heave"),
        "Damper"));
}

TEST(Doubts, NameAResonanceInRoll)
{
  const auto roll_at = [](const char *period)
  {
    return doubt(summary_of(Case::from_text(R"(
      set Model = linear
      set Dimension = 3
      set Accuracy = draft
      set End time = 400
      subsection Basin
        set Length = 100
        set Width = 100
        set Depth = 40
        set Left end = open
        set Right end = open
        set Sides = open
      end
      subsection Body
        set Left face = 30
        set Length = 40
        set Width = 16
        set Draft = 5
        set Motion = free
        set Freedom = roll
        set Centre height = -1
        set Gyration radius = 6, 11, 11
        set Drag coefficient = 0
      end
      subsection Wave
        set Type = regular
        set Amplitude = 0.01
        set Heading = 80
      end)",
                                            {{"Wave/Period", period}})),
                 "bodies[0].max_roll");
  };
  EXPECT_TRUE(contains(roll_at("8.5"), "resonates in roll"));
  EXPECT_FALSE(contains(roll_at("20"), "resonates"));
}

TEST(Doubts, PassFromThePeaksToTheExtremeThatIsFittedToThem)
{
  Summary summary;
  for (const std::size_t line : {0, 1})
  {
    const Place place{Place::line, line};
    summary.set(Figure::named("max_tension", "N",
                              {Observable::tension, place, Statistic::extreme, Role::main}),
                2);
    summary.set(Figure::named("extreme_tension", "N",
                              {Observable::tension, place, Statistic::expected_extreme}),
                3);
  }
  summary.doubt("lines[1].max_tension", "It snapped.");
  summary.doubt("lines[1].extreme_tension", "It is rare.");
  inherit_doubts(summary);
  EXPECT_EQ(doubt(summary, "lines[0].extreme_tension"), "");
  EXPECT_EQ(doubt(summary, "lines[1].extreme_tension"), "It is rare. It snapped.");
}

/// Over the figure itself.
double relative_error(const Summary &summary, const std::string &key)
{
  for (const Figure &entry : summary.figures)
    if (entry.key == key && entry.error && entry.value)
      return *entry.error / *entry.value;
  return std::nan("");
}

TEST(Errors, HoldTheCreepOfAHarmonicFigure)
{
  const auto with_growth = [](const char *growth)
  {
    return relative_error(
        checked_summary_of(analytic_case(regular + Overrides{{"Wave/Period", "7.3"},
                                                             {"Analytic/Error", "1e-4"},
                                                             {"Analytic/Growth", growth}})),
        "harmonic.incident_amplitude");
  };

  // That of eleven periods.
  EXPECT_NEAR(with_growth("0.0005") - with_growth("0"), 0.0005 * 7.3 * 11, 0.005);
}

TEST(Errors, OfAnAnalysisAreDoubtedPastATenth)
{
  Summary summary;
  summary.set("figure", 2);
  add_error(summary, "figure", 0.15, 0, "It creeps.");
  add_error(summary, "figure", 0.25, 3, "It is small.");
  add_error(summary, "figure", 0.25, 0, "It beats.");
  EXPECT_EQ(doubt(summary, "figure"), "It beats.");
  EXPECT_DOUBLE_EQ(relative_error(summary, "figure"), 0.325);
}

TEST(Budgets, AddWhatTheyLackToTheErrors)
{
  const Summary summary = checked_summary_of(analytic_case(
      {{"Analytic/Error", "1e-4"}, {"Analytic/Fault", "loss"}, {"Analytic/Fault time", "21"}}));
  EXPECT_EQ(summary.status, Status::finished);
  EXPECT_TRUE(contains(summary.notes.back(), "off by 8.0%")) << summary.notes.back();
  EXPECT_NEAR(relative_error(summary, "bodies[0].runup_front"), 0.04, 0.003);
  EXPECT_EQ(doubts(summary), "");
}

TEST(Budgets, StopALateErrorInAnOpenBasin)
{
  const Summary summary =
      summary_of(analytic_case(regular + Overrides{{"End time", "2000"},
                                                   {"Analytic/Fault", "loss"},
                                                   {"Analytic/Fault time", "1980"}}));
  EXPECT_EQ(summary.status, Status::stopped);
}

TEST(Budgets, StopAModelWithBoresOnlyIfItCountsItsLosses)
{
  const Overrides loss{
      {"Analytic/Fault", "loss"}, {"Analytic/Smooth", "false"}, {"End time", "40"}};
  EXPECT_EQ(summary_of(analytic_case(loss)).status, Status::finished);
  EXPECT_EQ(summary_of(analytic_case(loss + Overrides{{"Analytic/Removed", "0.01"}})).status,
            Status::stopped);
}

TEST(Impulse, IsTheGreatestBetweenAnyTwoTimes)
{
  // The force is 0.8 sech^2((9.97 - t) / 2).
  EXPECT_NEAR(figure(summary_of(analytic_case()), "bodies[0].max_impulse_x"),
              1.6 * (std::tanh(9.97 / 2) + std::tanh(15.03 / 2)), 1e-6);
  EXPECT_TRUE(contains(hint(summary_of(analytic_case(regular)), "bodies[0].max_impulse_x"),
                       "does not apply"));

  // On a real body the force turns, and its impulse comes back.
  const ScratchDirectory scratch;
  Case simulation = paper({{"Output/Directory", scratch.path()}, {"Output/Field interval", "0"}});
  const Summary summary = run(simulation);
  auto forces = read_columns(scratch / "forces.csv");
  std::vector<double> totals{0};
  for (const double force : forces["body1_force_x"])
    totals.push_back(totals.back() + force * forces["time"].at(1));
  const auto [least, most] = std::minmax_element(totals.begin(), totals.end());
  EXPECT_LT(totals.back(), 0.9 * *most);
  EXPECT_NEAR(figure(summary, "bodies[0].max_impulse_x") / (*most - *least), 1, 1e-3);
}

TEST(StoppedRun, GivesAllItsExtremesAsLowerBounds)
{
  const Summary whole =
      summary_of(analytic_case({{"Body/Motion", "free heave"}, {"End time", "35"}}));
  for (int time = 1; time < 30; time += 2)
  {
    const Summary summary = summary_of(analytic_case({{"Body/Motion", "free heave"},
                                                      {"End time", "35"},
                                                      {"Analytic/Fault", "range"},
                                                      {"Analytic/Fault time", text(time)}}));
    for (const Figure &entry : whole.figures)
    {
      if (entry.meaning.statistic != Statistic::extreme || entry.value.value_or(0) <= 1e-3 ||
          (entry.key == "reflected_amplitude" && !summary[entry.key] && time < 14))
        continue;
      const bool is_least = entry.meaning.quantity == Observable::clearance;
      EXPECT_LE((is_least ? -1 : 1) * (figure(summary, entry.key) - *entry.value), 1e-5)
          << entry.key << " at " << time;
      EXPECT_TRUE(contains(doubt(summary, entry.key), is_least ? "upper bound" : "lower bound"))
          << entry.key;
    }
  }
}

TEST(Doubts, GoByAFiguresMeaningAndNotByItsKey)
{
  Summary summary;
  summary.set("bodies[0].max_force_drift", 2, "N");
  summary.set(Figure::named("pull", "N",
                            {Observable::load, {Place::body, 1}, Statistic::extreme, Role::main}),
              30);
  summary.set(
      Figure::named("max_cells", "", {Observable::cost, {}, Statistic::none, Role::bookkeeping}),
      5);
  EXPECT_EQ(headline_keys(summary), std::vector<std::string>{"bodies[1].pull"});
  EXPECT_EQ(figure_scale(summary.figures[0], summary), 3);

  doubt_early_end(summary);
  EXPECT_TRUE(contains(doubt(summary, "bodies[0].max_force_drift"), "only a part"));
  EXPECT_TRUE(contains(doubt(summary, "bodies[1].pull"), "lower bound"));
  EXPECT_EQ(doubt(summary, "max_cells"), "");
}
} // namespace
} // namespace pontoon::testing
