#include "response/echoes.h"

#include "base/constants.h"
#include "panels/solving.h"
#include "waves/dispersion.h"

#include <pontoon/base/errors.h>

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <fmt/core.h>

namespace pontoon::response
{
namespace
{
/// Of the residual, over the sources; and what single precision allows.
constexpr double usual_tolerance = 1e-3, least_tolerance = 2e-5;

constexpr int most_rounds = 40;

/// The probes whose influence is found at once, and the memory for keeping that of a berth.
constexpr std::size_t probes_at_once = 192;
constexpr double most_kept_bytes = 4e8;

/// The site's factors are read once for this many right-hand sides.
constexpr Eigen::Index block = 32;

/// The wavenumber with which each of some @p waves carries its energy past a berth. It is that of
/// a plane wave, and 0 for a standing one.
Polyline wavenumbers_of(const panels::Fields &waves, const Berth &berth, double wavenumber)
{
  const auto [x, y] = berth.prisms[0].plan.box();
  const Vector3 middle{x.middle(), y.middle(), 0};
  const panels::Matrix<Complex> values =
      waves.at({middle, middle + waves.step * along_axis(0), middle - waves.step * along_axis(0),
                middle + waves.step * along_axis(1), middle - waves.step * along_axis(1)});
  Polyline all;
  for (std::size_t wave = 0; wave < waves.count; ++wave)
  {
    const Complex own = std::conj(values[0][wave]),
                  along = (values[1][wave] - values[2][wave]) / (2 * waves.step * wavenumber),
                  across = (values[3][wave] - values[4][wave]) / (2 * waves.step * wavenumber);
    const double energy = std::norm(own) + std::norm(along) + std::norm(across) + 1e-300;
    all.push_back(2 * wavenumber / energy * Position{(own * along).imag(), (own * across).imag()});
  }
  return all;
}

/// Which of a berth's cases make up each of the site's: its own ports, and then a field for each.
Eigen::MatrixXd cases_of(const BerthedHulls &hulls, Eigen::Index n_cases)
{
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(hulls.ports.size() + n_cases, n_cases);
  for (std::size_t port = 0; port < hulls.ports.size(); ++port)
    matrix(port, hulls.ports[port]) = 1;
  matrix.bottomRows(n_cases).setIdentity();
  return matrix;
}
} // namespace

/// One set of a berth's panels.
class Echoes::Panels
{
public:
  Panels(const BerthedHulls &hulls, const NearField &near, const Question &question,
         panels::LevelSea::Question own, const std::vector<Position> &points)
      : hulls(hulls), near(near), to_sources(near.sources(question.walls)),
        solving(hulls.sea, completed(std::move(own), points))
  {
  }

  /// For its own ports, and then for the solutions.
  ComplexMatrix sources(const ComplexMatrix &solutions)
  {
    const panels::Matrix<panels::Single> strengths = solving.strengths(near.fields(solutions));
    const std::vector<Vector3> &probes = near.probes;
    panels::Matrix<panels::Single> values(probes.size(), strengths.columns());
    for (std::size_t first = 0; first < probes.size(); first += probes_at_once)
    {
      const std::size_t index = first / probes_at_once,
                        count = std::min(probes_at_once, probes.size() - first);
      if (index >= influences.size())
        influences.push_back(
            solving.influence({probes.begin() + first, probes.begin() + first + count}));
      add_product(values.all().some_rows(first, count),
                  influences[std::min(index, influences.size() - 1)].all(), strengths.all());
      if (1. * (first + count) * strengths.rows() * sizeof(panels::Single) > most_kept_bytes)
        influences.pop_back();
    }
    return to_sources * copy_of(values);
  }

  /// Adds its part to the result, whose drifts so far are those of other berths.
  void add_to(Hydrodynamics::AtFrequency &result, const ComplexMatrix &solutions,
              const Setting &setting)
  {
    const Eigen::Index n_waves = solutions.cols() - result.ports.rows();
    panels::Fields fields = near.fields(solutions);
    if (n_waves > 0)
      fields.wavenumbers =
          wavenumbers_of(near.fields(solutions.rightCols(n_waves)), hulls.berth,
                         linear_wavenumber(result.frequency, hulls.berth.depth, setting.gravity));
    const panels::LevelSea::Answer answer = solving.answer(fields);
    const Eigen::MatrixXd cases = cases_of(hulls, solutions.cols());
    result.ports(hulls.ports, Eigen::all) = copy_of(answer.ports) * cases;

    const ComplexMatrix potentials = copy_of(answer.potentials) * cases;
    for (std::size_t i = 0; i < shares.size(); ++i)
      result.levels.row(shares[i].first) +=
          imaginary * result.frequency / setting.gravity * shares[i].second * potentials.row(i);

    if (answer.drifts)
      result.drifts = [others = std::move(result.drifts), own = answer.drifts,
                       bodies = hulls.berth.bodies, ports = hulls.ports](const ComplexVector &all)
      {
        std::vector<Complex> its_cases;
        its_cases.reserve(ports.size() + all.size());
        for (const Eigen::Index port : ports)
          its_cases.push_back(all[port]);
        its_cases.insert(its_cases.end(), all.begin(), all.end());
        std::vector<Vector3> drifts = others(all);
        const std::vector<Vector3> found = own(its_cases);
        for (std::size_t i = 0; i < bodies.size(); ++i)
          drifts[bodies[i]] = found[i];
        return drifts;
      };
  }

private:
  panels::LevelSea::Question completed(panels::LevelSea::Question question,
                                       const std::vector<Position> &points)
  {
    question.surroundings = Box::round(near.probes);
    for (std::size_t point = 0; point < points.size(); ++point)
      for (const auto &[place, weight] : near.shares_at(points[point]))
      {
        question.points.push_back(place);
        shares.emplace_back(point, weight);
      }
    return question;
  }

  const BerthedHulls &hulls;
  const NearField &near;
  const SparseMatrix to_sources;

  /// For each point of the question, the site's point that has a share of it.
  std::vector<std::pair<std::size_t, double>> shares;
  panels::Solving solving;

  /// For the first so many groups of probes.
  std::vector<panels::Matrix<panels::Single>> influences;
};

Echoes::Echoes(const SiteMesh &mesh, SparseFactors &factors, const std::deque<BerthedHulls> &hulls,
               Question its_question)
    : mesh(mesh), factors(factors), hulls(hulls), question(std::move(its_question)),
      tolerance(usual_tolerance)
{
  // Between walls a long wave is far higher than the flow round the hulls.
  if (mesh.water.setting.basin.sides == End::wall && std::isfinite(question.frequency))
    tolerance = std::max(tolerance * mesh.water.smallness(question.frequency), least_tolerance);
  for (std::size_t berth = 0; berth < hulls.size(); ++berth)
  {
    n_ports += hulls[berth].ports.size();
    const std::vector<Eigen::Index> &own = mesh.near_fields[berth].driven;
    driven.insert(driven.end(), own.begin(), own.end());
  }
  basis.resize(driven.size(), 0);
  images.resize(mesh.system.n_watched, 0);

  std::vector<Eigen::Triplet<Complex>> entries;
  if (question.n_waves > 0)
    mesh.edges.add_sources(question.frequency, question.origin, 0, entries);
  SparseMatrix sources(mesh.system.size(), question.n_waves);
  sources.setFromTriplets(entries.begin(), entries.end());
  incident = solutions_for(sources);
}

ComplexMatrix Echoes::solutions_for(const SparseMatrix &sources) const
{
  ComplexMatrix solutions(mesh.system.n_watched, sources.cols());
  for (Eigen::Index first = 0; first < sources.cols(); first += block)
  {
    ComplexMatrix columns = sources.middleCols(first, std::min(block, sources.cols() - first));
    factors.solve(columns);
    solutions.middleCols(first, columns.cols()) = columns.topRows(solutions.rows());
  }
  return solutions;
}

ComplexMatrix Echoes::sources_of(std::deque<Panels> &panels, const ComplexMatrix &solutions) const
{
  ComplexMatrix all = ComplexMatrix::Zero(driven.size(), n_ports + solutions.cols());
  Eigen::Index first = 0;
  for (std::size_t berth = 0; berth < hulls.size(); ++berth)
  {
    const ComplexMatrix own = panels[berth].sources(solutions);
    auto rows = all.middleRows(first, own.rows());
    rows(Eigen::all, hulls[berth].ports) = own.leftCols(hulls[berth].ports.size());
    rows.rightCols(solutions.cols()) = own.rightCols(solutions.cols());
    first += own.rows();
  }
  return all;
}

ComplexMatrix Echoes::extend(const ComplexMatrix &residuals)
{
  const Eigen::SelfAdjointEigenSolver<ComplexMatrix> modes(residuals.adjoint() * residuals);
  const Eigen::Index count = (modes.eigenvalues().array() > tolerance * tolerance / 2).count();
  ComplexMatrix directions =
      residuals * (modes.eigenvectors().rightCols(count) *
                   modes.eigenvalues().tail(count).cwiseSqrt().cwiseInverse().asDiagonal());
  directions -= basis * (basis.adjoint() * directions);

  std::vector<Eigen::Triplet<Complex>> entries;
  for (Eigen::Index column = 0; column < count; ++column)
    for (std::size_t row = 0; row < driven.size(); ++row)
      entries.emplace_back(driven[row], column, directions(row, column));
  SparseMatrix sources(mesh.system.size(), count);
  sources.setFromTriplets(entries.begin(), entries.end());
  ComplexMatrix solutions = solutions_for(sources);

  basis.conservativeResize(Eigen::NoChange, basis.cols() + count);
  images.conservativeResize(Eigen::NoChange, basis.cols());
  basis.rightCols(count) = directions;
  images.rightCols(count) = solutions;
  return solutions;
}

ComplexMatrix Echoes::converge(std::deque<Panels> &panels)
{
  ComplexMatrix known(images.rows(), incident.cols() + images.cols());
  known << incident, images;
  const ComplexMatrix first = sources_of(panels, known);
  const ComplexMatrix given = first.leftCols(n_ports + incident.cols());
  ComplexMatrix answers = first.rightCols(basis.cols());
  for (int round = 0; round < most_rounds; ++round)
  {
    const Eigen::Index count = basis.cols();
    ComplexMatrix weights = basis.adjoint() * given;
    if (count > 0)
      weights = (ComplexMatrix::Identity(count, count) - basis.adjoint() * answers)
                    .partialPivLu()
                    .solve(ComplexMatrix(weights));
    const ComplexMatrix sources = given + answers * weights;
    ComplexMatrix residuals = sources - basis * weights;
    for (Eigen::Index column = 0; column < residuals.cols(); ++column)
      residuals.col(column) /= sources.col(column).norm() + 1e-300;
    if (!residuals.allFinite())
      break;
    if (residuals.colwise().norm().maxCoeff() < tolerance)
    {
      ComplexMatrix solutions = images * weights;
      solutions.rightCols(incident.cols()) += incident;
      return solutions;
    }
    const ComplexMatrix solutions = extend(residuals);
    answers.conservativeResize(Eigen::NoChange, basis.cols());
    answers.rightCols(solutions.cols()) = sources_of(panels, solutions).rightCols(solutions.cols());
  }
  throw RangeError(fmt::format(
      "The hulls and their site find no common flow at the period {:g}. Look for a hull that all "
      "but touches the bed or a wall, or change the period slightly.",
      2 * pi / question.frequency));
}

Hydrodynamics::AtFrequency Echoes::solve(double refinement, const std::vector<Position> &points)
{
  const Setting &setting = mesh.water.setting;
  const double frequency = question.frequency;
  panels::LevelSea::Question own{frequency * frequency / setting.gravity, refinement};
  own.has_drift = question.has_drift;
  std::deque<Panels> panels;
  for (std::size_t berth = 0; berth < hulls.size(); ++berth)
    panels.emplace_back(hulls[berth], mesh.near_fields[berth], question, own, points);
  const ComplexMatrix solutions = converge(panels);

  Hydrodynamics::AtFrequency result{frequency,
                                    ComplexMatrix(n_ports, solutions.cols()),
                                    mesh.water.levels_at(points, frequency, solutions),
                                    {}};
  if (question.n_waves > 0)
    result.leaving = mesh.edges.leaving(frequency, question.origin, solutions);
  std::size_t n_bodies = 0;
  for (const BerthedHulls &berthed : hulls)
    n_bodies += berthed.berth.bodies.size();
  if (question.has_drift)
    result.drifts = [n_bodies](const ComplexVector &) { return std::vector<Vector3>(n_bodies); };
  for (Panels &berthed : panels)
    berthed.add_to(result, solutions, setting);

  const ComplexMatrix between = result.ports.leftCols(n_ports);
  result.ports.leftCols(n_ports) = (between + between.transpose()) / 2;
  return result;
}
} // namespace pontoon::response
