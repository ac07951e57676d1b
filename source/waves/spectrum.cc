#include <pontoon/base/errors.h>

#include "base/constants.h"
#include "input/parameters/remarks.h"
#include "input/tables/spectrum_table.h"
#include "waves/sea.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// A sea whose spectrum is a table of frequency, in cycles, and the density of the level's
/// variance.
class TabledSea : public Sea, public Remarking
{
public:
  void declare(Parameters &parameters) override
  {
    parameters.add(
        "Wave/File", file,
        "A table of frequency in Hz and spectral density in m^2/Hz, or a spectral file of NDBC's.");
    parameters.add(column.key, column.choice,
                   "The table's column of densities: a name in its header, or a number from 1. By "
                   "default the one named 'density' or 'S', or else the second.");
    parameters.add(when.key, when.text,
                   "In a file with a spectrum in each row: the date and time of the one to use. By "
                   "default the highest sea.");
    Sea::declare(parameters);
  }

  void prepare(const Setting &setting) override
  {
    if (file.empty())
      throw InputError("Wave/File", "It is not set. Name a table of frequency and density.");
    const Table table = read_spectrum(file, column, when, setting.gravity, "Wave/File");
    remarks.add_table("Wave/File", table);
    spectrum = Profile::table(table.x, table.values);
    tabled = {table.x.front(), table.x.back()};

    constexpr int n = 20'000;
    const double step = tabled.length() / n;
    std::vector<double> variances{0};
    for (int i = 0; i < n; ++i)
      variances.push_back(variances.back() + step * spectrum(tabled.begin + (i + 0.5) * step));
    const auto quantile = [&](double share)
    {
      const auto above =
          std::upper_bound(variances.begin(), variances.end(), share * variances.back());
      return 2 * pi * (tabled.begin + step * (above - variances.begin()));
    };

    const auto highest = std::max_element(table.values.begin(), table.values.end());
    const double peak = std::max(2 * pi * table.x[highest - table.values.begin()], quantile(0.01));
    const Interval band{quantile(1e-4), quantile(0.99)};
    const double end = shortest_period ? 1 / *shortest_period : band.end / (2 * pi);
    const double variance = variances[std::clamp<double>((end - tabled.begin) / step, 1, n)];
    set_shape(setting, {4 * std::sqrt(variance), peak, band, {quantile(0.03), quantile(0.95)}},
              "Wave/File", "Wave/File");
    remarks.tables.push_back(
        {"Wave/File",
         fmt::format("Hm0 = {:.4g} of the table's {:.4g} enters, with a peak period of {:.4g}",
                     4 * std::sqrt(variance), 4 * std::sqrt(variances.back()), 2 * pi / peak)});
  }

private:
  double density(double frequency) const override
  {
    return tabled.contains(frequency / (2 * pi)) ? spectrum(frequency / (2 * pi)) : 0;
  }

  std::filesystem::path file;
  ColumnRequest column{"Wave/Column",
                       {},
                       {"density", "spectral density", "s", "spectrum", "energy", "e"},
                       Quantity::other};
  Moment when{"Wave/Start time"};
  Profile spectrum;
  Interval tabled;
};
} // namespace

PONTOON_REGISTER(
    TabledSea, "spectrum",
    "An irregular sea with the spectrum of a table that enters through the open left end.");
} // namespace pontoon
