// parameters.prm is in deal.II's format, so deal.II's own reader has to take it.

#include <pontoon/base/errors.h>

#include "driver/case_contents.h"
#include "input/text/text.h"
#include "support/jobs/job.h"
#include "support/paths.h"
#include "support/results.h"

#include <deal.II/base/parameter_handler.h>

#include <gtest/gtest.h>

#include <algorithm>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;

/// A handler that knows the case's keys, and no others, has to find the case's values.
void expect_deal_ii_to_read(const Case &simulation)
{
  const Case::Contents &contents = simulation.contents();
  const auto split = [](const std::string &key)
  {
    const std::vector<std::string_view> parts = text::split(key, "/");
    return std::pair(std::vector<std::string>(parts.begin(), parts.end() - 1),
                     std::string(parts.back()));
  };
  dealii::ParameterHandler handler;
  for (const auto &entry : contents.fingerprint)
  {
    const auto [path, name] = split(entry.first);
    for (const std::string &section : path)
      handler.enter_subsection(section);
    handler.declare_entry(name, "not read");
    for (std::size_t level = 0; level < path.size(); ++level)
      handler.leave_subsection();
  }
  ASSERT_NO_THROW(handler.parse_input_from_string(contents.parameters_text()))
      << contents.parameters_text();

  for (const auto &[key, value] : contents.fingerprint)
  {
    const auto [path, name] = split(key);
    const std::string found = handler.get(path, name);
    const auto file = std::find_if(contents.data_files.begin(), contents.data_files.end(),
                                   [&key = key](const DataFile &one) { return one.key == key; });
    if (file != contents.data_files.end())
      EXPECT_TRUE(contains(found, file->copy)) << key << " = " << found;
    else if (key != "Output/Directory")
    {
      // deal.II reads a tab as a space.
      std::string given = simulation.value(key);
      std::replace(given.begin(), given.end(), '\t', ' ');
      EXPECT_EQ(found, given) << key;
    }
  }
}

TEST(WrittenParameters, OfShippedAndRandomCasesAreReadByDealII)
{
  int n_read = 0;
  for (const auto &entry : fs::recursive_directory_iterator(source_directory() / "prm"))
    try
    {
      SCOPED_TRACE(entry.path());
      if (entry.path().extension() == ".prm")
        expect_deal_ii_to_read(Case::from_file(entry.path()));
      n_read += static_cast<int>(entry.path().extension() == ".prm");
    }
    catch (const InputError &)
    {
      // It needs laboratory data or ParaView, as ShippedCases.AllPassTheCheck makes sure.
    }
  EXPECT_GT(n_read, 15);
  for (unsigned int seed = 1; seed <= 9; ++seed)
    expect_deal_ii_to_read(Case::from_text(draw_job(seed, one_box()).text()));
}

TEST(WrittenParameters, WithAwkwardValuesAreReadByDealII)
{
  const ScratchDirectory scratch;
  for (const char *name :
       {"bed #2.csv", "l'été, \"1\".csv", "two  spaces.csv", "back\\", "a=b.csv"})
  {
    SCOPED_TRACE(name);
    write_atomically(scratch / name, "x,depth\n0,1\n45,1\n");
    expect_deal_ii_to_read(Case::from_file(source_directory() / "prm/paper/solitary.prm",
                                           {{"Basin/Depth file", scratch / name},
                                            {"Body/Draft", "if(x <= 22,\t0.3,  0.5)"},
                                            {"Gauges/Positions", "10;  20"},
                                            {"Output/Report", "No"}}));
  }
}
} // namespace
} // namespace pontoon::testing
