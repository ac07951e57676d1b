#include "response/wamit.h"

#include "base/constants.h"
#include "bodies/hull/hull.h"
#include "bodies/hull/surface.h"
#include "response/hydrostatic_data.h"

#include <Eigen/SparseCore>
#include <fmt/core.h>

namespace pontoon::response
{
namespace
{
/// Of the further frequencies: the refinement of their panels, which keeps them to a few per cent;
/// the wavenumber of the lowest, and the greatest step in it, times a hull's size; and their
/// greatest and least ratio.
constexpr double refinement = 0.6, lowest_wavenumber = 0.01, greatest_step = 1.6,
                 greatest_ratio = 1.25, least_ratio = 1.06;

/// They end once each motion's damping has fallen to this share of its greatest, or after so many
/// floating-point operations.
constexpr double spent_damping = 0.3, affordable_work = 3e10;

/// The damping is continued until it has the first share of its greatest.
constexpr double least_damping = 2e-3, tail_ratio = 1.15;

constexpr std::size_t batch = 4;

/// By frequency, the ports of the motions for the cases of the motions and of the headings.
using Table = std::map<double, ComplexMatrix>;

void add_entry(const Hydrodynamics &water, const Hydrodynamics::AtFrequency &at,
               Eigen::Index n_headings, Table &table)
{
  const Eigen::Index n = water.n_motions;
  ComplexMatrix &own = table[at.frequency] = ComplexMatrix(n, n + n_headings);
  own << at.ports.topLeftCorner(n, n), at.ports.block(0, water.n_ports, n, n_headings);
}

/// The largest share that the damping of any motion has of its own greatest, at the highest
/// frequency up to one. Motions that hardly make waves do not count.
double share_left(const Table &table, double frequency, double size)
{
  Eigen::ArrayXd greatest = Eigen::ArrayXd::Zero(table.begin()->second.rows()), last = greatest;
  for (auto entry = table.begin(); entry != table.upper_bound(frequency); ++entry)
  {
    last = entry->first * entry->second.diagonal().imag().array();
    for (Eigen::Index port = 0; port < last.size(); ++port)
      last[port] /= rigid::turns(port % 6) ? size * size : 1;
    greatest = greatest.max(last);
  }
  return (last / greatest.max(1e-3 * greatest.maxCoeff() + 1e-300)).maxCoeff();
}

class Widening
{
public:
  Widening(const Case &simulation, const Scan &scan, Table &table)
      : setting(scan.setting()), table(table), n_headings(scan.headings.size())
  {
    for (const Body &body : setting.bodies)
      size = std::max({size, norm(plan_size(body)), greatest_draft(body)});
    Solver::Request request = scan.samples().request;
    request.frequencies = {frequency_of(lowest_wavenumber / size), frequency_of(1 / size)};
    request.headings.resize(n_headings);
    request.refinement = refinement;
    request.is_rough = true;
    request.has_bilges = request.has_drift = false;
    solver = Solver::plan(simulation, setting, request);
  }

  /// The scan's own frequencies serve where it has some.
  void solve(const std::function<void()> &after)
  {
    double frequency = frequency_of(lowest_wavenumber / size), work = 0;
    for (bool goes_on = true; goes_on;)
    {
      std::vector<double> frequencies;
      for (std::size_t i = 0; i < batch; ++i)
      {
        // Once the work is spent, only the waves that are longer than a hull are still solved for.
        const double next = next_after(frequency), k = wavenumber_in(setting, next);
        if (const auto known = table.upper_bound(frequency);
            known != table.end() && known->first <= next && table.begin()->first <= frequency)
          frequency = std::prev(table.upper_bound(next))->first;
        else if (const double own = solver->work_at(next);
                 std::isfinite(own) && (work + own < affordable_work || k * size < 3 * pi))
        {
          frequencies.push_back(frequency = next);
          work += own;
        }
        else
          goes_on = false;
      }
      solver->solve(frequencies, {},
                    [&](const Hydrodynamics::AtFrequency &at)
                    {
                      add_entry(solver->layout(), at, n_headings, table);
                      after();
                    });
      goes_on = goes_on && (wavenumber_in(setting, frequency) * size < 3 * pi ||
                            frequency < table.rbegin()->first ||
                            share_left(table, frequency, size) > spent_damping);
    }
  }

  void add_tail(const Eigen::MatrixXd &infinite_added_mass)
  {
    const auto [highest, last] = *table.rbegin();
    const Eigen::Index n = last.rows();
    const double share = share_left(table, highest, size);
    for (double ratio = tail_ratio; share * std::pow(tail_ratio / ratio, 3) > least_damping;
         ratio *= tail_ratio)
    {
      // The excitation follows from the damping, by Haskind's relation.
      ComplexMatrix &own = table[ratio * highest] = last / std::pow(ratio, 4);
      own.leftCols(n).real() =
          infinite_added_mass + (last.leftCols(n).real() - infinite_added_mass) / (ratio * ratio);
    }
  }

private:
  double frequency_of(double k) const
  {
    return std::sqrt(setting.gravity * k * std::tanh(k * depth_of(setting)));
  }

  /// Long waves need few steps.
  double next_after(double frequency) const
  {
    const double k = wavenumber_in(setting, frequency);
    return k * size < 0.4 ? frequency_of(2.5 * k)
                          : std::min(greatest_ratio * frequency,
                                     std::max(frequency_of(k + greatest_step / size),
                                              least_ratio * frequency));
  }

  const Setting &setting;
  Table &table;
  const Eigen::Index n_headings;
  double size = 0;
  std::unique_ptr<Solver> solver;
};

Vector3 origin_of(const Setting &setting, const Body &body)
{
  if (setting.dimension == 2)
    return centre_of(body);
  const std::shared_ptr<const HullSurface> &surface = body.hulls.front().surface;
  const Position place = surface && Rectangle{body.x, body.y}.distance(surface->origin()) == 0
                             ? surface->origin()
                             : body.centre;
  return {place.x, place.y, 0};
}

class Writer
{
public:
  Writer(const Scan &scan, WamitFiles &files)
      : setting(scan.setting()), water(scan.samples().water()), headings(scan.headings),
        files(files), n(water.n_motions), shift(n, n)
  {
    shift.setIdentity();
    Eigen::MatrixXd stiffness = Eigen::MatrixXd::Zero(n, n);
    for (std::size_t index = 0; index < setting.bodies.size(); ++index)
    {
      const Body &body = setting.bodies[index];
      const Vector3 &origin = files.origins.emplace_back(origin_of(setting, body));
      const HydrostaticData data(setting, body, origin);
      for (std::size_t i = 0; i < water.motions.size(); ++i)
        for (std::size_t j = 0; j < water.motions.size(); ++j)
        {
          stiffness(water.port(index, i), water.port(index, j)) =
              data.stiffness[water.motions[i]][water.motions[j]];
          if (setting.dimension == 3 && !rigid::turns(i) && rigid::turns(j))
            shift.coeffRef(water.port(index, i), water.port(index, j)) =
                cross(along_axis(j - 3), centre_of(body) - origin)[i];
        }
    }
    for_each_pair([&](Eigen::Index i, Eigen::Index j, const std::string &modes)
                  { files.hydrostatics += fmt::format("{}{:14.6E}\n", modes, stiffness(i, j)); });
  }

  /// The periods -1 and 0 stand for the frequencies 0 and infinity.
  void add_limit(double period, const ComplexMatrix &added_mass)
  {
    const ComplexMatrix own = shift.transpose() * added_mass * shift;
    for_each_pair(
        [&](Eigen::Index i, Eigen::Index j, const std::string &modes) {
          files.radiation += fmt::format("{:14.6E}{}{:14.6E}\n", period, modes, own(i, j).real());
        });
  }

  void add(double frequency, const ComplexMatrix &ports)
  {
    const double period = 2 * pi / frequency;
    const ComplexMatrix loads = shift.transpose() * ports, own = loads.leftCols(n) * shift;
    for_each_pair(
        [&](Eigen::Index i, Eigen::Index j, const std::string &modes)
        {
          files.radiation += fmt::format("{:14.6E}{}{:14.6E}{:14.6E}\n", period, modes,
                                         own(i, j).real(), own(i, j).imag());
        });

    // The crest is at the first origin, the headings ascend, and the time factor is exp(+i
    // frequency t).
    std::map<double, Eigen::Index> ascending;
    for (const double heading : headings)
      ascending.emplace(heading, ascending.size());
    for (const auto &[heading, place] : ascending)
    {
      const double lead =
          wavenumber_in(setting, frequency) *
          dot(unit_vector(heading * pi / 180), water.origin - in_plan(files.origins[0]));
      for (Eigen::Index i = 0; i < n; ++i)
      {
        const Complex load = std::conj(imaginary * std::polar(frequency / setting.gravity, lead) *
                                       loads(i, n + place));
        files.excitation += fmt::format("{:14.6E}{:14.6E}{:6}{:14.6E}{:14.6E}{:14.6E}{:14.6E}\n",
                                        period, heading, mode(i), std::abs(load),
                                        std::arg(load) * 180 / pi, load.real(), load.imag());
      }
    }
  }

private:
  std::size_t mode(Eigen::Index port) const
  {
    return 1 + 6 * (port / water.motions.size()) + water.motions[port % water.motions.size()];
  }

  template <typename Visit>
  void for_each_pair(const Visit &visit) const
  {
    for (Eigen::Index i = 0; i < n; ++i)
      for (Eigen::Index j = 0; j < n; ++j)
        visit(i, j, fmt::format("{:6}{:6}", mode(i), mode(j)));
  }

  const Setting &setting;
  const Hydrodynamics &water;
  const std::vector<double> &headings;
  WamitFiles &files;
  const Eigen::Index n;

  /// The motions of the centres, from those of the origins.
  Eigen::SparseMatrix<Complex> shift;
};
} // namespace

std::optional<WamitFiles> WamitFiles::of(const Case &simulation, Scan &scan,
                                         const std::function<void()> &after)
{
  const Setting &setting = scan.setting();
  const Samples &samples = scan.samples();
  if (setting.bodies.empty() || (setting.dimension == 3 && (!samples.solver().is_in_level_sea ||
                                                            setting.bodies.size() > most_bodies)))
    return {};
  Table table;
  for (const double period : scan.periods)
    add_entry(samples.water(), samples.at(2 * pi / period), scan.headings.size(), table);

  WamitFiles files;
  Writer writer(scan, files);
  if (setting.dimension == 3)
  {
    Widening widening(simulation, scan, table);
    widening.solve(after);
    const Eigen::MatrixXd infinite = samples.solver().infinite_added_mass();
    widening.add_tail(infinite);

    // In water of a finite depth the first limit has no bound, so the longest period stands in.
    writer.add_limit(-1, table.begin()->second.leftCols(infinite.cols()));
    writer.add_limit(0, infinite);
  }
  for (const auto &[frequency, ports] : table)
    writer.add(frequency, ports);
  return files;
}
} // namespace pontoon::response
