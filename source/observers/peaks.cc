#include "setting/outlines.h"
#include "signals/arrival.h"
#include "signals/sampling.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
Figure highest(const std::string &name, Place place, Role role = Role::main)
{
  return Figure::named(name, "m", {Observable::level, place, Statistic::extreme, role});
}

/// Finds the highest level on walls, faces and beaches, and the reflected and transmitted waves.
/// In three dimensions a wall or face is a line of points.
class Peaks : public Observer
{
public:
  void prepare(const Context &run) override
  {
    context = &run;
    const Arrivals arrivals(run);
    watch_passing_waves(arrivals);
    watch_walls(arrivals);
    for (std::size_t body = 0; body < run.setting.bodies.size(); ++body)
      watch_faces(arrivals, body);
    if (const std::optional<double> shore = arrivals.shore())
      watches.push_back({highest("runup_shoreline", {Place::shore}),
                         Peak(points.size()),
                         arrivals.at(*shore),
                         {}});

    sample.resize(points.size() + 1);
    history =
        History(sample.size(), run.model.smooth_in_time(), [this](const Span &span) { add(span); });
  }

  void observe(const Flow &flow) override
  {
    for (std::size_t i = 0; i < points.size(); ++i)
      sample[i] = i >= first_idle && i < end_idle ? no_value : level_at(flow, points[i]);
    sample.back() = flow.shoreline().value_or(no_value);
    history.add(flow.time(), sample);
  }

  void finish(Summary &summary) override
  {
    history.finish();
    for (const Watch &watch : watches)
      if (!watch.exemption.empty())
        summary.set_inapplicable(watch.figure, watch.exemption);
      else if (!watch.peak.exists() && history.latest() > 0)
        summary.set_inapplicable(watch.figure, "There was no water there.");
      else if (is_hidden(watch))
        summary.set_missing(
            watch.figure,
            "The incident wave had not yet left the gauge, and hides the reflected one. Move the "
            "body and the wave further from the left end.");
      else
        set_if_reached(summary, watch.figure, height_so_far(watch), doubt(watch));
    if (starts_behind_the_bodies)
      summary.notes.emplace_back(
          "The wave starts to the right of the bodies. Front and back still mean left and right, "
          "and "
          "reflected_amplitude and transmitted_amplitude are only the highest levels on those "
          "sides. For their usual sense, mirror the case.");
    else if (summary["transmitted_amplitude"] && transmitted_is_echo())
      summary.notes.emplace_back(
          "transmitted_amplitude is the height of an echo from the right wall, which exceeds the "
          "first crest behind the bodies. For that crest alone, set Basin/Right end = open.");
  }

  void serialize(Archive &archive) override
  {
    history.serialize(archive);
    for (Watch &watch : watches)
      watch.peak.serialize(archive, watch.figure.key);
  }

private:
  struct Watch
  {
    Figure figure;
    Peak peak;
    Arrival arrival;

    /// Why the figure does not apply to the case, if so.
    std::string exemption;
  };

  /// The places of the first watches.
  static constexpr std::size_t reflected = 0;
  static constexpr std::size_t transmitted = 1;
  static constexpr std::size_t right_wall = 3;

  void exempt(const Figure &figure, const std::string &why)
  {
    watches.push_back({figure, Peak(), {}, why});
  }

  void watch(const Figure &figure, const std::vector<Path> &pieces, const Arrival &arrival)
  {
    if (pieces.empty())
      return exempt(figure, "No part of the outline faces that way.");

    const std::size_t first = points.size();
    const double spacing =
        std::min(context->setting.depth_scale, context->wave.scales().shortest_length / 4) / 8;
    for (const Path &piece : pieces)
    {
      // An even number of steps puts a point in the middle, where a symmetric flow has its peak.
      const int n = piece.length() == 0
                        ? 0
                        : 2 * static_cast<int>(std::clamp(piece.length() / spacing / 2, 8., 128.));
      for (int i = 0; i < n; ++i)
        points.push_back(piece.at(piece.length() * i / n));
      points.push_back(piece.points().back());
    }
    watches.push_back({figure, Peak(first, Peak::value, points.size() - first), arrival, {}});
  }

  static std::vector<Path> point(Position position) { return {Path({position, position})}; }

  /// In two dimensions the front and the back are one point each.
  std::array<std::vector<Path>, 4> sides(const Polygon &outline, const Course &course) const
  {
    if (context->setting.dimension == 3)
      return sides_of(outline, course.heading());
    return {point(outline[0]), point(outline[1])};
  }

  void watch_passing_waves(const Arrivals &arrivals)
  {
    const Figure reflection = highest("reflected_amplitude", {Place::reflected_wave}),
                 transmission = highest("transmitted_amplitude", {Place::transmitted_wave});
    if (context->setting.bodies.empty())
    {
      exempt(reflection, "The case has no body.");
      exempt(transmission, "The case has no body.");
      return;
    }

    const Course &course = arrivals.course;
    const Interval bodies = course.all_bodies();
    const double before = (course.basin().begin + bodies.begin) / 2;
    const double behind = (bodies.end + course.basin().end) / 2;
    if (arrivals.waves_enter())
      exempt(reflection,
             "Waves that keep entering overlap their reflection. harmonic.reflection and "
             "sea.reflection separate the two.");
    else
      watch(reflection, point(course.at(before)), arrivals.reflected(bodies.begin, before));
    watch(transmission, point(course.at(behind)), arrivals.at(behind));
    starts_behind_the_bodies = context->wave.scales().position.value_or(bodies.end) > bodies.end;
  }

  void watch_walls(const Arrivals &arrivals)
  {
    const Setting &setting = context->setting;
    const Course &course = arrivals.course;
    const auto [left, right, near, far] = sides(outline_of(setting.basin), course);
    const auto watch_end = [&](const Figure &figure, End end, const auto &wall, double distance)
    {
      if (end == End::wall)
        watch(figure, wall, arrivals.at(distance));
      else
        exempt(figure, "That end is open.");
    };
    watch_end(highest("runup_left_wall", {Place::left_wall}, Role::lesser), setting.basin.left_end,
              left, course.basin().begin);
    watch_end(highest("runup_right_wall", {Place::right_wall}), setting.basin.right_end, right,
              course.basin().end);

    if (setting.dimension == 3)
    {
      const Arrival arrival =
          arrivals.at((setting.bodies.empty() ? course.basin() : course.all_bodies()).end);
      first_idle = points.size();
      watch(highest("runup_near_wall", {Place::side_wall}, Role::lesser), near, arrival);
      watch(highest("runup_far_wall", {Place::side_wall}, Role::lesser), far, arrival);

      // They keep their channels, which a stored run has.
      if (setting.basin.sides == End::open)
      {
        watches.back().exemption = watches.end()[-2].exemption = "That side is open.";
        end_idle = points.size();
      }
    }
  }

  void watch_faces(const Arrivals &arrivals, std::size_t index)
  {
    const Setting &setting = context->setting;
    const Body &body = setting.bodies[index];
    const Interval along = arrivals.course.body(index);
    const auto faces = sides(outline_of(body), arrivals.course);
    if (along.begin == arrivals.course.all_bodies().begin)
      front = watches.size();
    watch(highest("runup_front", {Place::body, index}), faces[0], arrivals.at(along.begin));
    watch(highest("runup_back", {Place::body, index}), faces[1], arrivals.at(along.end));

    if (setting.dimension == 2)
      return;
    const auto is_on_wall = [&](const Path &piece)
    {
      const double y = piece.at(piece.length() / 2).y;
      return y <= setting.basin.y().begin ||
             y >= setting.basin.y().end - 1e-12 * setting.basin.width;
    };
    for (const auto &[name, side] : {std::pair{"runup_near", &faces[2]}, {"runup_far", &faces[3]}})
      if (std::none_of(side->begin(), side->end(), is_on_wall))
        watch(highest(name, {Place::body, index}), *side, arrivals.at(along.begin));
      else
        exempt(highest(name, {Place::body, index}),
               "That side of the body touches the basin's wall.");
  }

  void add(const Span &span)
  {
    for (Watch &watch : watches)
      if (watch.exemption.empty())
        watch.peak.add(span);

    // Until the front run-up peaks, the level before the body is the incident wave's.
    if (watches[reflected].exemption.empty() && watches[front].peak.time() >= span.begin())
      watches[reflected].peak.restart(span, watches[front].peak.time());
  }

  /// Until the front run-up has peaked, the reflected wave's gauge may hold the incident one.
  double height_so_far(const Watch &watch) const
  {
    const bool may_be_incident =
        &watch == &watches[reflected] &&
        (!doubt(watches[front]).empty() || watch.peak.time() <= watches[front].peak.time());
    return may_be_incident && !doubt(watch).empty() ? no_value : watch.peak.height();
  }

  std::string doubt(const Watch &watch) const
  {
    const std::string why = watch.arrival.doubt(watch.peak, history.latest());
    return &watch == &watches[reflected] && why.empty() ? doubt(watches[front]) : why;
  }

  bool is_hidden(const Watch &watch) const
  {
    return &watch == &watches[reflected] &&
           watch.arrival.doubt(watch.peak, history.latest()).empty() &&
           watch.peak.time() <= watches[front].peak.time() &&
           watch.peak.height() > 1e-3 * watch.arrival.amplitude && watch.arrival.amplitude > 0;
  }

  /// In a narrow gap the gauge and the wall peak together, and there is no echo to tell apart.
  bool transmitted_is_echo() const
  {
    const Watch &wall = watches[right_wall];
    return wall.arrival.single && wall.peak.has_fallen() &&
           watches[transmitted].peak.time() > wall.peak.time() + wall.arrival.duration / 4;
  }

  const Context *context = nullptr;
  std::vector<Position> points;

  /// Those on open sides, which are not sampled.
  std::size_t first_idle = 0, end_idle = 0;

  /// The level at each point, and then the shoreline's height.
  std::vector<double> sample;

  History history;
  std::vector<Watch> watches;

  /// The watch on the front face of the leftmost body.
  std::size_t front = 0;
  bool starts_behind_the_bodies = false;
};
} // namespace

PONTOON_REGISTER(Peaks, "peaks",
                 "Finds the run-up on walls, faces and beaches, and the reflected and transmitted "
                 "amplitudes.");
} // namespace pontoon
