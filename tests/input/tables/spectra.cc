#include "input/tables/spectrum_table.h"
#include "support/refusal.h"

#include <fmt/core.h>

#include <cmath>

namespace pontoon::testing
{
namespace
{
Table spectrum_from(const std::string &bytes)
{
  return parse_spectrum(bytes, "sea.txt", {"Column", {}, {"s"}, Quantity::other}, {"Start time"},
                        9.81);
}

TEST(Spectrum, IsReadFromDatawellsShares)
{
  // A triangle of 2.5 m^2/Hz over 0.2 Hz, so Hm0 = 2.
  std::string bytes = "3\n200.0\n5.9\n2.5000E+00\n20.00\n12.00\n6\n0.1\n0.1\n0.1\n100.0\n60.0\n";
  for (int i = 0; i <= 20; ++i)
    bytes += fmt::format("{:.3f},{:.4E},270.0,30.0,0.10,2.00\r\n", 0.05 + 0.01 * i,
                         1 - std::abs(i - 10) / 10.);
  const Table table = spectrum_from(bytes);
  double variance = 0;
  for (const double density : table.values)
    variance += 0.01 * density;
  EXPECT_NEAR(4 * std::sqrt(variance), 2, 1e-9);
  EXPECT_TRUE(
      mentions(refusal_of([&] { spectrum_from(bytes + "0.26,0.1"); }), {"sea.txt:34", "Datawell"}));
}

TEST(Spectrum, IsNoFileOfDirectionsOrOfAnotherFormat)
{
  for (const auto &[text, cause] :
       {std::pair{"#YY MM DD hh mm r1_1 (freq_1)\n2020 03 01 02 40 0.40 (0.033) 0.43 (0.037)\n",
                  "directions"},
        {"#YY MM DD hh mm alpha1_1 (freq_1)\n2020 03 01 02 40 272.0 (0.033) 268.0 (0.037)\n",
         "directions"},
        {"#YY MM DD hh mm .0200 .0325\n2020 03 01 02 40 59 84\n", "directions"},
        {"SWAN   1\nLOCATIONS\n1\n0.0 0.0\nAFREQ\n2\n0.1\n0.2\nQUANT\n3\n0.5 270 30\n0.2 270 30\n",
         "SWAN"},
        {"Epoch Time,f_0,f_1,varianceDensity_0,varianceDensity_1\n1,0.1,0.2,3,1\n2,0.1,0.2,2,1\n",
         "Spotter"},
        {"#year,month,day,hour,min,sec,milisec,dof,0.1,0.2\n2020,3,1,0,0,0,0,27,3,1\n", "Spotter"}})
    EXPECT_TRUE(mentions(refusal_of([bytes = text] { spectrum_from(bytes); }), {"sea.txt", cause}));
}
} // namespace
} // namespace pontoon::testing
