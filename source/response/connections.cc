#include "response/connections.h"

namespace pontoon::response
{
using Eigen::VectorXd;

VectorXd LinearConnections::flatten(const Connections &connections) const
{
  std::vector<double> values;
  for (const Connections::OfLine &line : connections.lines)
    values.push_back(line.tension);
  for (const Connections::OfFender &fender : connections.fenders)
    values.push_back(fender.reaction);
  for (const Connections::OfJoint &joint : connections.joints)
    for (const Vector3 &vector : {joint.force, joint.moment, Vector3{}})
      values.insert(values.end(), vector.begin(), vector.end());
  return VectorXd::Map(values.data(), values.size());
}

LinearConnections::LinearConnections(const Assembly &all) : setting(all.setting)
{
  const Eigen::Index first_joint = setting.lines.size() + setting.fenders.size();
  by_displacement = by_velocity = by_force =
      Eigen::MatrixXd::Zero(first_joint + 9 * setting.joints.size(), all.size());
  const auto elements = elements_of(setting, true);
  const Constraints constraints = all.constraints(all.rest());
  const std::vector<double> at_rest = all.multipliers(all.rest());
  for (Eigen::Index column = 0; column < all.size(); ++column)
  {
    const std::size_t body = column / 6;
    if (all.scales[column] == 0)
      continue;
    for (const bool is_rate : {false, true})
      for (const double side : {-1, 1})
      {
        const double step = side * all.statics[body].small(column % 6);
        const SixDof change = SixDof::only(column % 6, step);
        Kinematics at(setting);
        at.set(body, is_rate ? SixDof() : change, is_rate ? change : SixDof());
        Connections loads = no_loads(setting);
        for (const auto &element : elements)
          if (element->body == body || element->base == body)
            element->report(at, nullptr, loads);

        // The loads that the joints have at rest turn with them.
        add_joint_loads(setting, constraints_of(setting, at), at_rest, loads);
        VectorXd values = flatten(loads);
        for (std::size_t joint = 0; joint < setting.joints.size(); ++joint)
          values.segment<3>(first_joint + 9 * joint + 6) =
              Eigen::Vector3d(travel_of(setting.joints[joint], at).data());
        (is_rate ? by_velocity : by_displacement).col(column) += values / (2 * step);
      }
    Connections loads = no_loads(setting);
    add_joint_loads(setting, constraints,
                    all.multipliers(all.rest(), VectorXd::Unit(all.size(), column)), loads);
    by_force.col(column) = flatten(loads);
  }
}

ConnectionAmplitudes LinearConnections::operator()(double frequency,
                                                   const ComplexVector &displacements,
                                                   const ComplexVector &unbalanced) const
{
  const ComplexVector values = by_displacement.lazyProduct(displacements) -
                               imaginary * frequency * by_velocity.lazyProduct(displacements) +
                               by_force.lazyProduct(unbalanced);
  const Eigen::Index n_lines = setting.lines.size(), n_fenders = setting.fenders.size();
  ConnectionAmplitudes result{values.head(n_lines), values.segment(n_lines, n_fenders), {}};
  for (Eigen::Index first = n_lines + n_fenders; first < values.size(); first += 9)
    result.joints.push_back(
        {values.segment<3>(first), values.segment<3>(first + 3), values.segment<3>(first + 6)});
  return result;
}
} // namespace pontoon::response
