#include "bodies/hydrostatics/assembly.h"

#include "bodies/hydrostatics/equilibrium.h"

#include <Eigen/Eigenvalues>

namespace pontoon
{
namespace
{
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Of the assembly's length.
constexpr double negligible_gap = 1e-12;
constexpr double greatest_gap = 1e-7;

double frequency_of(const Setting &setting, double square)
{
  return square > 1e-5 * setting.gravity / setting.depth_scale ? std::sqrt(square) : 0;
}
} // namespace

std::vector<std::vector<std::size_t>> groups_of(const Setting &setting)
{
  const auto counts = [&](std::size_t body)
  { return floats(setting.bodies[body]) && admits_all_motions(setting.bodies[body]); };
  std::vector<std::size_t> labels(setting.bodies.size());
  std::iota(labels.begin(), labels.end(), 0);
  const auto unite = [&](std::size_t body, Carrier base)
  {
    if (base && counts(body) && counts(*base))
      std::replace(labels.begin(), labels.end(), +std::max(labels[body], labels[*base]),
                   +std::min(labels[body], labels[*base]));
  };
  for (const Line &line : setting.lines)
    unite(line.body, line.anchor_body);
  for (const Joint &joint : setting.joints)
    unite(joint.body, joint.base);
  for (const Fender &fender : setting.fenders)
    unite(fender.body, fender.base);

  std::vector<std::vector<std::size_t>> groups(labels.size());
  for (std::size_t body = 0; body < labels.size(); ++body)
    if (counts(body))
      groups[labels[body]].push_back(body);
  groups.erase(std::remove(groups.begin(), groups.end(), std::vector<std::size_t>()), groups.end());
  return groups;
}

Assembly::Assembly(const Setting &setting, std::vector<std::size_t> its_bodies)
    : setting(setting), bodies(std::move(its_bodies)), scales(size())
{
  for (const std::size_t body : bodies)
  {
    const Body &own = statics.emplace_back(setting, body).body;
    length = std::max({length, own.x.length(), own.y.length()});
  }
  for (Eigen::Index i = 0; i < size(); ++i)
    scales[i] = !statics[i / 6].body.freedoms[i % 6].is_free ? 0 : rigid::turns(i % 6) ? 1 : length;
  elements = elements_of(setting, true, [&](Carrier body) { return first_of(body).has_value(); });
  for (std::size_t joint = 0; joint < setting.joints.size(); ++joint)
    if (first_of(setting.joints[joint].body) || first_of(setting.joints[joint].base))
      joints.push_back(joint);
}

std::optional<Eigen::Index> Assembly::first_of(Carrier body) const
{
  const auto found = std::find(bodies.begin(), bodies.end(), body);
  return found == bodies.end() ? std::nullopt : std::optional(6 * (found - bodies.begin()));
}

VectorXd Assembly::gather(const BodyVector &values) const
{
  return VectorXd::NullaryExpr(size(),
                               [&](Eigen::Index i) { return values[bodies[i / 6]][i % 6]; });
}

Kinematics Assembly::at(const VectorXd &place) const
{
  Kinematics result(setting);
  for (std::size_t k = 0; k < bodies.size(); ++k)
  {
    SixDof own;
    std::copy_n(&place[6 * k], 6, own.begin());
    result.set(bodies[k], own);
  }
  return result;
}

VectorXd Assembly::forces(const VectorXd &place) const
{
  const Kinematics now = at(place);
  ForceSum sum(now.size());
  for (const auto &element : elements)
    element->add_forces(now, nullptr, sum);
  for (std::size_t k = 0; k < bodies.size(); ++k)
    sum.add(bodies[k], 1, statics[k].buoyancy(now[bodies[k]].displacement).forces);
  return gather(sum.on);
}

Constraints Assembly::constraints(const VectorXd &place) const
{
  const Kinematics now = at(place);
  Constraints all;
  for (const std::size_t joint : joints)
    for (const Constraint &constraint : constraints_of(setting, joint, now))
      all.push_back(constraint);
  return all;
}

MatrixXd Assembly::slopes(const VectorXd &place) const
{
  const Constraints all = constraints(place);
  MatrixXd rows(all.size(), size());
  for (std::size_t i = 0; i < all.size(); ++i)
  {
    BodyVector forces(setting.bodies.size());
    all[i].add_to(1, forces);
    rows.row(i) = gather(forces);
  }
  return rows;
}

std::vector<double> Assembly::least_squares(const MatrixXd &rows, const VectorXd &lacks) const
{
  const Reactions solve(rows.rows(),
                        [&](std::size_t i)
                        {
                          const VectorXd column = rows.lazyProduct(rows.row(i).transpose());
                          return std::vector<double>(column.begin(), column.end());
                        });
  return solve({lacks.begin(), lacks.end()});
}

std::vector<double> Assembly::multipliers(const VectorXd &place) const
{
  return joints.empty() ? std::vector<double>() : multipliers(place, forces(place));
}

std::vector<double> Assembly::multipliers(const VectorXd &place, const VectorXd &loads) const
{
  if (joints.empty())
    return {};
  const MatrixXd rows = slopes(place) * scales.asDiagonal();
  return least_squares(rows, -rows.lazyProduct(scales.cwiseProduct(loads)));
}

std::optional<VectorXd> Assembly::join(VectorXd place, const VectorXd &ease) const
{
  double worst = 0;
  for (int iteration = 0; iteration < 30 && !joints.empty(); ++iteration)
  {
    const Constraints all = constraints(place);
    const VectorXd gaps =
        VectorXd::NullaryExpr(all.size(), [&](Eigen::Index i) { return all[i].gap; });
    worst = gaps.lpNorm<Eigen::Infinity>();
    if (worst < negligible_gap * length)
      break;
    const MatrixXd rows = slopes(place) * ease.asDiagonal();
    const std::vector<double> sizes = least_squares(rows, -gaps);
    place +=
        ease.cwiseProduct(rows.transpose().lazyProduct(VectorXd::Map(sizes.data(), sizes.size())));
  }
  return worst < greatest_gap * length ? std::optional(place) : std::nullopt;
}

MatrixXd Assembly::allowed(const VectorXd &place) const
{
  std::vector<Eigen::Index> free;
  for (Eigen::Index i = 0; i < size(); ++i)
    if (scales[i] > 0)
      free.push_back(i);
  MatrixXd basis = MatrixXd(scales.asDiagonal())(Eigen::all, free);
  if (joints.empty() || free.empty())
    return basis;

  const MatrixXd rows = slopes(place).lazyProduct(basis) / length;
  const Eigen::SelfAdjointEigenSolver<MatrixXd> held(rows.transpose().lazyProduct(rows));
  return basis.lazyProduct(
      held.eigenvectors().leftCols((held.eigenvalues().array() < 1e-9).count()));
}

void Assembly::differentiate(const Kinematics &at, std::array<Carrier, 2> carriers, bool by_rates,
                             const std::function<void(const Kinematics &, ForceSum &)> &add_forces,
                             MatrixXd &matrix) const
{
  for (const Carrier body : carriers)
    if (const std::optional<Eigen::Index> first = first_of(body); body && first)
      for (const std::size_t motion : rigid::motions_in(setting.dimension))
        for (const double side : {-1, 1})
        {
          const double step = side * statics[*first / 6].small(motion) *
                              (by_rates ? std::sqrt(setting.gravity / length) : 1);
          Kinematics moved = at;
          moved.set(*body, SixDof::only(motion, by_rates ? 0 : step).add(1, at[body].displacement),
                    SixDof::only(motion, by_rates ? step : 0));
          ForceSum sum(at.size());
          add_forces(moved, sum);
          matrix.col(*first + motion) -= gather(sum.on) / (2 * step);
        }
}

MatrixXd Assembly::stiffness(const VectorXd &place) const
{
  const Kinematics now = at(place);
  MatrixXd matrix = MatrixXd::Zero(size(), size());
  for (const auto &element : elements)
    differentiate(
        now, {element->body, element->base}, false,
        [&](const Kinematics &at, ForceSum &sum) { element->add_forces(at, nullptr, sum); },
        matrix);
  for (std::size_t k = 0; k < bodies.size(); ++k)
    differentiate(
        now, {bodies[k], {}}, false,
        [&](const Kinematics &at, ForceSum &sum)
        { sum.add(bodies[k], 1, statics[k].buoyancy(at[bodies[k]].displacement).forces); },
        matrix);

  const std::vector<double> loads = multipliers(place);
  const double *own = loads.data();
  for (const std::size_t joint : joints)
  {
    differentiate(
        now, {setting.joints[joint].body, setting.joints[joint].base}, false,
        [&](const Kinematics &at, ForceSum &sum)
        {
          const double *load = own;
          for (const Constraint &constraint : constraints_of(setting, joint, at))
            constraint.add_to(*load++, sum.on);
        },
        matrix);
    own += constraints_of(setting, joint, now).size();
  }
  return matrix;
}

MatrixXd Assembly::damping() const
{
  MatrixXd matrix = MatrixXd::Zero(size(), size());
  for (const auto &element : elements)
    differentiate(
        Kinematics(setting), {element->body, element->base}, true,
        [&](const Kinematics &at, ForceSum &sum) { element->add_forces(at, nullptr, sum); },
        matrix);
  return matrix;
}

MatrixXd Assembly::inertia() const
{
  MatrixXd matrix = MatrixXd::Zero(size(), size());
  for (std::size_t k = 0; k < bodies.size(); ++k)
  {
    const SixDofMatrix own = Inertia(statics[k].body).matrix();
    for (const std::size_t i : rigid::motions)
      for (const std::size_t j : rigid::motions)
        matrix(6 * k + i, 6 * k + j) = own[i][j];
  }
  return matrix;
}

std::vector<Assembly::Mode> Assembly::natural_modes() const
{
  const MatrixXd basis = allowed(rest()), whole = stiffness(rest());
  if (basis.cols() == 0)
    return {};
  MatrixXd masses = inertia();
  for (std::size_t k = 0; k < bodies.size(); ++k)
    masses.diagonal().segment<6>(6 * k) +=
        Eigen::Vector<double, 6>(statics[k].guess_added_mass().data());
  const auto reduced = [&](const MatrixXd &matrix) -> MatrixXd
  { return basis.transpose().lazyProduct(MatrixXd(matrix.lazyProduct(basis))); };
  const Eigen::GeneralizedSelfAdjointEigenSolver<MatrixXd> solver(
      reduced((whole + whole.transpose()) / 2), reduced(masses));

  std::vector<Mode> modes;
  for (Eigen::Index i = 0; i < basis.cols(); ++i)
  {
    const VectorXd shape = basis.lazyProduct(solver.eigenvectors().col(i));
    Eigen::Index most = 0;
    shape.cwiseAbs2().cwiseProduct(masses.diagonal()).maxCoeff(&most);
    modes.push_back({frequency_of(setting, solver.eigenvalues()[i]), bodies[most / 6],
                     static_cast<std::size_t>(most % 6)});
  }
  return modes;
}

SixDof natural_frequencies(const Setting &setting, std::size_t body)
{
  const Assembly alone(setting, {body});
  const MatrixXd stiffness = alone.stiffness(alone.rest());
  const SixDof masses =
      Inertia(setting.bodies[body]).diagonal().add(1, alone.statics[0].guess_added_mass());
  SixDof frequencies;
  for (const std::size_t motion : rigid::motions)
    if (alone.scales[motion] > 0)
    {
      frequencies[motion] = frequency_of(setting, stiffness(motion, motion) / masses[motion]);

      // It may be let go against a fender or a rope that does nothing at rest.
      if (const double start = setting.bodies[body].freedoms[motion].displacement(0);
          frequencies[motion] == 0 && start != 0)
      {
        const VectorXd change =
            alone.forces(alone.rest()) - alone.forces(start * VectorXd::Unit(6, motion));
        frequencies[motion] = frequency_of(setting, change[motion] / start / masses[motion]);
      }
    }
  return frequencies;
}
} // namespace pontoon
