#include "bodies/forces/drape.h"

#include "base/root.h"

#include <algorithm>

namespace pontoon
{
namespace
{
/// No span is steeper than the sinh of this.
constexpr double steepest = 60;

/// A span that starts from the bed is tried after each such change of its u, or of its tension's
/// logarithm. It may clear the bed ahead at both ends of a longer one, and not between.
constexpr double search_step = 0.2;
constexpr double most_searches = 100;

/// The first share from 0 to 1 at which @p gap falls to 0, if there is one.
template <typename Gap>
std::optional<double> first_touch(const Gap &gap, double change)
{
  const int n = 1 + static_cast<int>(std::min(std::abs(change) / search_step, most_searches));
  for (int i = 1; i <= n; ++i)
    if (const double before = (i - 1.) / n, share = 1. * i / n; gap(share) < 0)
      return gap(before) > 0 ? find_root(gap, before, share) : before;
  return {};
}
} // namespace

Drape::Drape(const Line &line, const Bed &bed, double fairlead_height)
    : line(line), bed(bed), fairlead_height(fairlead_height)
{
  for (std::size_t i = 1; i < bed.size(); ++i)
  {
    const Position run = bed[i] - bed[i - 1];
    slopes.push_back(run.x > 0 ? std::asinh(run.y / run.x) : std::copysign(steepest, run.y));
  }
}

Position Drape::point_of(const Span &span, double gain) const
{
  // As products, since a light and taut line has little gain.
  const double middle = span.first + gain / 2, strain = span.level_pull / line.stiffness;
  const double half = std::sinh(gain / 2), sine = std::sinh(middle);
  const double along = 2 * std::sqrt(1 + sine * sine) * half;
  return span.start + span.level_pull / line.weight *
                          Position{gain + strain * along,
                                   sine * (2 * half + strain * along * std::sqrt(1 + half * half))};
}

double Drape::gain_to(const Span &span, double x) const
{
  const double strain = span.level_pull / line.stiffness, scale = span.level_pull / line.weight;
  const double run = (x - span.start.x) / scale;
  double gain = std::min(run, std::asinh(run / strain + std::sinh(span.first)) - span.first);
  for (int iteration = 0; iteration < 50; ++iteration)
  {
    const double step = (point_of({{}, span.level_pull, span.first}, gain).x / scale - run) /
                        (1 + strain * std::cosh(span.first + gain));
    gain -= step;
    if (std::abs(step) <= 1e-8 * gain)
      break;
  }
  return gain;
}

Drape::Touch Drape::nearest(const Span &span, std::size_t first_facet) const
{
  // A span is convex, so the gap is least where it runs along a facet, or over a crest.
  std::optional<Touch> best;
  const auto consider = [&](const Touch &touch)
  {
    if (!best || touch.gap < best->gap)
      best = touch;
  };
  const auto over_vertex = [&](std::size_t vertex)
  {
    const double gain = gain_to(span, bed[vertex].x);
    consider({point_of(span, gain).y - bed[vertex].y, gain, bed[vertex], vertex});
  };

  bool is_closing = false;
  for (std::size_t facet = first_facet; facet < slopes.size(); ++facet)
  {
    const Position a = bed[facet], b = bed[facet + 1];
    const double gain = slopes[facet] - span.first;
    const Position point = gain > 0 ? point_of(span, gain) : span.start;
    if (point.x <= a.x && is_closing)
      over_vertex(facet);
    else if (a.x < point.x && point.x < b.x)
    {
      const Position place = between(a, b, (point.x - a.x) / (b.x - a.x));
      consider({point.y - place.y, gain, place, facet});
    }
    is_closing = gain > 0 && point.x >= b.x;
  }
  if (is_closing || !best)
    over_vertex(slopes.size());
  return best.value();
}

double Drape::tension_at(double height) const
{
  const double load = 2 * (head + line.weight * height);
  return load / (1 + std::sqrt(std::max(1 + load / line.stiffness, 0.)));
}

Drape::Span Drape::span_from(Position point, double u) const
{
  return {point, tension_at(point.y) / std::cosh(u), u};
}

Drape::Touch Drape::hang_from_fairlead(double level_pull)
{
  // The guess is for a line without stretch: level at the bed below, or else through the anchor.
  const double scale = level_pull / line.weight, half = bed.back().x / (2 * scale);
  Span span{{0, fairlead_height},
            level_pull,
            -std::acosh(1 + std::max(fairlead_height - bed[0].y, 0.) / scale)};
  if (-span.first > 2 * half)
    span.first =
        std::asinh((bed.back().y - fairlead_height) / (2 * scale * std::sinh(half))) - half;

  // Newton's method, within the bounds that it has found.
  Interval bounds{-steepest, steepest};
  Touch touch = nearest(span, 0);
  for (int iteration = 0; iteration < 200 && std::abs(touch.gap) > 1e-13 * line.length; ++iteration)
  {
    (touch.gap < 0 ? bounds.begin : bounds.end) = span.first;
    const double rate = 2 * std::cosh(span.first + touch.gain / 2) * std::sinh(touch.gain / 2) *
                        scale * (1 + level_pull / line.stiffness * std::cosh(span.first));
    const double next = span.first - std::clamp(touch.gap / rate, -2., 2.);
    if (next == span.first || bounds.length() < 1e-15)
      break;
    span.first = bounds.begin < next && next < bounds.end ? next : bounds.middle();
    touch = nearest(span, 0);
  }

  const double tension = level_pull * std::cosh(span.first);
  head = tension * (1 + tension / (2 * line.stiffness)) - line.weight * fairlead_height;
  span.gain = touch.gain;
  spans.push_back(span);
  return touch;
}

Drape::Touch Drape::add_span(Span span, std::size_t first_facet, double &u)
{
  const Touch touch = nearest(span, first_facet);
  span.gain = touch.gain;
  spans.push_back(span);
  u = span.first + span.gain;

  // A span that is all but upright misses its end by the round-off in its start.
  const double lack = -touch.gap * std::tanh(u);
  length += lack / (1 + tension_at(touch.place.y) / line.stiffness);
  tension_integral += lack * tension_at(touch.place.y + touch.gap / 2);
  return touch;
}

void Drape::add_lying(Position from, Position to)
{
  const double a = tension_at(from.y), b = tension_at(to.y), stretched = norm(to - from);
  lying_length += stretched / (1 + std::max(a + b, 0.) / (2 * line.stiffness));
  tension_integral += stretched * (a + 4 * tension_at((from.y + to.y) / 2) + b) / 6;
  least_tension = std::min({least_tension, a, b});
}

Drape::Touch Drape::go_on(const Touch &from, double &u)
{
  const std::size_t next = from.facet + 1;
  const double slope = slopes[from.facet], turn = std::min(slope - u, 0.);
  const Position end = bed[next];
  const auto gap = [&](const Span &span)
  { return span.level_pull > 0 ? nearest(span, next).gap : line.length; };

  // Over a crest it turns down as far as the bed ahead lets it.
  const auto turned = [&](double share)
  { return span_from(from.place, slope - (1 - share) * turn); };
  if (turn < -1e-9)
    if (const auto share = first_touch([&](double share) { return gap(turned(share)); }, turn))
      return add_span(turned(*share), next, u);

  const auto along = [&](double share)
  { return span_from(between(from.place, end, share), slope); };
  const double ratio = tension_at(end.y) / tension_at(from.place.y);
  const std::optional<double> share =
      next == slopes.size() ? std::nullopt
                            : first_touch([&](double share) { return gap(along(share)); },
                                          std::log(ratio > 1e-2 ? ratio : 1e-2));
  add_lying(from.place, share ? between(from.place, end, *share) : end);
  u = slope;
  return share ? add_span(along(*share), next, u) : Touch{0, 0, end, next};
}

void Drape::lay(double level_pull)
{
  spans.clear();
  length = lying_length = tension_integral = 0;
  least_tension = level_pull;
  Touch touch = hang_from_fairlead(level_pull);
  for (last_slope = spans[0].first + spans[0].gain; touch.facet < slopes.size();)
    touch = go_on(touch, last_slope);

  length += lying_length;
  for (const auto &[start, pull, first, gain] : spans)
  {
    // The integrals of cosh u, of its square and of its cube.
    const double a = std::sinh(first), b = std::sinh(first + gain);
    const double plain = 2 * std::cosh(first + gain / 2) * std::sinh(gain / 2);
    const double square = (gain + std::cosh(2 * first + gain) * std::sinh(gain)) / 2;
    const double cube = plain * (1 + (a * a + a * b + b * b) / 3);
    length += pull / line.weight * plain;
    tension_integral += pull * pull / line.weight * (square + pull / line.stiffness * cube);
  }
}

Position Drape::pull() const
{
  return spans[0].level_pull * Position{1, std::sinh(spans[0].first)};
}

Position Drape::anchor_pull() const
{
  return std::max(tension_at(bed.back().y), 0.) *
         Position{1 / std::cosh(last_slope), std::tanh(last_slope)};
}

double Drape::energy() const
{
  return tension_integral - head * line.length;
}

Polyline Drape::points(unsigned int per_span) const
{
  Polyline result;
  const auto follow_bed = [&](double to)
  {
    const double from = result.back().x;
    std::copy_if(bed.begin(), bed.end() - 1, std::back_inserter(result),
                 [&](Position point) { return from < point.x && point.x < to; });
  };
  for (const Span &span : spans)
  {
    if (!result.empty())
      follow_bed(span.start.x);

    // Evenly along the line.
    const double a = std::sinh(span.first), b = std::sinh(span.first + span.gain);
    for (unsigned int i = 0; i < per_span; ++i)
      result.push_back(
          point_of(span, i == 0 ? 0 : std::asinh(a + (b - a) * i / per_span) - span.first));
    result.push_back(point_of(span, span.gain));
  }
  follow_bed(bed.back().x);
  result.push_back(bed.back());
  return result;
}
} // namespace pontoon
