#include "models/linear/immersion.h"

#include "bodies/hull/hull.h"
#include "bodies/hull/surface.h"

#include <utility>

namespace pontoon::linear
{
namespace
{
/// By dimension. A grid over the plan is made finer until it has them, up to the next limit.
constexpr std::array<std::size_t, 2> fewest_rods{32, 96};
constexpr int most_cells = 64;

/// In drafts, the height of sides that have no top.
constexpr double endless = 20;

constexpr std::array<std::size_t, 3> upright_motions{rigid::heave, rigid::roll, rigid::pitch};
} // namespace

Immersion::Immersion(const Setting &setting, const Body &body)
    : body(body), weight(setting.density * setting.gravity), draft(greatest_draft(body))
{
  for (const Hull &hull : body.hulls)
    if (!hull.stands_on_bed && (hull.immersion != Hull::Immersion::submerged || hull.surface))
      add_hull(hull, setting.dimension);

  const std::vector<float> still(2 * rods.size());
  at_rest = whole({}, still.data()).forces;
  for (const std::size_t motion : upright_motions)
  {
    const double step =
        1e-5 * (rigid::turns(motion) ? draft / overall_length(body).length() : draft);
    rates[motion].add(0.5 / step, whole(SixDof::only(motion, step), still.data()).forces);
    rates[motion].add(-0.5 / step, whole(SixDof::only(motion, -step), still.data()).forces);
  }
}

void Immersion::add_hull(const Hull &hull, int dimension)
{
  const bool is_section = dimension == 2;
  const Interval x = overall_length(hull), y = is_section ? Interval{-0.5, 0.5} : hull.y;
  const std::size_t before = rods.size();
  for (int count = is_section ? fewest_rods[0] : 10;
       count <= most_cells && rods.size() < before + fewest_rods[dimension - 2]; count += 4)
  {
    rods.resize(before);
    const int rows = is_section ? 1 : count;
    for (int i = 0; i < count; ++i)
      for (int j = 0; j < rows; ++j)
        add_rods(
            hull,
            {x.begin + x.length() * (i + 0.5) / count, y.begin + y.length() * (j + 0.5) / rows},
            x.length() * y.length() / (count * rows));
  }
}

void Immersion::add_rods(const Hull &hull, Position place, double area)
{
  const bool is_clear = hull.immersion == Hull::Immersion::clear;
  const double highest = is_clear && !hull.surface ? bounds(hull.section).y.end
                                                   : body.freeboard.value_or(endless * draft);
  const auto add = [&](double bottom, double top)
  {
    top = std::min(top, highest);
    if (bottom < top)
      rods.push_back({place - body.centre, bottom - body.centre_height, top - body.centre_height,
                      area, bottom < -draft / 2 && top > 0, top > 0 && top < endless * draft,
                      is_clear});
  };
  if (!hull.surface)
    return add(underside(hull, place).value_or(highest), highest);

  std::optional<double> bottom;
  for (const FacetTree::Crossing &crossing : hull.surface->crossings(place))
    if (!crossing.leaves)
      bottom = bottom.value_or(crossing.place);
    else if (bottom)
      add(*std::exchange(bottom, {}), crossing.place);
  add(bottom.value_or(highest), highest);
}

std::vector<Vector3> Immersion::ends() const
{
  std::vector<Vector3> all;
  for (const auto end : {&Rod::bottom, &Rod::top})
    for (const Rod &rod : rods)
      all.push_back({body.centre.x + rod.place.x, body.centre.y + rod.place.y,
                     body.centre_height + rod.*end});
  return all;
}

Immersion::Result Immersion::whole(const SixDof &displacement, const float *heads) const
{
  const Attitude attitude(body, displacement);
  const Vector3 &up = attitude.rows[2];
  Result result;
  double lift = 0;
  Vector3 moment{};
  for (std::size_t i = 0; i < rods.size(); ++i)
  {
    const Rod &rod = rods[i];
    const double middle = attitude.centre[2] + up[0] * rod.place.x + up[1] * rod.place.y;
    const double bottom = middle + up[2] * rod.bottom, level = heads[rods.size() + i];
    const double lower = heads[i] - bottom, upper = level - middle - up[2] * rod.top;
    result.air += rod.is_keel ? rod.area * std::max(bottom - level, 0.) : 0;
    result.green_water = std::max(result.green_water, rod.is_clear  ? lower
                                                      : rod.is_deck ? upper
                                                                    : 0);
    if (lower <= 0 && upper <= 0)
      continue;
    const double own = rod.area * (std::max(lower, 0.) - std::max(upper, 0.)) / up[2];
    const double wet = upper >= 0 ? 1 : lower / (lower - upper);
    lift += own;
    moment = moment +
             own * Vector3{rod.place.x, rod.place.y, rod.bottom + wet * (rod.top - rod.bottom) / 2};
  }
  result.forces.add(weight, attitude.work_at_centre(
                                {0, 0, lift}, cross(attitude.turned(moment), Vector3{0, 0, 1})));
  return result;
}

Immersion::Result Immersion::operator()(const SixDof &displacement, const float *heads) const
{
  SixDof upright;
  for (const std::size_t motion : upright_motions)
    upright[motion] = displacement[motion];
  Result result = whole(upright, heads);
  result.forces.add(-1, at_rest);
  for (const std::size_t motion : upright_motions)
    result.forces.add(-upright[motion], rates[motion]);

  double lift = 0;
  Position moment;
  for (std::size_t i = 0; i < rods.size(); ++i)
  {
    const Rod &rod = rods[i];
    const double own = rod.area * ((rod.bottom < -body.centre_height ? heads[i] : 0) -
                                   (rod.top < -body.centre_height ? heads[rods.size() + i] : 0));
    lift += own;
    moment = moment + own * rod.place;
  }
  result.forces.add(-weight, {{0, 0, lift}, {moment.y, -moment.x, 0}});
  return result;
}
} // namespace pontoon::linear
