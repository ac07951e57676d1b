#include "input/tables/table.h"
#include "input/text/text.h"
#include "support/refusal.h"
#include "support/savings.h"

#include <fmt/core.h>

namespace pontoon::testing
{
namespace
{
Table record_from(const std::string &bytes, const std::string &start = "auto",
                  const std::string &end = "auto")
{
  TableRequest request = record_request();
  request.length_unit = 1;
  request.start.text = start;
  request.end.text = end;
  return parse_table(bytes, "gauge.txt", request);
}

constexpr double levels[] = {0.125, 0.5, 0.25, -0.375, -0.75, -0.25, 0.375, 0.625};

/// Eight rows, six minutes apart from 23:36 on 30 April 2021. The pattern takes {0} month, {1} day,
/// {2} hour, {3} minute, {4} the level in metres, {5} in feet, {6} in mm, {7} the row, and
/// {8} seconds.
std::string rows_like(const std::string &pattern)
{
  std::string rows;
  for (int row = 0; row < 8; ++row)
  {
    const bool is_may = row >= 4;
    rows += fmt::format(fmt::runtime(pattern + '\n'), is_may ? 5 : 4, is_may ? 1 : 30,
                        is_may ? 0 : 23, (36 + 6 * row) % 60, levels[row], levels[row] / 0.3048,
                        1000 * levels[row], row, 360 * row);
  }
  return rows;
}

struct Form
{
  std::string header, row;

  /// What the one warning says, if there is one.
  std::string warning = {};
};

void expect_the_record(const Form &form)
{
  const std::string bytes = form.header + rows_like(form.row);
  SCOPED_TRACE(bytes);
  Table table;
  ASSERT_EQ(refusal_of([&] { table = record_from(bytes); }), "(it was accepted)");
  ASSERT_EQ(table.x.size(), 8U);
  for (std::size_t row = 0; row < 8; ++row)
  {
    ASSERT_NEAR(table.x[row] - table.x[0], 360. * row, 1e-6);
    ASSERT_NEAR(table.values[row], levels[row], 1e-5);
  }
  EXPECT_EQ(table.warnings.size(), form.warning.empty() ? 0U : 1U) << text::join(table.warnings);
  EXPECT_TRUE(mentions(text::join(table.warnings), {form.warning}));
}

TEST(Record, IsReadAsTheServicesWriteIt)
{
  const std::string iso = "2021-{0:02}-{1:02}T{2:02}:{3:02}:00Z";
  const Form forms[] = {
      // DART
      {"#YY  MM DD hh mm ss T   HEIGHT\n#yr  mo dy hr mn  s -      m\n",
       "2021 {0:02} {1:02} {2:02} {3:02} 00 1 {4:8.3f}"},
      // NOAA's tide gauges: from their pages, their API, their text listing, and through IOOS
      {"\"Date\",\"Time (GMT)\",\"Predicted (ft)\",\"Preliminary (ft)\",\"Verified (ft)\"\n",
       R"("2021/{0:02}/{1:02}","{2:02}:{3:02}","0.{7}11","-","{5:.5f}")"},
      {"Date,Time (LST/LDT),Predicted (m),Preliminary (m),Verified (m)\n",
       "2021/{0:02}/{1:02},{2:02}:{3:02},0.{7}11,{4},-"},
      {"Date Time, Water Level, Sigma, O or I (for verified), F, R, L, Quality \n",
       "2021-{0:02}-{1:02} {2:02}:{3:02},{4},0.003,0,0,0,0,v", "feet or metres"},
      {"Station Date     Time  Level\nUnits: Feet\n------- -------- ----- -------\n",
       "9990001 2021{0:02}{1:02} {2:02}:{3:02} {5:.5f}"},
      {"station_id,\"latitude (degree)\",\"longitude (degree)\",date_time,"
       "\"water_surface_height_above_reference_datum (m)\",\"vertical_position (m)\"\n",
       "urn:x:1,41.5,-71.25," + iso + ",{4},1.064", "column 5"},
      // ERDDAP
      {"time,sea_level\nUTC,millimeters\n", iso + ",{6}"},
      // With no header, and with the day of the year in front
      {"", "2021,{0},{1},{2},{3},{4}"},
      {"", "120.{7}1 2021 {0} {1} {2} {3} 0 {4}"},
      // Loggers and spreadsheets
      {"\"TOA5\",\"Pier\",\"CR1000\"\n\"TIMESTAMP\",\"RECORD\",\"WG1\"\n\"TS\",\"RN\",\"mm\"\n"
       "\"\",\"\",\"Smp\"\n",
       "\"2021-{0:02}-{1:02} {2:02}:{3:02}:00\",{7},{6}"},
      {"Time (UTC)\trad(m)\n", "2021-{0:02}-{1:02} {2:02}:{3:02}:00\t{4}"},
      {"Datum;Uhrzeit;Pegel [mm]\n", "{1:02}.{0:02}.2021;{2:02}:{3:02};{6}"},
      {"when,level\n", "{1}/{0}/2021 {2}:{3:02},{4}"},
      {"when,level\n", "{0}/{1}/21 {2}:{3:02},{4}"},
      {"clock level\n", "{2:02}:{3:02}:00 {4}"}};
  for (const Form &form : forms)
    expect_the_record(form);
}

TEST(Record, TakesPreliminaryLevelsWhereNoneAreVerified)
{
  const std::string verified = rows_like("2021/{0:02}/{1:02},{2:02}:{3:02},9.{7},{4}"),
                    preliminary = rows_like("2021/{0:02}/{1:02},{2:02}:{3:02},{4},-");
  const Table table = record_from("Date,Time (GMT),Preliminary (m),Verified (m)\n" +
                                  verified.substr(0, verified.find("2021/05")) +
                                  preliminary.substr(preliminary.find("2021/05")));
  EXPECT_EQ(table.values, std::vector<double>(std::begin(levels), std::end(levels)));
  EXPECT_EQ(text::join(table.warnings), "");
}

TEST(Record, TellsItsTimeFromACounter)
{
  const Form forms[] = {
      {"\"TIME\",\"RECORD\",\"WG1\"\n\"s\",\"RN\",\"m\"\n\"\",\"\",\"Smp\"\n", "{8},{7},{4}"},
      {"timestamp,sample,level\n", "2021-{0:02}-{1:02} {2:02}:{3:02}:00.00,{7},{4}"},
      {"Scan,Elapsed time (h),WG1 (probe A) [mm]\n", "{7},0.{7},{6}"},
      {"", "{7} {8} {4}", "counts its rows"}};
  for (const Form &form : forms)
    expect_the_record(form);
}

TEST(Record, TakesItsPartByDateClockOrNumber)
{
  const std::string bytes = rows_like("2021-{0:02}-{1:02} {2:02}:{3:02},{4}");
  for (const auto &[start, end] :
       {std::pair{"2021-04-30 23:48", "1 May 2021 00:06"}, {"23:48", "0:06"}, {"720", "1800"}})
  {
    const Table table = record_from(bytes, start, end);
    EXPECT_EQ(table.start, 720) << start;
    EXPECT_EQ(table.end, 1800) << end;
  }
  EXPECT_TRUE(mentions(refusal_of([&] { record_from(bytes, "2021-06-01"); }),
                       {"from 2021-04-30 23:36:00 to 2021-05-01 00:18:00"}));
  EXPECT_TRUE(mentions(refusal_of([&] { record_from(bytes, "noon"); }), {"'noon' is no time"}));
  EXPECT_TRUE(
      mentions(refusal_of([] { record_from("1700000100,0\n1700000100.5,1", "1700000000"); }),
               {"from 1700000100 to 1700000100.5"}));
}

TEST(Record, ReadsOpenDatesSoThatTheyLieClosestTogether)
{
  const std::string bytes = "4/5/2021 10:00,0\n4/5/2021 10:06,1\n";
  EXPECT_EQ(record_from(bytes, "2021-05-04 10:00").start, 0);
  EXPECT_EQ(record_from(bytes, "2021-04-05 10:00").start, 0);
  EXPECT_EQ(record_from("4/5/2021 23:00,0\n5/5/2021 1:00,1\n").x.back(), 7200);
}

TEST(Record, AsksWhetherASpreadsheetsNumbersAreDays)
{
  const std::string rows = "44316.5,0\n44316.53125,1\n";
  EXPECT_TRUE(mentions(text::join(record_from(rows).warnings), {"[days]"}));
  const Table table = record_from("time (days since 1899-12-30),level\n" + rows);
  EXPECT_EQ(table.end - table.start, 2700);
  EXPECT_TRUE(table.warnings.empty());
}

TEST(Record, MindsFlawsOnlyInThePartInUse)
{
  const std::string sound = rows_like("{8},{4}");
  for (const std::string &bytes : {"-360,nan\n" + sound, "0,0.3\n" + sound, sound + "2880,0.1e",
                                   sound + "100,0.2", "-720,1\nprobe cleaned\n" + sound})
  {
    const Table table = record_from(bytes, "360", "2160");
    EXPECT_EQ(table.end, 2160) << bytes;
    EXPECT_EQ(text::join(table.warnings), "") << bytes;
  }
  for (const auto &[flaw, cause] :
       {std::pair{"1080,0.x", "'0.x'"}, {"720,0.3", "different values"}, {"400,0.3", "turns back"}})
  {
    const std::string bytes = replace_all(sound, "1080,-0.375", flaw);
    EXPECT_TRUE(
        mentions(refusal_of([&] { record_from(bytes, "360", "2160"); }), {"gauge.txt:4", cause}));
  }
}

TEST(Record, NamesItsHolesButNoChangeOfInterval)
{
  const std::string sound = rows_like("{8},{4}");
  for (const std::string gap : {"", "NaN", "MM", "99.00", "-99.9", "9999.000", "-32767", "1e20"})
  {
    const Table table = record_from(replace_all(sound, "-0.375", gap));
    EXPECT_EQ(table.x.size(), 7U) << gap;
    EXPECT_TRUE(mentions(text::join(table.warnings), {"gauge.txt:4", "bridged"})) << gap;
  }
  EXPECT_TRUE(mentions(text::join(record_from(sound + "9000,0\n9360,1\n9720,0\n").warnings),
                       {"gauge.txt:9", "hole from 2520 to 9000"}));
  EXPECT_EQ(
      text::join(
          record_from(sound +
                      "2535,0\n2550,1\n2565,0\n2580,1\n3465,1\n4365,0\n5265,1\n6165,0\n7065,0\n")
              .warnings),
      "");
}

TEST(Record, NamesASpikeButNoShortWave)
{
  std::string spiked, zigzag;
  for (int row = 1; row <= 40; ++row)
  {
    spiked += fmt::format("{},{}\n", row, row == 17 ? -2 : 0.05 * row);
    zigzag += fmt::format("{},{}\n", row, row % 2);
  }
  EXPECT_TRUE(mentions(text::join(record_from(spiked).warnings), {"gauge.txt:17", "leaps"}));
  EXPECT_TRUE(record_from(spiked, "20").warnings.empty());
  EXPECT_TRUE(record_from(zigzag).warnings.empty());
}

TEST(Record, IsNoBuoysStatistics)
{
  const std::string bytes = "#YY  MM DD hh mm WDIR WSPD  WVHT   DPD\n"
                            "#yr  mo dy hr mn degT  m/s     m   sec\n" +
                            rows_like("2021 {0:02} {1:02} {2:02} {3:02} 270 5.0 1.5 9.1");
  EXPECT_TRUE(mentions(refusal_of([&] { record_from(bytes); }), {"statistics", "jonswap"}));
}
} // namespace
} // namespace pontoon::testing
