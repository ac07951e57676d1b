#include <pontoon/observers/observer.h>

#include "bodies/hydrostatics/solid.h"
#include "models/grounding.h"

#include <fmt/core.h>

namespace pontoon
{
namespace
{
/// No keel nears the bed by more than this many times the way that it goes, unless that bed is
/// steeper than 70 degrees. So one that has gone less than its margin over this is not measured.
constexpr double fastest_approach = 4;

/// Gives the least height of each body's keel over the bed, and when and how long it lay on that.
class Clearance : public Observer
{
public:
  void prepare(const Context &run) override
  {
    setting = &run.setting;
    grounding = dynamic_cast<const Grounding *>(&run.model);
    first_aground = time_aground = std::vector<double>(setting->bodies.size());
  }

  void start(const std::filesystem::path & /*directory*/, const Communicator & /*ranks*/) override
  {
    for (const Body &body : setting->bodies)
    {
      Keel &keel = keels.emplace_back();
      if (std::none_of(body.hulls.begin(), body.hulls.end(),
                       [](const Hull &hull) { return hull.stands_on_bed; }))
        keel.points = Solid(*setting, body).keel;
      for (const Vector3 &point : keel.points)
        keel.radius = std::max(keel.radius, norm(point - Attitude(body, {}).centre));
    }
  }

  void observe(const Flow &flow) override
  {
    if (flow.time() == 0)
      least.assign(keels.size(), HUGE_VAL);
    const double step = flow.time() - std::exchange(last_time, flow.time());
    for (std::size_t body = 0; body < least.size(); ++body)
    {
      if (grounding != nullptr && grounding->is_aground(body))
      {
        first_aground[body] = time_aground[body] > 0 ? first_aground[body] : flow.time();
        time_aground[body] += step;
        least[body] = 0;
      }
      Keel &keel = keels[body];
      const SixDof now = flow.body(body).displacement,
                   change = SixDof(now).add(-1, keel.displacement);
      const double way = norm(change.along()) + 2 * keel.radius * norm(change.about());
      if (keel.margin >= fastest_approach * way)
        continue;
      const Attitude attitude(setting->bodies[body], now);
      double room = HUGE_VAL;
      for (const Vector3 &rest : keel.points)
      {
        const Vector3 point = attitude(rest);
        room = std::min(room, point[2] + setting->depth(in_plan(point)));
      }
      least[body] = std::min(least[body], room);
      keel.displacement = now;
      keel.margin = keel.points.empty() ? HUGE_VAL : room - least[body];
    }
  }

  void finish(Summary &summary) override
  {
    for (std::size_t body = 0; body < keels.size(); ++body)
      if (const Figure figure = Figure::named(
              "min_clearance", "m",
              {Observable::clearance, {Place::body, body}, Statistic::extreme, Role::detail});
          keels[body].points.empty())
        summary.set_inapplicable(figure, "The body stands on the bed, or above the water.");
      else if (body >= least.size())
        summary.set_inapplicable(figure, "The version that began this run did not record it.");
      else
        summary.set(figure, std::max(least[body], 0.));
    for (std::size_t body = 0; body < time_aground.size(); ++body)
      if (time_aground[body] > 0)
        report_grounding(body, summary);
  }

  void serialize(Archive &archive) override
  {
    archive("least", least);
    if (grounding == nullptr || (archive.restoring() && !archive.contains("time aground")))
      return;
    archive("time aground", time_aground);
    archive("first aground", first_aground);
    archive("last time", last_time);
  }

private:
  void report_grounding(std::size_t body, Summary &summary) const
  {
    const Place place{Place::body, body};
    summary.set(Figure::named("first_aground_time", "s",
                              {Observable::event, place, Statistic::none, Role::detail}),
                first_aground[body]);
    summary.set(Figure::named("time_aground", "s",
                              {Observable::event, place, Statistic::extreme, Role::detail}),
                time_aground[body]);
    summary.notes.push_back(fmt::format(
        "{} touched the bed at t = {:.4g}, and lay on it for {:.3g} in all. Its vertical force is "
        "the water's alone, so the buoyancy that it lost shows there, and the bed bore that.",
        setting->bodies[body].name, first_aground[body], time_aground[body]));
  }

  struct Keel
  {
    std::vector<Vector3> points;
    double radius = 0;

    /// Where it was last measured, and by how much its room then exceeded the least.
    SixDof displacement;
    double margin = -1;
  };

  const Setting *setting = nullptr;
  std::vector<Keel> keels;
  const Grounding *grounding = nullptr;

  // By body.
  std::vector<double> least, first_aground, time_aground;
  double last_time = 0;
};
} // namespace

PONTOON_REGISTER(Clearance, "clearance", "Gives the least water under each body's keel.");
} // namespace pontoon
