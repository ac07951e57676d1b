#include "models/shallow/results/fields.h"

namespace pontoon::shallow
{
namespace
{
/// Neighbouring cells are drawn as one column up to this share of the water's height, as long as
/// that changes level and velocity by under the second share of the wave.
constexpr double widest_column = 0.25;
constexpr double column_error = 5e-4;

/// A column, and the x-derivatives that shear its velocity: with V = a + b z and no vorticity,
/// U_z = V_x, which is linear in z too.
struct Section : Column
{
  double bed_shear = 0;
  double top_shear = 0;
  double bed_potential = 0;

  double stretching() const { return height() > 0 ? (bed_velocity - top_velocity) / height() : 0; }

  /// At a share of the height above the bed.
  double horizontal_velocity(double share) const
  {
    return velocity + height() * (bed_shear * (share - 0.5) +
                                  (top_shear - bed_shear) * (square(share) / 2 - 1. / 6));
  }
};

using Sections = std::vector<Section>;

/// Sets the shear from neighbours an eighth of the height away, since nearer ones would draw every
/// kink and ripple as a stripe. SV's velocity is the same at all heights.
void add_shear(Sections &sections)
{
  for (Section &own : sections)
  {
    if (own.top_acceleration == 0 && own.bed_acceleration == 0)
      continue;
    const auto first_from = [&](double x)
    {
      return std::partition_point(sections.begin(), sections.end() - 1,
                                  [&](const Section &section) { return section.x < x; }) -
             sections.begin();
    };
    // As many sections on each side, so that the difference is central.
    const std::ptrdiff_t k = &own - sections.data();
    const std::ptrdiff_t reach =
        std::max<std::ptrdiff_t>({1, first_from(own.x + own.height() / 8) - k - 1,
                                  k - first_from(own.x - own.height() / 8)});
    const Section &left = sections[std::max<std::ptrdiff_t>(k - reach, 0)];
    const Section &right = sections[std::min<Index>(k + reach, sections.size() - 1)];
    if (right.x == left.x)
      continue;
    const double run = right.x - left.x;
    own.bed_shear =
        (right.bed_velocity - left.bed_velocity + own.stretching() * (right.bed - left.bed)) / run;
    own.top_shear = own.bed_shear - own.height() * (right.stretching() - left.stretching()) / run;
  }
}

/// Between two sections, or a little beyond them.
Section interpolate(const Sections &sections, double x)
{
  if (sections.size() == 1)
  {
    Section result = sections.front();
    result.x = x;
    return result;
  }
  const auto after = std::partition_point(sections.begin() + 1, sections.end() - 1,
                                          [&](const Section &section) { return section.x < x; });
  const Section &before = *(after - 1);
  const double share = (x - before.x) / (after->x - before.x);
  Section result;
  for (double Section::*member : std::array<double Section::*, 11>{
           &Section::x, &Section::bed, &Section::top, &Section::velocity, &Section::bed_velocity,
           &Section::top_velocity, &Section::bed_acceleration, &Section::top_acceleration,
           &Section::top_head, &Section::bed_shear, &Section::top_shear})
    result.*member = before.*member + share * ((*after).*member - before.*member);
  result.x = x;
  return result;
}

/// Points from end to end of @p x that fill whole patches: the ascending @p edges, and the middles
/// of the widest gaps.
Array spread(Interval x, const Array &edges)
{
  Array points{x.begin};
  std::copy_if(edges.begin(), edges.end(), std::back_inserter(points),
               [&](double edge) { return x.begin < edge && edge < x.end; });
  points.push_back(x.end);
  while ((points.size() - 1) % field_subdivisions != 0)
  {
    auto widest = points.begin() + 1;
    for (auto end = widest; end != points.end(); ++end)
      widest = end[0] - end[-1] > widest[0] - widest[-1] ? end : widest;
    points.insert(widest, (widest[-1] + widest[0]) / 2);
  }
  return points;
}

/// The level, the bed and the velocity between two sections, each as a length.
using Traits = std::array<double, 3>;
Traits traits_between(const Section &left, const Section &right, double gravity)
{
  const auto mean = [&](double Section::*value) { return (left.*value + right.*value) / 2; };
  const double top = mean(&Section::top), bed = mean(&Section::bed);
  return {top, bed, std::sqrt((top - bed) / gravity) * mean(&Section::velocity)};
}

/// The edges of a pool's cells, but for those across which the flow is as good as linear.
Array edges_to_show(const Readings &readings, const Pool &pool, const Sections &cells)
{
  const double *edges = &readings.grid.edge[pool.cells.begin];
  const double tolerance = column_error * readings.problem.amplitude;
  const auto traits_at = [&](Index edge)
  { return traits_between(cells[edge - 1], cells[edge], readings.problem.gravity); };

  Array shown{edges[0]};
  for (Index first = 1, last = 1; first < cells.size(); first = std::max(last, first + 1))
  {
    shown.push_back(edges[first]);

    // The slopes of the lines from here that pass near enough to all edges so far.
    const Traits start = traits_at(first);
    std::array<Interval, std::tuple_size_v<Traits>> slopes;
    slopes.fill({-HUGE_VAL, HUGE_VAL});
    const double farthest = edges[first] + widest_column * cells[first].height();
    bool fits = true;
    for (Index next = first + 1; fits && next < cells.size() && edges[next] < farthest; ++next)
    {
      const Traits own = traits_at(next);
      const double per_length = 1 / (edges[next] - edges[first]);
      for (Index k = 0; k < own.size(); ++k)
      {
        const double slope = (own[k] - start[k]) * per_length;
        fits = fits && slopes[k].contains(slope);
        slopes[k] = {larger(slopes[k].begin, slope - tolerance * per_length),
                     smaller(slopes[k].end, slope + tolerance * per_length)};
      }
      last = fits ? next : last;
    }
  }
  return shown;
}

Sections sections_of(const Readings &readings, const Pool &pool)
{
  const Grid &grid = readings.grid;
  const Setting &setting = readings.problem.setting;
  Sections cells;
  cells.reserve(pool.cells.size());
  for (Index i = pool.cells.begin; i < pool.cells.end; ++i)
    cells.push_back({readings.column(i)});
  add_shear(cells);

  Sections result;
  const Interval shown{std::max(pool.x.begin, 0.), std::min(pool.x.end, setting.basin.length)};
  for (const double x : spread(shown, edges_to_show(readings, pool, cells)))
  {
    Section section = interpolate(cells, x);
    section.bed = -grid.bed.depth(x);
    section.top = std::max(readings.level(x).value_or(section.bed), section.bed);
    section.top_head = setting.gravity * section.top;
    result.push_back(section);
  }
  return result;
}

Sections sections_of(const Readings &readings, const Passage &passage)
{
  const KeelWater &water = passage.water;
  Sections slices;
  for (const Column &column : passage.columns())
    slices.push_back({column});
  const double middle = passage.body.x.middle();
  Array edges;
  for (Index i = 1; i < slices.size(); ++i)
    edges.push_back(slices[i].x - water.slices[i].width / 2);
  add_shear(slices);

  Sections result;
  for (const double x : spread({passage.faces[0].outer.x, passage.faces[1].outer.x}, edges))
  {
    Section section = interpolate(slices, x);
    section.bed = -readings.problem.setting.depth({x});
    const double rest = x - water.shift();
    const double keel = water.rise(rest - middle) - passage.keel.draft(rest);
    section.top = water.is_vented ? std::clamp(section.top, section.bed, keel) : keel;
    result.push_back(section);
  }
  return result;
}

/// Integrates the velocity along the bed, from @p potential at the left end to its value at the
/// right.
void add_potential(Sections &sections, double &potential)
{
  sections.front().bed_potential = potential;
  for (Index k = 1; k < sections.size(); ++k)
  {
    const Section &left = sections[k - 1];
    Section &right = sections[k];
    potential +=
        (left.horizontal_velocity(0) + right.horizontal_velocity(0)) * (right.x - left.x) / 2 +
        (left.bed_velocity + right.bed_velocity) * (right.bed - left.bed) / 2;
    right.bed_potential = potential;
  }
}

void add_patches(const Sections &sections, const Setting &setting, Fields &fields)
{
  for (Index first = 0; first + 1 < sections.size(); first += field_subdivisions)
    for (Index row = 0; row <= field_subdivisions; ++row)
      for (Index k = first; k <= first + field_subdivisions; ++k)
      {
        const Section &section = sections[k];
        const double share = static_cast<double>(row) / field_subdivisions;
        const double z = section.bed + share * section.height();
        const double rising =
            section.bed_velocity + share * (section.top_velocity - section.bed_velocity);
        fields.points.push_back({section.x, 0, z});
        fields.potential.push_back(section.bed_potential +
                                   (z - section.bed) * (section.bed_velocity + rising) / 2);
        fields.velocity.push_back({section.horizontal_velocity(share), 0, rising});
        fields.pressure.push_back(setting.density * (section.head(z) - setting.gravity * z));
      }
}
} // namespace

Fields reconstruct_fields(const Readings &readings)
{
  Fields fields;
  fields.subdivisions = field_subdivisions;
  double potential = 0;
  const auto add = [&](Sections sections)
  {
    add_potential(sections, potential);
    add_patches(sections, readings.problem.setting, fields);
  };
  for (Index p = 0; p < readings.grid.pools.size(); ++p)
  {
    if (p > 0)
      add(sections_of(readings, readings.equations.passages[p - 1]));
    add(sections_of(readings, readings.grid.pools[p]));
  }
  return fields;
}
} // namespace pontoon::shallow
