#include "setting/joint_input.h"

#include "bodies/hydrostatics/assembly.h"
#include "input/text/text.h"
#include "input/text/values.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

namespace pontoon
{
namespace
{
/// A motion that the user has given changes by this share of what the others do.
constexpr double given_ease = 0.02;
constexpr int forced_samples = 400;

/// Those that move, and that a joint holds.
std::vector<std::size_t> joined_bodies(const Setting &setting)
{
  std::vector<std::size_t> bodies;
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    if (setting.bodies[body].motion != Motion::fixed &&
        std::any_of(setting.joints.begin(), setting.joints.end(),
                    [&](const Joint &joint) { return joint.body == body || joint.base == body; }))
      bodies.push_back(body);
  return bodies;
}
} // namespace

void JointInput::declare(Parameters &parameters)
{
  parameters.add_choice(
      name + "/Type", {"rigid", "hinge", "ball", "slider"}, 4,
      [this](std::size_t index) { plain.type = static_cast<Joint::Type>(index); },
      "Whether it allows no motion, a turn about its Axis, any turn, or a shift along its Axis. "
      "Further joints have the subsections Joint 2, Joint 3, and so on.");
  parameters.add(name + "/Bodies", bodies,
                 "Two names, as 'Body, Body 2', or one that is joined to the ground. Its motion "
                 "and its loads are those of the last.");
  parameters.add(name + "/Position", position,
                 "Its x, in 3D its y, and its z, as the bodies are drawn. A rigid joint or a "
                 "slider lies by default midway between their centres of gravity.");
  parameters.add(name + "/Axis", axis,
                 "The direction of a hinge in 3D, or that of a slider, which is upright by "
                 "default.");
  parameters.add(name + "/Spring", plain.spring,
                 "The moment per radian, or for a slider the force per unit of its way. It is "
                 "slack as the bodies are drawn.",
                 Range::at_least(0));
  parameters.add(name + "/Damper", plain.damper, "The same per unit of speed.", Range::at_least(0));
  parameters.add(name + "/Spacing", plain.spacing,
                 "In 2D, the width of body that each such joint holds. Its spring, damper and "
                 "loads are those of one joint.",
                 Range::positive());
}

std::vector<std::string> JointInput::defining_keys() const
{
  return {name + "/Type", name + "/Bodies", name + "/Position"};
}

void JointInput::give_bodies(const Setting &setting, Joint &joint) const
{
  const std::string key = name + "/Bodies";
  const std::vector<std::string> names = values::names(bodies);
  if (names.empty() || names.size() > 2)
    throw InputError(key, "Give two names, as in 'Body, Body 2', or one for a body that is joined "
                          "to the ground.");
  joint.body = find_body(setting, names.back(), key);
  if (names.size() == 2)
    joint.base = find_body(setting, names.front(), key);
  if (joint.base == joint.body)
    throw InputError(key, "It names one body twice. For a joint to the ground, name it once.");

  const Body &body = setting.bodies[joint.body],
             &base = setting.bodies[joint.base.value_or(joint.body)];
  require_motions(body, name, true);
  require_motions(base, name, true);
  if (!floats(body) && !floats(base))
    throw InputError(body.name + "/Motion",
                     fmt::format("{} has nothing to hold. Make one of its bodies 'free'.", name));
}

void JointInput::give_axis(const Setting &setting, Joint &joint, Remarks &remarks) const
{
  const std::string key = name + "/Axis";
  const bool slides = joint.type == Joint::Type::slider;
  joint.axis = slides ? Vector3{0, 0, 1} : Vector3{0, 1, 0};
  if (slides ? !axis.empty() : joint.type == Joint::Type::hinge && setting.dimension == 3)
    joint.axis = direction_of(setting, axis, key);
  else if (!slides)
    remarks.ignored.push_back({key, "only a slider, or a hinge in 3D, has one to choose"});
}

Joint JointInput::build(const Setting &setting, Remarks &remarks) const
{
  Joint joint = plain;
  joint.name = name;
  joint.spacing = spacing_of(setting, plain.spacing, name, remarks);
  give_bodies(setting, joint);
  give_axis(setting, joint, remarks);

  const Kinematics rest(setting);
  const bool turns = joint.type == Joint::Type::hinge || joint.type == Joint::Type::ball;
  joint.position =
      position.empty() && !turns
          ? 0.5 * (rest[joint.body].centre + rest[joint.base.value_or(joint.body)].centre)
          : vector_of(setting, position, name + "/Position");

  // A joint may lie at the end of a long arm.
  for (const std::size_t body : {joint.body, joint.base.value_or(joint.body)})
    require_near(setting, setting.bodies[body], joint.position, name + "/Position", 20);

  if (joint.type == Joint::Type::rigid)
  {
    joint.spring = joint.damper = 0;
    for (const char *key : {"/Spring", "/Damper"})
      remarks.ignored.push_back({name + key, "a rigid joint does not move"});
  }
  return joint;
}

void check_joints(const Setting &setting)
{
  if (setting.joints.size() < 2)
    return;

  // What the user holds of a body's motions is no fault of the joints.
  Assembly all(setting, joined_bodies(setting));
  const std::vector<std::size_t> motions = rigid::motions_in(setting.dimension);
  for (Eigen::Index i = 0; i < all.size(); ++i)
    all.scales[i] =
        std::count(motions.begin(), motions.end(), i % 6) * (rigid::turns(i % 6) ? 1 : all.length);
  const Eigen::MatrixXd ways = all.allowed(all.rest());

  constexpr double step = 1e-6;
  for (auto joint = setting.joints.rbegin(); joint != setting.joints.rend(); ++joint)
  {
    const bool slides = joint->type == Joint::Type::slider;
    double most = 0;
    for (Eigen::Index way = 0; way < ways.cols(); ++way)
      most = std::max(most, norm(travel_of(*joint, all.at(step * ways.col(way)))));
    if ((slides || joint->type == Joint::Type::hinge) &&
        most < 1e-4 * step * (slides ? all.length : 1))
      throw InputError(joint->name + "/Type",
                       fmt::format("The joints contradict each other: the others do not let {} {}. "
                                   "{} If the bodies are to move as one, use one rigid joint, or "
                                   "ball joints for the load on each pin.",
                                   joint->name, slides ? "slide" : "turn",
                                   slides ? "Make the sliders parallel."
                                          : "Put the hinges between two bodies on one axis."));
  }
}

void fit_motions_to_joints(Setting &setting, Remarks &remarks)
{
  if (setting.joints.empty())
    return;
  const Assembly all(setting, joined_bodies(setting));
  const auto freedom = [&](Eigen::Index i) -> Freedom &
  { return setting.bodies[all.bodies[i / 6]].freedoms[i % 6]; };
  const auto key = [&](Eigen::Index i)
  { return all.statics[i / 6].body.name + "/" + rigid::titles[i % 6]; };
  const bool is_driven =
      std::any_of(all.bodies.begin(), all.bodies.end(),
                  [&](std::size_t body) { return is_forced(setting.bodies[body]); });

  Eigen::VectorXd place = all.rest(), ease = all.scales;
  for (int sample = 0; sample <= (is_driven ? forced_samples : 0); ++sample)
  {
    const double time = setting.end_time * sample / forced_samples;
    for (Eigen::Index i = 0; i < all.size(); ++i)
    {
      place[i] = sample == 0 || all.scales[i] == 0 ? freedom(i).displacement(time) : place[i];
      ease[i] = (sample == 0 && place[i] != 0 ? given_ease : 1) * all.scales[i];
    }
    const std::optional<Eigen::VectorXd> joined = all.join(place, ease);
    if (!joined)
    {
      Eigen::Index most = 0;
      (all.scales.array() == 0).select(place.cwiseAbs(), 0).maxCoeff(&most);
      throw InputError(key(most), fmt::format("At time {:.4g} the motions that are prescribed "
                                              "contradict the joints. Make them smaller, or leave "
                                              "the bodies free to follow.",
                                              time));
    }
    for (Eigen::Index i = 0; i < all.size() && sample == 0; ++i)
      if (const double start = (*joined)[i]; start != place[i])
      {
        freedom(i).displacement = start;
        if (place[i] != 0 && std::abs(start / place[i] - 1) > 0.01)
          remarks.warnings.push_back(
              {key(i),
               fmt::format("The joints do not allow that, so it starts at {:.4g}.", start)});
      }
    place = *joined;
  }
}
} // namespace pontoon
