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

std::string key_at(Place place, const std::string &name)
{
  const char *list = place.kind == Place::body     ? "bodies["
                     : place.kind == Place::line   ? "lines["
                     : place.kind == Place::joint  ? "joints["
                     : place.kind == Place::fender ? "fenders["
                     : place.kind == Place::gauge  ? "gauges["
                                                   : nullptr;
  return list == nullptr ? name : list + std::to_string(place.index) + "]." + name;
}

Figure Figure::named(const std::string &name, const std::string &unit, const Meaning &meaning)
{
  return {key_at(meaning.place, name), {}, unit, {}, {}, meaning};
}

void Figure::add_doubt(const std::string &why)
{
  if (value)
    doubt += (doubt.empty() ? "" : " ") + why;
}

void Summary::set(const std::string &key, double value, const std::string &unit)
{
  set(Figure::named(key, unit, {}), value);
}

void Summary::set_missing(const std::string &key, const std::string &hint, const std::string &unit)
{
  set_missing(Figure::named(key, unit, {}), hint);
}

void Summary::set(Figure figure, double value)
{
  if (!std::isfinite(value))
    return set_missing(std::move(figure), "The run gave no finite value.");

  // Adding zero turns -0 into 0.
  figure.value = value + 0.;
  put(figures, std::move(figure));
}

void Summary::set_missing(Figure figure, const std::string &hint)
{
  figure.hint = hint;
  put(figures, std::move(figure));
}

void Summary::set_inapplicable(Figure figure, const std::string &why)
{
  figure.applies = false;
  set_missing(std::move(figure), "It does not apply. " + why);
}

void Summary::doubt(const std::string &key, const std::string &why)
{
  for (Figure &figure : figures)
    if (figure.key == key)
      figure.add_doubt(why);
}

std::optional<double> Summary::operator[](const std::string &key) const
{
  for (const Figure &figure : figures)
    if (figure.key == key)
      return figure.value;
  return {};
}
} // namespace pontoon
