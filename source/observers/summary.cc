#include <pontoon/observers/summary.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
void put(std::vector<Figure> &figures, Figure figure)
{
  const auto same = std::find_if(figures.begin(), figures.end(),
                                 [&](const Figure &other) { return other.key == figure.key; });
  if (same == figures.end())
    figures.push_back(std::move(figure));
  else
    *same = std::move(figure);
}
} // namespace

void Summary::set(const std::string &key, double value, const std::string &unit)
{
  // Adding zero turns -0 into 0.
  if (std::isfinite(value))
    put(figures, {key, value + 0., unit, {}});
  else
    set_missing(key, "The run gave no finite value.", unit);
}

void Summary::set_missing(const std::string &key, const std::string &hint, const std::string &unit)
{
  put(figures, {key, std::nullopt, unit, hint});
}

void Summary::doubt(const std::string &key, const std::string &why)
{
  for (Figure &figure : figures)
    if (figure.key == key && figure.value)
      figure.doubt += (figure.doubt.empty() ? "" : " ") + why;
}

std::optional<double> Summary::operator[](const std::string &key) const
{
  for (const Figure &figure : figures)
    if (figure.key == key)
      return figure.value;
  return {};
}
} // namespace pontoon
