#include "cases.h"

#include "base/vectors.h"
#include "models/potential/potential_model.h"

#include <gtest/gtest.h>

#include <random>

namespace pontoon::testing
{
namespace
{
using namespace potential;

const Equations &equations_of(Case &simulation)
{
  return dynamic_cast<PotentialModel &>(simulation.model()).equations();
}

/// Phi = cosh(k (z + 1)) cos(k x) is harmonic, and has no flux through the walls and the bed.
class Manufactured : public Wave
{
public:
  static constexpr double k = M_PI / 2;
  static double potential(double x, double z) { return std::cosh(k * (z + 1)) * std::cos(k * x); }

  void prepare(const Setting &) override {}
  WaveScales scales() const override { return {0.2, 1, 4, 4, {}, {}}; }
  double level(Position at) const override { return 0.2 * std::cos(k * at.x); }
  double surface_velocity(const Setting &, Position at) const override
  {
    const double s = std::sin(k * at.x), c = std::cos(k * at.x), height = k * (level(at) + 1);
    return -k * std::cosh(height) * s + k * std::sinh(height) * c * (-0.2 * k * s);
  }
};
PONTOON_REGISTER(Manufactured, "manufactured", "A harmonic function under a wavy surface.");

/// The root mean square error of the velocity at the nodes.
double velocity_error(const Overrides &overrides)
{
  Case simulation = pot_case(Overrides{{"End time", "1"},
                                       {"Basin/Length", "4"},
                                       {"Wave/Type", "manufactured"},
                                       {"Potential/Cell size", "0.4"}} +
                             overrides);
  simulation.model().start({});
  const Fields fields = simulation.model().fields();
  const double k = Manufactured::k;
  double sum = 0;
  for (std::size_t i = 0; i < fields.points.size(); ++i)
  {
    const auto [x, y, z] = fields.points[i];
    sum += std::pow(fields.velocity[i][0] + k * std::cosh(k * (z + 1)) * std::sin(k * x), 2) +
           std::pow(fields.velocity[i][2] - k * std::sinh(k * (z + 1)) * std::cos(k * x), 2);
  }
  return std::sqrt(sum / fields.points.size());
}

TEST(Laplace, VelocityConvergesAtTheOrderOfTheDegree)
{
  for (const int degree : {2, 3, 4})
  {
    const Overrides elements{{"Potential/Degree", std::to_string(degree)}};
    const double coarse = velocity_error(elements + Overrides{{"Refinement", "3"}});
    const double fine = velocity_error(elements + Overrides{{"Refinement", "12"}});
    EXPECT_GT(std::log(coarse / fine) / std::log(4.), degree - 0.3) << degree;
  }
  EXPECT_LT(velocity_error({{"Potential/Degree", "8"}}), 1e-7);
}

TEST(Laplace, BothSolversGiveTheSameRun)
{
  const Overrides short_run =
      paper_case +
      Overrides{{"Wave/Position", "16"}, {"Accuracy", "draft"}, {"Body/Motion", "free heave"}};
  Case direct = pot_case(short_run);
  Case multigrid = pot_case(short_run + Overrides{{"Potential/Laplace solver", "multigrid"}});
  for (Case *simulation : {&direct, &multigrid})
  {
    simulation->model().start({});
    advance_to(simulation->model(), 4);
  }
  for (const double x : {15., 20., 25., 27.})
    EXPECT_NEAR(level_at(multigrid.model(), x), level_at(direct.model(), x), 1e-5);
  EXPECT_NEAR(multigrid.model().loads().bodies[0].force[0],
              direct.model().loads().bodies[0].force[0], 1e-4);
  EXPECT_NEAR(multigrid.model().budgets().mass, direct.model().budgets().mass, 1e-12);
}

TEST(Laplace, EntriesMakeTheMatrixThatIsApplied)
{
  const Overrides small = paper_case + Overrides{{"Wave/Position", "17"}, {"Accuracy", "draft"}};
  const Overrides barge{{"Dimension", "3"},
                        {"Basin/Width", "2"},
                        {"Body/Near side", "0.5"},
                        {"Body/Width", "1"},
                        {"Potential/Corner levels", "1"}};
  for (const Overrides &overrides : {small, small + barge})
  {
    Case simulation = pot_case(overrides);
    simulation.model().start({});
    const LaplaceProblem &problem = equations_of(simulation).space.problem;

    std::mt19937 random(1);
    Vector values(problem.size()), applied, summed(problem.size());
    for (double &value : values)
      value = std::uniform_real_distribution<>(-1, 1)(random);
    problem.apply(values, applied);
    problem.for_each_entry([&](std::size_t row, std::size_t column, double entry)
                           { summed[row] += entry * values[column]; });
    for (std::size_t node = 0; node < problem.size(); ++node)
      ASSERT_NEAR(summed[node], applied[node], 1e-11);
  }
}

TEST(Laplace, MultigridReachesItsToleranceFromSinglePrecisionInAnyUnits)
{
  for (const double depth : {1e-3, 1., 4000.})
  {
    const auto length = [&](double depths) { return text(depths * depth); };
    Case simulation = pot_case({{"Dimension", "3"},
                                {"Accuracy", "draft"},
                                {"End time", "1"},
                                {"Basin/Depth", length(1)},
                                {"Basin/Length", length(8)},
                                {"Basin/Width", length(3)},
                                {"Body/Left face", length(3)},
                                {"Body/Length", length(2)},
                                {"Body/Width", length(1)},
                                {"Body/Draft", length(0.4)},
                                {"Body/Motion", "free"},
                                {"Body/Centre height", length(-0.2)},
                                {"Body/Pitch", "0.1"},
                                {"Potential/Corner levels", "1"}});
    simulation.model().start({});
    const LaplaceProblem &problem = equations_of(simulation).space.problem;
    LaplaceSolver &solver = equations_of(simulation).extension.solver;

    std::mt19937 random(1);
    Vector exact(problem.size()), sums, image;
    for (double &value : exact)
      value = std::uniform_real_distribution<>(0, 1)(random);
    problem.apply(exact, sums);
    for (const double share : {1e-3, 1e-11})
    {
      const double tolerance = share * std::sqrt(dot(sums, sums));
      Vector solution(problem.size());
      EXPECT_LT(solver.solve(sums, solution, tolerance), -4 * std::log10(share));
      problem.apply(solution, image);
      add_multiple(-1, sums, image);
      EXPECT_LT(std::sqrt(dot(image, image)), 1.01 * tolerance) << depth;
    }
  }
}

/// Up to twelve bodies, with pools of any length between them.
Overrides random_row_of_bodies(std::mt19937 &random)
{
  const auto between = [&](double low, double high)
  { return low * std::pow(high / low, std::uniform_real_distribution<>()(random)); };

  Overrides overrides;
  double x = between(6, 40);
  for (unsigned int b = 0, n_bodies = random() % 13; b < n_bodies; ++b)
  {
    const std::string name = b == 0 ? "Body" : fmt::format("Body {}", b + 1);
    const double length = between(0.3, 5);
    overrides = overrides + Overrides{{name + "/Left face", text(x)},
                                      {name + "/Length", text(length)},
                                      {name + "/Draft", text(between(0.2, 0.7))},
                                      {name + "/Drag coefficient", "0"},
                                      {name + "/Motion", b % 3 == 1 ? "forced heave" : "fixed"}};
    x += length + between(0.3, 20);
  }
  return overrides + Overrides{{"End time", "1"},
                               {"Basin/Length", text(x)},
                               {"Basin/Depth", "1 + 0.1 * sin(x)"},
                               {"Wave/Type", "function"},
                               {"Wave/Level", "0.1 * cos(x)"},
                               {"Potential/Corner levels", text(random() % 3)}};
}

TEST(Laplace, DirectSolverInvertsTheMatrixOfAnyLayout)
{
  std::mt19937 random(3);
  for (unsigned int trial = 0; trial < 21; ++trial)
  {
    Case simulation = pot_case(random_row_of_bodies(random) +
                               Overrides{{"Potential/Degree", text(2 + trial % 7)}});
    simulation.model().start({});
    const LaplaceProblem &problem = equations_of(simulation).space.problem;

    Vector values(problem.size()), sums, solution(problem.size());
    for (std::size_t node = 0; node < problem.size(); ++node)
      values[node] = problem.is_unknown(node) ? std::uniform_real_distribution<>(-1, 1)(random) : 0;
    problem.apply(values, sums);
    DirectSolver solver;
    solver.start(problem);
    solver.solve(sums, solution, 0);
    for (std::size_t node = 0; node < problem.size(); ++node)
      ASSERT_NEAR(solution[node], values[node], 1e-9) << trial;
  }
}

/// Expects that each node beside a cell lies on the polynomial through that cell's side, and
/// returns how many of them are no nodes of that cell.
int count_nodes_on_seams(const Fields &fields, const Basis &basis)
{
  const unsigned int n = basis.size;
  int count = 0;
  for (std::size_t first = 0; first < fields.points.size(); first += std::size_t{n} * n)
    for (const std::size_t foot : {first, first + n - 1})
      for (std::size_t i = 0; i < fields.points.size(); ++i)
      {
        const Vector3 &low = fields.points[foot], &high = fields.points[foot + (n - 1) * n];
        const double share = (fields.points[i][2] - low[2]) / (high[2] - low[2]);
        if (fields.points[i][0] != low[0] || share < 0 || share > 1)
          continue;
        const Basis::Values weights = basis.values(share);
        double expected = 0;
        for (unsigned int j = 0; j < n; ++j)
          expected += weights[j] * fields.potential[foot + j * n];
        EXPECT_NEAR(fields.potential[i], expected, 1e-12);
        count += std::count(weights.begin(), weights.end(), 1.) == 0 ? 1 : 0;
      }
  return count;
}

TEST(Laplace, OpenWaterHasFewerLayersAndThePotentialIsContinuousWhereTheyEnd)
{
  const Overrides short_waves{{"End time", "1"},
                              {"Basin/Length", "12"},
                              {"Body/Left face", "5"},
                              {"Body/Length", "2"},
                              {"Body/Draft", "0.2"},
                              {"Wave/Type", "manufactured"},
                              {"Potential/Cell size", "0.42"},
                              {"Potential/Corner levels", "0"}};
  for (const auto &[overrides, n_layers] :
       {std::pair(paper_case + Overrides{{"Wave/Position", "17"}}, 1), {short_waves, 2}})
  {
    Case simulation = pot_case(overrides);
    simulation.model().start({});
    const Mesh &mesh = *equations_of(simulation).space.mesh;
    EXPECT_EQ(std::count_if(mesh.boundary_faces.begin(), mesh.boundary_faces.end(),
                            [](const Mesh::Face &face) { return face.name == boundary::left_end; }),
              n_layers);
    EXPECT_GE(count_nodes_on_seams(simulation.model().fields(), mesh.basis), 2 * mesh.basis.size);
  }
}

TEST(Skyline, SolvesRandomEnvelopes)
{
  std::mt19937 random(2);
  for (unsigned int size = 1; size < 60; size += 3)
  {
    std::vector<unsigned int> last_rows;
    for (unsigned int column = 0; column < size; ++column)
      last_rows.push_back(std::min<unsigned int>(column + random() % 20, size - 1));
    Skyline matrix(last_rows);
    PackedArray values = matrix.make_vector();

    // The solution is 1, 2, 3, ...
    for (unsigned int column = 0; column < size; ++column)
      for (unsigned int row = column; row <= last_rows[column]; ++row)
      {
        const double entry = row == column ? 40 : std::uniform_real_distribution<>(-1, 1)(random);
        matrix(row, column) = entry;
        values[row] += entry * (column + 1);
        values[column] += row == column ? 0 : entry * (row + 1);
      }
    matrix.factorize();
    matrix.solve(values);
    for (unsigned int row = 0; row < size; ++row)
      ASSERT_NEAR(values[row], row + 1, 1e-11);
  }
}
} // namespace
} // namespace pontoon::testing
