#include "studies/figures.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace pontoon
{
std::vector<std::string> doubt_notes(const Summary &summary, const std::vector<std::string> &keys)
{
  std::map<std::string, std::vector<std::string>> doubted;
  for (const Figure &figure : summary.figures)
    if (!figure.doubt.empty() && std::count(keys.begin(), keys.end(), figure.key) != 0)
      doubted[figure.doubt].push_back(figure.key);
  std::vector<std::string> notes;
  notes.reserve(doubted.size());
  for (const auto &[doubt, its_keys] : doubted)
    notes.push_back(fmt::format("Doubtful: {}. {}", fmt::join(its_keys, ", "), doubt));
  return notes;
}

std::string cell(std::optional<double> value, int digits)
{
  return value ? fmt::format("{:.{}g}", *value, digits) : "";
}
} // namespace pontoon
