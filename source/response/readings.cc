#include "response/readings.h"

#include "bodies/hull/hull.h"
#include "signals/motions.h"
#include "signals/sampling.h"

#include <fmt/core.h>

namespace pontoon::response
{
namespace
{
using Kind = Reading::Kind;

void add_body(const Setting &setting, const Hydrodynamics &water, std::size_t index,
              const Hydrodynamics::AtFrequency &at, const Floating::State &state,
              const Vector3 &drift, std::vector<Reading> &all)
{
  const Body &body = setting.bodies[index];
  const bool is_section = setting.dimension == 2;
  const auto add = [&](const std::string &name, const std::string &unit, Kind kind, Complex value,
                       const char *group)
  {
    all.push_back(
        {index == 0 ? name : fmt::format("body{}_{}", index + 1, name), unit, kind, value, group});
  };
  const double size = std::max({body.x.length(), body.y.length(), greatest_draft(body)}) / 2;
  const auto lever = [&](std::size_t motion) { return rigid::turns(motion) ? size : 1; };
  const auto in_sea = [&](const std::string &name, Observable quantity, std::size_t motion)
  {
    const bool is_mean = all.back().kind == Kind::mean;
    all.back().lever = quantity == Observable::load ? lever(motion) : 1 / lever(motion);
    all.back().sea_name = (is_mean ? "mean_" : "significant_") + name;
    all.back().meaning = {quantity,
                          {Place::body, index},
                          is_mean ? Statistic::mean : Statistic::spectral,
                          Role::lesser,
                          motion};
  };
  const auto port = [&](std::size_t motion)
  {
    return water.port(index, std::find(water.motions.begin(), water.motions.end(), motion) -
                                 water.motions.begin());
  };
  const auto own = [&](const ComplexVector &values, std::size_t motion)
  { return values[port(motion)]; };
  const auto load_name = [](std::size_t motion)
  { return fmt::format("{}_{}", rigid::turns(motion) ? "moment" : "force", "xyz"[motion % 3]); };
  const auto load_unit = [&](std::size_t motion) {
    return rigid::turns(motion) ? per_width(setting, "N") : is_section ? "N/m^2" : "N/m";
  };

  for (const std::size_t motion : water.motions)
  {
    add(rigid::names[motion], rigid::turns(motion) ? "rad/m" : "", Kind::with_phase,
        own(state.displacements, motion), "motions");
    in_sea(rigid::names[motion], Observable::displacement, motion);
  }
  for (const std::size_t motion : water.motions)
  {
    add(load_name(motion), load_unit(motion), Kind::amplitude, own(state.loads, motion), "loads");
    in_sea(load_name(motion), Observable::load, motion);
  }

  // About the middle of the waterline, which moves with the body; the buoyancy turns round it.
  const Vector3 arm{body.centre.x - body.x.middle(), 0, body.centre_height};
  const double lift = setting.gravity * body.displaced_mass;
  add("moment", load_unit(rigid::pitch), Kind::amplitude,
      arm[0] * own(state.loads, rigid::heave) - arm[2] * own(state.loads, rigid::surge) -
          own(state.loads, rigid::pitch) + arm[2] * lift * own(state.displacements, rigid::pitch),
      "loads");
  in_sea("moment", Observable::load, rigid::pitch);

  const bool spans_to_wall =
      setting.basin.sides == End::wall &&
      (body.y.begin <= setting.basin.y().begin || body.y.end >= setting.basin.y().end);
  for (unsigned int axis = 0; axis < (spans_to_wall ? 1U : 3U); ++axis)
  {
    add(std::array{"drift_force", "drift_force_y", "drift_moment_z"}[axis],
        is_section ? "N/m^3"
        : axis < 2 ? "N/m^2"
                   : "N/m",
        Kind::mean, setting.density * drift[axis], "drift");
    in_sea(load_name(rigid::level[axis]), Observable::load, rigid::level[axis]);
  }
  for (const std::size_t motion : water.motions)
  {
    add("excitation_" + load_name(motion), load_unit(motion), Kind::with_phase,
        own(state.excitations, motion), "excitation");
    all.back().lever = lever(motion);
  }

  const auto add_pair = [&](std::size_t loaded, std::size_t moved, const std::string &mass_name,
                            const std::string &damping_name, const char *group)
  {
    const Complex impulse = setting.density * at.ports(port(loaded), port(moved));
    const std::string unit = std::array{
        "kg", "kg m", "kg m^2"}[(rigid::turns(loaded) ? 1 : 0) + (rigid::turns(moved) ? 1 : 0)];
    add(mass_name, per_width(setting, unit), Kind::coefficient, impulse.real(), group);
    add(damping_name, per_width(setting, unit + "/s"), Kind::coefficient,
        at.frequency * impulse.imag(), group);
    all.end()[-2].lever = all.back().lever = lever(loaded) * lever(moved);
  };
  add_pair(rigid::heave, rigid::heave, "added_mass", "damping", "");
  for (const std::size_t motion : water.motions)
    add_pair(motion, motion, fmt::format("added_{}", rigid::names[motion]),
             fmt::format("damping_{}", rigid::names[motion]), "radiation");
  add_pair(rigid::surge, rigid::pitch, "added_surge_pitch", "damping_surge_pitch", "radiation");
  if (!is_section)
    add_pair(rigid::sway, rigid::roll, "added_sway_roll", "damping_sway_roll", "radiation");
}

void add_connections(const Setting &setting, double frequency, const ConnectionAmplitudes &found,
                     std::vector<Reading> &all)
{
  const auto add = [&](Place place, const std::string &name, const std::string &unit, Complex value,
                       const char *group, Observable quantity)
  {
    const bool is_mean = quantity == Observable::energy;
    all.push_back({column_prefix(place) + name,
                   unit,
                   is_mean ? Kind::mean : Kind::amplitude,
                   value,
                   group,
                   {quantity, place},
                   (is_mean ? "mean_" : "significant_") + name});
  };
  const auto add_vector = [&](Place place, const std::string &name, const std::string &unit,
                              const Eigen::Vector3cd &vector, Observable quantity)
  {
    add(place, name, unit, greatest_length(vector), "joints", quantity);
    all.back().whole = vector.norm();
  };
  for (std::size_t line = 0; line < setting.lines.size(); ++line)
    add({Place::line, line}, "tension", "N/m", found.tensions[line], "lines", Observable::tension);
  for (std::size_t index = 0; index < setting.joints.size(); ++index)
  {
    const Joint &joint = setting.joints[index];
    const auto &[force, moment, travel] = found.joints[index];
    const Place place{Place::joint, index};
    const bool slides = joint.type == Joint::Type::slider;
    if (joint.type != Joint::Type::rigid)
      add_vector(place, slides ? "shift" : "angle", slides ? "" : "rad/m", travel,
                 Observable::displacement);
    add_vector(place, "force", "N/m", force, Observable::load);
    for (int axis = 0; axis < 3; axis += setting.dimension == 3 ? 1 : 2)
      add(place, fmt::format("force_{}", "xyz"[axis]), "N/m", force[axis], "", Observable::load);
    add_vector(place, "moment", "N", moment, Observable::load);
    if (joint.damper > 0)
      add(place, "power", "W/m^2", joint.damper * frequency * frequency * travel.squaredNorm() / 2,
          "joints", Observable::energy);
  }
  for (std::size_t fender = 0; fender < setting.fenders.size(); ++fender)
    add({Place::fender, fender}, "force", "N/m", found.reactions[fender], "fenders",
        Observable::load);
}
} // namespace

std::vector<Reading> readings_of(const Setting &setting, const Hydrodynamics &water,
                                 const Floating::Component &wave, double heading,
                                 const Floating::State &state)
{
  std::vector<Reading> all;
  const Hydrodynamics::AtFrequency &at = *wave.at;
  if (setting.basin.sides == End::wall)
  {
    const ComplexVector leaving = at.leaving * state.cases;
    const Eigen::Index back = std::cos(heading) > 0 ? 0 : 1;
    all.push_back({"reflection",
                   "",
                   Kind::amplitude,
                   leaving[back],
                   "waves",
                   {Observable::ratio, {Place::reflected_wave}},
                   "sea.reflection"});
    if (setting.basin.left_end == setting.basin.right_end)
      all.push_back({"transmission",
                     "",
                     Kind::amplitude,
                     leaving[1 - back],
                     "waves",
                     {Observable::ratio, {Place::transmitted_wave}},
                     "sea.transmission"});
  }
  const std::vector<Vector3> drifts = at.drifts(state.cases);
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    add_body(setting, water, body, at, state, drifts[body], all);
  add_connections(setting, at.frequency, state.connections, all);
  const ComplexVector levels = at.levels.lazyProduct(state.cases);
  for (Eigen::Index gauge = 0; gauge < levels.size(); ++gauge)
    all.push_back({fmt::format("G{}", gauge + 1),
                   "",
                   Kind::amplitude,
                   levels[gauge],
                   "gauges",
                   {Observable::level, {Place::gauge, static_cast<std::size_t>(gauge)}},
                   "significant_height"});
  return all;
}
} // namespace pontoon::response
