#include "setting/connection_input.h"

#include "bodies/hull/hull.h"
#include "input/text/text.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

namespace pontoon
{
std::size_t find_body(const Setting &setting, const std::string &name, const std::string &key)
{
  std::string wanted = text::fold(name);
  wanted = text::starts_with(wanted, "body") ? wanted : "body" + wanted;
  std::vector<std::string> names;
  for (const Body &candidate : setting.bodies)
  {
    if (text::fold(candidate.name) == (wanted == "body1" ? "body" : wanted))
      return names.size();
    names.push_back(candidate.name);
  }
  throw InputError(key, fmt::format("The case has no body {}. {}", text::cite(name),
                                    names.empty() ? "Add one, or leave this subsection out."
                                                  : "Choose from: " + text::join(names) + "."));
}

void require_motions(const Body &body, const std::string &holder, bool may_be_fixed)
{
  if (!admits_all_motions(body) && !(may_be_fixed && body.motion == Motion::fixed))
    throw InputError(
        body.name + "/Motion",
        fmt::format("{} holds this body, so it has to be 'free', or 'forced'.", holder));
}

Vector3 vector_of(const Setting &setting, const std::vector<double> &values, const std::string &key)
{
  if (values.size() != static_cast<std::size_t>(setting.dimension))
    throw InputError(key, setting.dimension == 2 ? "Give its x and z, as in '48, -1.2'."
                                                 : "Give its x, y and z, as in '48, 30, -1.2'.");
  return {values[0], setting.dimension == 2 ? 0 : values[1], values.back()};
}

Vector3 direction_of(const Setting &setting, const std::vector<double> &values,
                     const std::string &key)
{
  if (values.size() != static_cast<std::size_t>(setting.dimension) ||
      !std::isnormal(norm(vector_of(setting, values, key))))
    throw InputError(key, setting.dimension == 2
                              ? "Give a direction by its x and z, as in '-1, 0'."
                              : "Give a direction by its x, y and z, as in '0, -1, 0'.");
  return normalized(vector_of(setting, values, key));
}

void require_near(const Setting &setting, const Body &body, const Vector3 &point,
                  const std::string &key, double reach)
{
  const Interval x = overall_length(body);
  const double size = std::max(x.length(), body.y.length());
  if (Rectangle{x, body.y}.distance(in_plan(point)) <= reach * size &&
      point[2] > -setting.depth(in_plan(point)) - (reach > 1 ? size : 0) &&
      point[2] < 20 * std::max(size, setting.depth_scale))
    return;
  const bool is_section = setting.dimension == 2;
  throw InputError(key,
                   fmt::format("({:g}, {}{:g}) is not on {}, which reaches from x = {:g} to "
                               "{:g}. Give the basin's {}, and the height above still water.",
                               point[0], is_section ? "" : fmt::format("{:g}, ", point[1]),
                               point[2], body.name, x.begin, x.end, is_section ? "x" : "x and y"));
}

double spacing_of(const Setting &setting, double given, const std::string &section,
                  Remarks &remarks)
{
  if (setting.dimension == 2)
    return given;
  remarks.ignored.push_back({section + "/Spacing", "it needs Dimension = 2"});
  return 1;
}
} // namespace pontoon
