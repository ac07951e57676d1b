#include "models/potential/geometry/bed_steps.h"

#include "base/constants.h"
#include "bodies/multibody/freedoms.h"
#include "models/potential/geometry/blocks.h"
#include "setting/outlines.h"

#include <fmt/core.h>

#include <limits>
#include <numeric>

namespace pontoon::potential
{
namespace
{
/// A bend of the bed gets an edge of the mesh from this angle on.
constexpr double least_bend = 15 * pi / 180;

/// Each step of a flight adds layers to all treads below it.
constexpr int longest_flight = 12;

/// A lower cliff, as a share of the depth, is left to the columns' polynomials.
constexpr double lowest_step = 0.01;

/// The time step falls with the width of the surface's thinnest cell. Beside a step that is at
/// least this share of the usual.
constexpr double thinnest_column = 0.08;

/// The flow over a barrier that is thinner than this share of its cover is that over a plate, and
/// needs no smaller cells.
constexpr double thinnest_barrier = 0.1;

/// Of the depth's logarithm between two nodes.
constexpr double greatest_change = 0.2;
} // namespace

BedSteps::BedSteps(const Setting &setting, const MeshSizes &sizes,
                   const std::vector<MeshedHull> &hulls, bool takes_steps)
    : setting(setting), sizes(sizes), treads{{setting.basin.x(), setting.basin.x()}}
{
  if (!takes_steps || setting.basin.depth.is_constant())
    return;
  const Relief relief(setting.basin.depth, setting.basin.x(), setting.basin.y().middle());
  if (setting.dimension == 2)
    bends = relief.bends(least_bend);
  for (const Relief::Cliff &cliff : relief.cliffs(steepest_slope))
  {
    bends.erase(
        std::remove_if(bends.begin(), bends.end(),
                       [&](const Relief::Bend &bend) {
                         return Interval{cliff.left.x, cliff.right.x}.contains(bend.place.x);
                       }),
        bends.end());
    if (cliff.height() > -lowest_step * cliff.toe().y)
      add_step(cliff, hulls);
  }
  for (unsigned int index = 0; index < steps.size(); ++index)
    find_reach(index, hulls);
}

void BedSteps::add_step(const Relief::Cliff &cliff, const std::vector<MeshedHull> &hulls)
{
  if (!cliff.is_step)
    throw IrregularShape("Basin/Depth",
                         fmt::format("Near x = {:.6g} the bed is steeper than {:g} in 1, and is no "
                                     "straight step.",
                                     cliff.ledge().x, steepest_slope));

  Step step{};
  step.falls = cliff.falls();
  step.cover = -cliff.ledge().y;
  step.depth = -cliff.toe().y;
  step.x = cliff.ledge().x;
  step.lean = cliff.toe().x - step.x;
  const double rounding = 1e-6 * setting.depth_scale + 1e-9 * setting.basin.length;
  if (std::abs(step.lean) < rounding)
    step.lean = 0;
  for (const MeshedHull &hull : hulls)
    for (const Side &side : hull.sides)
      step.x = std::abs(side.anchor().x - step.x) < rounding ? side.anchor().x : step.x;
  step.size = sizes.size_at_face(std::min(step.depth, 2 * step.cover));
  step.x = clear_place(step.x, step.size, hulls);
  steps.push_back(step);

  Tread next = treads.back();
  treads.back().x.end = next.x.begin = step.x;
  treads.back().bed_x.end = cliff.left.x;
  next.bed_x.begin = cliff.right.x;
  treads.push_back(next);
}

double BedSteps::clear_place(double x, double size, const std::vector<MeshedHull> &hulls)
{
  // A section's surface can do without the waves of a sliver, unless its nodes slide.
  const auto slides = [](const MeshedHull &hull) { return hull.is_sloped() || roams(hull.body); };
  if (setting.dimension == 2 && std::none_of(hulls.begin(), hulls.end(), slides))
    return x;

  const double least = thinnest_column * size;
  const auto is_sliver = [&](double edge)
  {
    const auto covers = [&](const MeshedHull &hull)
    { return setting.spans_basin(hull.shape) && hull.keel_x().contains((x + edge) / 2); };
    return edge != x && std::abs(edge - x) < least &&
           std::none_of(hulls.begin(), hulls.end(), covers);
  };

  double place = x;
  if (const double before = treads.back().x.begin; is_sliver(before))
    place = before + least;
  if (const double end = setting.basin.x().end; is_sliver(end))
    place = end - least;
  for (const MeshedHull &hull : hulls)
    for (const Side &side : hull.sides)
      if (is_sliver(side.anchor().x))
        place = side.anchor().x;
  if (place == x)
    return x;

  if (setting.dimension == 2 || place <= treads.back().x.begin)
    throw IrregularShape("Basin/Depth", fmt::format("The step at x = {:.6g} is within {:.2g} of a "
                                                    "face, an end or another step.",
                                                    x, least));
  notes.push_back(
      fmt::format("The step at x = {:.6g} was moved to {:.6g}, because a thinner column "
                  "beside it would have made the run crawl.",
                  x, place));
  return place;
}

void BedSteps::find_reach(unsigned int index, const std::vector<MeshedHull> &hulls)
{
  Step &step = steps[index];
  const Tread &below = treads[step.falls ? index + 1 : index],
              &above = treads[step.falls ? index : index + 1];
  step.feature = std::min({step.cover, step.depth - step.cover, below.x.length() / 2,
                           std::max(above.x.length() / 2, thinnest_barrier * step.cover)});
  step.reach =
      std::min(std::max(sizes.active_depth(step.depth), step.depth - step.cover), below.x.length());
  const auto stop_at = [&](double x)
  {
    if (const double distance = step.falls ? x - step.x : step.x - x; distance > 0)
      step.reach = std::min(step.reach, distance);
  };

  // The cover must not pass through a hull, and shearing would move a bend off its edge.
  for (const MeshedHull &hull : hulls)
  {
    for (const Side &side : hull.sides)
      if (-side.anchor().y > 0.7 * step.cover)
        stop_at(side.anchor().x);
    if (hull.keel_x().contains(step.x))
      step.feature =
          std::min(step.feature, step.cover - hull.draft({step.x, hull.shape.y.middle()}));
  }
  for (const Relief::Bend &bend : bends)
    if (step.lean != 0)
      stop_at(bend.place.x);
}

void BedSteps::lay(const Axis &top, unsigned int group, unsigned int merged)
{
  // A tread's tier counts the steps down to it from the highest.
  std::vector<int> tiers{0};
  for (const Step &step : steps)
    tiers.push_back(tiers.back() + (step.falls ? 1 : -1));
  const int highest = *std::min_element(tiers.begin(), tiers.end());
  for (int &tier : tiers)
    if ((tier -= highest) > longest_flight)
      throw IrregularShape("Basin/Depth",
                           fmt::format("The bed has a flight of over {} steps.", longest_flight));

  std::vector<unsigned int> riser_layers(longest_flight + 1);
  for (unsigned int i = 0; i < steps.size(); ++i)
  {
    Step &step = steps[i];
    step.riser = layers(step.depth - step.cover, step.size, std::numeric_limits<double>::infinity(),
                        sizes.growth(), group);
    unsigned int &count = riser_layers[std::max(tiers[i], tiers[i + 1])];
    count = std::max(count, step.riser.n_cells());
  }
  for (unsigned int i = 0; i < treads.size(); ++i)
    treads[i].layers = top.resample(
        std::accumulate(riser_layers.begin(), riser_layers.begin() + tiers[i] + 1, top.n_cells()) /
        merged);
  for (unsigned int i = 0; i < steps.size(); ++i)
  {
    Step &step = steps[i];
    step.above = treads[step.falls ? i : i + 1].layers;
    step.riser = step.riser.resample(riser_layers[std::max(tiers[i], tiers[i + 1])] / merged);
  }
}

std::optional<Position> BedSteps::find_unmeshed_cliff() const
{
  constexpr int n_lines = 32, n_samples = 256;
  if (setting.basin.depth.is_constant())
    return {};

  const double spacing = sizes.cell_size(setting.depths().begin) / sizes.degree();
  const auto change = [&](Position a, Position b)
  { return at(a.x) == at(b.x) ? std::abs(std::log(depth(a) / depth(b))) : 0; };
  std::optional<Position> place;
  double greatest = greatest_change;
  for (const bool along_x : {true, false})
    for (int line = 0; line < n_lines; ++line)
      for (int i = 0; i < n_samples; ++i)
      {
        const auto point = [&](int sample)
        {
          const double along = 1. * sample / n_samples, across = (line + 0.5) / n_lines;
          return setting.basin.origin + Position{setting.basin.length * (along_x ? along : across),
                                                 setting.basin.width * (along_x ? across : along)};
        };
        Position a = point(i), b = point(i + 1);
        while (norm(b - a) > spacing && change(a, b) > greatest)
        {
          const Position middle = between(a, b, 0.5);
          (change(a, middle) > change(middle, b) ? b : a) = middle;
        }
        if (change(a, b) > greatest && is_in_basin(setting.basin, a) &&
            is_in_basin(setting.basin, b))
        {
          greatest = change(a, b);
          place = between(a, b, 0.5);
        }
      }
  return place;
}

unsigned int BedSteps::at(double x) const
{
  return std::partition_point(steps.begin(), steps.end(),
                              [&](const Step &step) { return step.x <= x; }) -
         steps.begin();
}

const BedSteps::Step *BedSteps::riser_at(unsigned int tread, unsigned int end) const
{
  if (end == 0)
    return tread > 0 && steps[tread - 1].falls ? &steps[tread - 1] : nullptr;
  return tread < steps.size() && !steps[tread].falls ? &steps[tread] : nullptr;
}

BedSteps::Weights BedSteps::weights(unsigned int tread, double x) const
{
  Weights result{};
  for (const unsigned int end : {0, 1})
    if (const Step *step = riser_at(tread, end))
      if (const double weight = 1 - std::abs(x - step->x) / step->reach; weight > 1e-9)
        result[end] = weight;
  return result;
}

double BedSteps::depth(unsigned int tread, Position position, const Weights &weights) const
{
  for (const unsigned int end : {0, 1})
    position.x += weights[end] > 0 ? weights[end] * riser_at(tread, end)->lean : 0;
  const Interval bed = treads[tread].bed_x;
  return setting.depth({std::clamp(position.x, bed.begin, bed.end), position.y});
}

double BedSteps::depth(Position position) const
{
  const unsigned int tread = at(position.x);
  return depth(tread, position, weights(tread, position.x));
}

double BedSteps::cover_share(unsigned int tread, const Weights &weights) const
{
  double share = 1;
  for (const unsigned int end : {0, 1})
    if (const Step *step = riser_at(tread, end))
      share -= weights[end] * (1 - step->cover / step->depth);
  return share;
}

double BedSteps::cover(Position position) const
{
  const unsigned int tread = at(position.x);
  return depth(position) * cover_share(tread, weights(tread, position.x));
}

BedSteps::Plane BedSteps::plane(unsigned int tread, unsigned int index, const Weights &weights,
                                double keel_share) const
{
  const double own = treads[tread].layers.edge(index);
  Plane plane{own, 1 - own, 0};
  for (const unsigned int end : {0, 1})
    if (const double weight = weights[end]; weight > 0)
    {
      const Step &step = *riser_at(tread, end);
      const unsigned int n_above = step.above.n_cells();
      const double above = step.above.edge(std::min(index, n_above));
      const double below = step.riser.edge(std::max(index, n_above) - n_above);
      const double keel = std::min(keel_share, 0.9999) * step.cover;
      const double to_ledge = (step.cover - keel) / (step.depth - keel);

      plane.down += weight * (above * to_ledge + below * (1 - to_ledge) - own);
      plane.mobility += weight * (own - above);
      plane.shift += weight * below * step.lean;
    }
  return plane;
}
} // namespace pontoon::potential
