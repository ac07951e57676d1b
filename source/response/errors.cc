#include "response/errors.h"

#include "base/constants.h"

namespace pontoon::response
{
namespace
{
/// Errors that go as the square of the size are 0.8 times the change from the coarse mesh, and
/// meshes that gain whole cells may double that.
constexpr double safety = 1.6;

/// Of the largest column of a kind.
constexpr double negligible = 5e-4;

/// A phase counts where its amplitude has this share of the largest.
constexpr double least_for_phase = 0.1;

std::vector<double> largest_values(const Scan &scan)
{
  std::vector<double> largest(scan.readings[0][0].size());
  for (const auto &rows : scan.readings)
    for (const std::vector<Reading> &row : rows)
      for (std::size_t column = 0; column < row.size(); ++column)
        largest[column] = std::fmax(largest[column], std::abs(row[column].value));
  return largest;
}
} // namespace

std::vector<double> notable_sizes(const Scan &scan)
{
  const std::vector<Reading> &columns = scan.readings[0][0];
  std::vector<double> sizes = largest_values(scan);
  const auto kind_of = [](const Reading &reading)
  {
    return std::tuple(reading.group.empty() ? "radiation" : reading.group, reading.meaning.quantity,
                      reading.unit.find("/s") == std::string::npos);
  };
  std::map<std::tuple<std::string, Observable, bool>, double> largest;
  for (std::size_t i = 0; i < columns.size(); ++i)
    largest[kind_of(columns[i])] =
        std::max(largest[kind_of(columns[i])], sizes[i] / columns[i].lever);
  for (std::size_t i = 0; i < columns.size(); ++i)
    if (sizes[i] / columns[i].lever < negligible * largest[kind_of(columns[i])])
      sizes[i] = 0;
  return sizes;
}

std::vector<std::pair<std::string, double>> estimate_errors(const Scan &scan, const Samples &coarse,
                                                            const std::vector<std::size_t> &periods)
{
  const std::vector<double> largest = largest_values(scan);
  std::vector<double> changes(largest.size()), turns = changes, phases = changes;
  for (std::size_t heading = 0; heading < scan.headings.size(); ++heading)
    for (const std::size_t period : periods)
    {
      const std::vector<Reading> &own = scan.readings[heading][period],
                                 other =
                                     coarse.read(coarse.at(2 * pi / scan.periods[period]), heading);
      for (std::size_t i = 0; i < own.size(); ++i)
      {
        changes[i] = std::fmax(changes[i], std::abs(own[i].value - other[i].value));
        phases[i] = std::fmax(phases[i], std::abs(std::arg(own[i].value)));
        if (std::abs(own[i].value) > least_for_phase * largest[i])
          turns[i] = std::fmax(turns[i], std::abs(std::arg(other[i].value / own[i].value)));
      }
    }

  const auto bound = [&](double change, double size)
  { return size > 0 ? safety * change / size + coarse.solver().least_error : 0; };
  std::vector<std::pair<std::string, double>> errors;
  const std::vector<Reading> &columns = scan.readings[0][0];
  for (std::size_t i = 0; i < columns.size(); ++i)
    errors.emplace_back(columns[i].name, bound(changes[i], largest[i]));
  for (std::size_t i = 0; i < columns.size(); ++i)
    if (columns[i].kind == Reading::Kind::with_phase)
      errors.emplace_back(columns[i].name + "_phase", bound(turns[i], phases[i]));
  return errors;
}
} // namespace pontoon::response
