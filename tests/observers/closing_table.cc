// The screen that ends a run, and the words and digits of its figures.

#include "driver/closing_table.h"
#include "driver/figure_names.h"
#include "support/paths.h"
#include "support/results.h"
#include "support/running.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
TEST(ClosingTable, HasNoMoreDigitsThanAreKnown)
{
  EXPECT_EQ(with_error(0.39234, 0.0031), "0.392 ± 0.004");
  EXPECT_EQ(with_error(0.39234, 0.004), "0.392 ± 0.004");
  EXPECT_EQ(with_error(0.39234, 0.00121), "0.3923 ± 0.0013");
  EXPECT_EQ(with_error(0.39234, 0.00195), "0.392 ± 0.002");
  EXPECT_EQ(with_error(61234, 770), "61200 ± 800");
  EXPECT_EQ(with_error(-0.0001, 0.03), "0.00 ± 0.03");
  EXPECT_EQ(with_error(1.23456e-9, 3e-12), "1.235e-09 ± 3e-12");
}

TEST(ClosingTable, NamesFiguresByTheirParts)
{
  const std::map<std::string, std::string> expected{
      {"lines[1].max_tension", "Line 2: largest tension"},
      {"bodies[0].extreme_force_x_error", "Expected extreme horizontal force, standard error"},
      {"bodies[0].hulls[1].max_force_z", "Hull 2: largest vertical force"},
      {"gauges[11].significant_height", "G12: Hm0"},
      {"joints[0].angle_amplitude", "Joint 1: angle amplitude"},
      {"harmonic.pitch", "Pitch per amplitude"},
      {"a_plugins_own", "A plugins own"}};
  for (const auto &[key, name] : expected)
    EXPECT_EQ(plain_names({key}).at(key), name);
  EXPECT_EQ(plain_names({"bodies[0].max_heave", "bodies[1].max_heave"}).at("bodies[0].max_heave"),
            "Body 1: highest heave");
}

TEST(ClosingTable, FitsAScreenAndHasTheTightestOfManyLines)
{
  Summary summary;
  for (std::size_t line = 0; line < 40; ++line)
  {
    Figure tension =
        Figure::named("max_tension", "N",
                      {Observable::tension, {Place::line, line}, Statistic::extreme, Role::main});
    tension.error = 2e4;
    summary.set(tension, line == 32 ? 2.5e6 : 1e5);
  }
  summary.set(
      Figure::named("max_pitch", "rad",
                    {Observable::displacement, {Place::body}, Statistic::extreme, Role::main, 4}),
      0.1);
  summary.notes.assign(3, std::string(70, 'a') + ' ' + std::string(70, 'b'));
  const std::string table = closing_table(summary, true);
  EXPECT_LE(std::count(table.begin(), table.end(), '\n'), 21) << table;
  for (const char *words : {"Line 33: largest tension", "2.50 ± 0.02", "MN", "5.73", "deg"})
    EXPECT_TRUE(contains(table, words)) << words << '\n' << table;
  EXPECT_TRUE(contains(table_of_keys(summary, true), "lines[39].max_tension"));
}

TEST(ClosingTable, HasTheGaugesOfAFlumeThatHasNothingElse)
{
  const std::string table =
      closing_table(summary_of(Case::from_file(
                        source_directory() / "prm/paper/bare_wall.prm",
                        {{"Accuracy", "draft"}, {"Gauges/Positions", "1, 2, 3, 4, 5, 6, 7, 8"}})),
                    false);
  EXPECT_TRUE(contains(table, "Run-up on the right wall") && contains(table, "G8: highest level"))
      << table;
}
} // namespace
} // namespace pontoon::testing
