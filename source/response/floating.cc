#include "response/floating.h"

#include "base/constants.h"

#include <Eigen/LU>

namespace pontoon::response
{
namespace
{
std::vector<std::size_t> all_bodies(const Setting &setting)
{
  std::vector<std::size_t> indices(setting.bodies.size());
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}
} // namespace

Floating::Floating(const Setting &setting, const Hydrodynamics &water)
    : setting(setting), water(water), all(setting, all_bodies(setting)), connections(all),
      places(water.n_motions)
{
  const Eigen::Index n = water.n_motions, n_bilges = water.n_ports - n;
  buoyancy = Eigen::MatrixXd::Zero(n, n);
  slips = Eigen::MatrixXd::Zero(water.bilges.size(), n);
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
  {
    const SixDofMatrix buoyant = all.statics[body].buoyant_stiffness();
    for (std::size_t i = 0; i < water.motions.size(); ++i)
    {
      const std::size_t motion = water.motions[i];
      const Eigen::Index port = water.port(body, i);
      places[port] = 6 * body + motion;
      for (std::size_t j = 0; j < water.motions.size(); ++j)
        buoyancy(port, water.port(body, j)) = buoyant[motion][water.motions[j]];
      for (std::size_t bilge = 0; bilge < water.bilges.size(); ++bilge)
        if (water.bilges[bilge].body == body)
          slips(bilge, port) = water.bilges[bilge].motions[motion];
    }
  }
  inertia = all.inertia()(places, places);
  damping = all.damping()(places, places);
  stiffness = all.stiffness(all.rest())(places, places);

  const Eigen::MatrixXd ways = all.allowed(all.rest())(places, Eigen::all);
  allowed = Eigen::MatrixXd::Zero(water.n_ports, ways.cols() + n_bilges);
  allowed.topLeftCorner(n, ways.cols()) = ways;
  allowed.bottomRightCorner(n_bilges, n_bilges).setIdentity();

  drags = Eigen::VectorXd::NullaryExpr(n_bilges,
                                       [&](Eigen::Index i) { return water.bilges[i].resistance; });
  for (std::size_t index = 0; index < setting.lines.size(); ++index)
    if (!setting.lines[index].segments.empty())
    {
      SwingingLine &line = lines.emplace_back(setting, index);
      line.ends = line.ends(Eigen::all, places).eval();
      drags = (Eigen::VectorXd(drags.size() + line.drags.size()) << drags, line.drags).finished();
    }
}

std::optional<IncidentWave> Floating::incident_wave(double frequency, double direction) const
{
  if (lines.empty())
    return {};
  return IncidentWave(setting, water.origin, frequency, direction);
}

Floating::State Floating::operator()(const Component &wave,
                                     const Eigen::VectorXd &resistances) const
{
  // The unknowns are the ports' strengths: the velocities, and the drags' impulses.
  const Eigen::Index n = water.n_motions, n_ports = water.n_ports, n_bilges = n_ports - n;
  const Complex rate = -imaginary * wave.at->frequency;
  const double density = setting.density;

  // The loads and the slips, by case.
  ComplexMatrix loads = -density * rate * wave.at->ports.topRows(n),
                slip = wave.at->ports.bottomRows(n_bilges);
  loads.middleCols(n, n_bilges) += density * rate * slips.transpose();
  slip.leftCols(n) -= slips;

  ComplexMatrix balance(n_ports, loads.cols());
  balance << loads, resistances.head(n_bilges).asDiagonal() * slip;
  balance.topLeftCorner(n, n) -= rate * inertia + damping + stiffness / rate;
  balance.block(n, n, n_bilges, n_bilges).diagonal().array() -= rate;

  const Eigen::Index own = n_ports + wave.heading;
  std::vector<SwingingLine::Swing> swings;
  const double *own_resistances = resistances.data() + n_bilges;
  for (const SwingingLine &line : lines)
  {
    swings.push_back(line(wave.at->frequency, own_resistances, wave.incident));
    own_resistances += line.drags.size();
    const ComplexMatrix forces =
        line.ends.transpose().lazyProduct(swings.back().forces) / setting.lines[line.index].spacing;
    balance.topLeftCorner(n, n) += forces.leftCols(6).lazyProduct(line.ends) / rate;
    balance.col(own).head(n) += forces.col(6);
  }

  State state;
  state.cases = ComplexVector::Unit(balance.cols(), own);
  if (allowed.cols() > 0)
  {
    const ComplexMatrix rows = allowed.transpose() * balance;
    state.cases.head(n_ports) =
        -allowed * (rows.leftCols(n_ports) * allowed).partialPivLu().solve(rows.col(own));
  }
  state.displacements = state.cases.head(n) / rate;
  // A BLAS refuses a matrix without rows, so these products are Eigen's own.
  state.loads = loads.lazyProduct(state.cases) - buoyancy * state.displacements;
  state.excitations = loads.col(own);
  state.slips.resize(drags.size());
  state.slips.head(n_bilges) = slip.lazyProduct(state.cases);

  ComplexVector moved = ComplexVector::Zero(all.size()), unbalanced = moved;
  moved(places) = state.displacements;
  unbalanced(places) = balance.topRows(n).lazyProduct(state.cases);
  state.connections = connections(wave.at->frequency, moved, unbalanced);

  Eigen::Index node = n_bilges;
  for (std::size_t k = 0; k < lines.size(); ++k)
  {
    Eigen::Vector<Complex, 7> ends;
    ends << lines[k].ends.lazyProduct(state.displacements), 1.;
    state.connections.tensions[lines[k].index] +=
        lines[k].pull.cast<Complex>().dot(swings[k].forces.bottomRows<3>().lazyProduct(ends));
    for (const auto &shift : swings[k].shifts)
      state.slips[node++] = rate * shift.lazyProduct(ends).norm();
  }
  return state;
}

Eigen::VectorXd Floating::linearize(const std::vector<Component> &waves) const
{
  // Over the root of the sum of the squares of the slip's amplitudes.
  const double factor = waves.size() == 1 ? 8 / (3 * pi) : 2 / std::sqrt(pi);
  Eigen::VectorXd resistances = Eigen::VectorXd::Zero(drags.size());
  for (int iteration = 0; iteration < 200 && drags.size() > 0; ++iteration)
  {
    Eigen::VectorXd next = Eigen::VectorXd::Zero(resistances.size());
    for (const Component &wave : waves)
      next += wave.amplitude * wave.amplitude * (*this)(wave, resistances).slips.cwiseAbs2();
    next = factor * drags.cwiseProduct(next.cwiseSqrt());

    // The lines' drag is a small part of their load, and needs fewer digits.
    const Eigen::Index n_bilges = water.bilges.size();
    const Eigen::VectorXd change = next - resistances;
    if (change.head(n_bilges).norm() <= 1e-6 * next.head(n_bilges).norm() &&
        change.tail(next.size() - n_bilges).norm() <=
            1e-3 * next.tail(next.size() - n_bilges).norm())
      break;

    // At a resonance the slip goes as one over the resistance, and the geometric mean is the
    // answer.
    resistances = (iteration == 0 ? next : resistances).cwiseProduct(next).cwiseSqrt();
  }
  return resistances;
}
} // namespace pontoon::response
