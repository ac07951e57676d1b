#include "input/tables/no_data.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// No length is this large, and the codes of floating-point formats are larger.
constexpr double beyond_any_length = 1e9;

/// NDBC's codes begin at 99. But a bed may well end at such a depth, and an outline is too short to
/// tell a large number from a code.
double least_code(const TableRequest &request, bool is_negative, bool is_at_end)
{
  if (request.x.quantity == Quantity::time)
    return 99;
  if (request.is_outline)
    return is_negative ? 999 : HUGE_VAL;
  if (is_negative)
    return is_at_end ? 999 : 99;
  return is_at_end ? 8888 : 999;
}

bool looks_like_code(double size)
{
  if (size == 32767 || size == 32768 || size == 65535 || size == 8888)
    return true;

  // 99, 999.9, 9999.99, ...
  const double power = std::pow(10, std::ceil(std::log10(size)));
  for (const double lack : {1., 0.1, 0.01, 0.001, 0.0001})
    if (std::abs(power - lack - size) < 1e-3 * lack)
      return true;
  return false;
}
} // namespace

std::vector<std::size_t> no_data_rows(const std::vector<double> &values,
                                      const TableRequest &request)
{
  std::vector<std::size_t> suspects, sound;
  double least = HUGE_VAL, most = -HUGE_VAL, greatest_step = 0;
  for (std::size_t row = 0; row < values.size(); ++row)
  {
    const double value = values[row], size = std::abs(value);
    const bool is_at_end = row == 0 || row + 1 == values.size();
    if (size >= beyond_any_length ||
        (size >= least_code(request, value < 0, is_at_end) && looks_like_code(size)))
      suspects.push_back(row);
    else if (!std::isnan(value))
    {
      if (!sound.empty())
        greatest_step = std::max(greatest_step, std::abs(value - values[sound.back()]));
      least = std::min(least, value);
      most = std::max(most, value);
      sound.push_back(row);
    }
  }

  const auto is_in_line = [&](std::size_t row)
  {
    const double value = values[row];
    if (sound.empty() || value < 2 * least - most || value > 2 * most - least)
      return false;
    const auto next = std::lower_bound(sound.begin(), sound.end(), row);
    const double after = values[next == sound.end() ? sound.back() : *next];
    const double before = values[next == sound.begin() ? sound.front() : next[-1]];
    return std::min(std::abs(value - before), std::abs(value - after)) <= 3 * greatest_step;
  };
  suspects.erase(std::remove_if(suspects.begin(), suspects.end(), is_in_line), suspects.end());
  return suspects;
}
} // namespace pontoon
