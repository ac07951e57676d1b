#include "cases.h"

#include "models/potential/potential_model.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
using namespace potential;

/// A body that sets off upward in still water. The energy is that of its added mass, and most of
/// its error is made at the keel's corners.
const Overrides rising_body{{"End time", "20"},
                            {"Basin/Length", "8"},
                            {"Body/Left face", "3"},
                            {"Body/Length", "1"},
                            {"Body/Draft", "0.5"},
                            {"Body/Motion", "forced heave"},
                            {"Body/Heave", "0.1 * sin(t)"},
                            {"Wave/Type", "none"}};

struct Energy
{
  double whole = 0;
  double in_terms = 0;
};

/// On square cells.
Energy energy_of(const Overrides &overrides)
{
  Case simulation = pot_case(rising_body + Overrides{{"Potential/Cell size", "0.5"}} + overrides);
  simulation.model().start({});
  const Equations &equations = dynamic_cast<PotentialModel &>(simulation.model()).equations();

  Energy energy{equations.energy};
  for (const CornerTerm &term : equations.space.cells.corners)
  {
    const double stretch = equations.potential(term.cell, term.nodes[1]) -
                           equations.potential(term.cell, term.nodes[0]) -
                           equations.body_velocities[0] * term.span[2];
    energy.in_terms += term.stiffness * stretch * stretch / 2;
  }
  return energy;
}

TEST(Corners, TermsTakeOutMostOfTheEnergysError)
{
  const double converged =
      energy_of({{"Potential/Degree", "6"}, {"Potential/Corner levels", "10"}}).whole;
  for (const char *degree : {"3", "4", "5", "6", "8"})
    for (const char *levels : {"0", "2"})
    {
      // Without the terms the error would be as large as their own energy.
      const Energy energy =
          energy_of({{"Potential/Degree", degree}, {"Potential/Corner levels", levels}});
      EXPECT_LT(std::abs(energy.whole - converged), 0.2 * -energy.in_terms)
          << "degree " << degree << ", levels " << levels;
    }
}

TEST(Corners, DoNotLiftTheRunUpOfHighWavesOnAShortBody)
{
  for (const char *amplitude : {"0.4", "0.5"})
  {
    const Overrides high =
        paper_case +
        Overrides{{"Wave/Amplitude", amplitude}, {"Body/Length", "0.625"}, {"End time", "10"}};
    const auto run_up = [&](const Overrides &overrides)
    { return figure(run_pot(high + overrides), "bodies[0].runup_front"); };
    EXPECT_NEAR(run_up({}) / run_up({{"Refinement", "2"}}), 1, 2e-3) << amplitude;
  }
}

TEST(Corners, TermsCorrectTheLoadsOnAShortBody)
{
  for (const char *motion : {"fixed", "free heave"})
  {
    const Overrides short_body = paper_case + Overrides{{"Wave/Amplitude", "0.2"},
                                                        {"Body/Length", "1.25"},
                                                        {"Body/Motion", motion},
                                                        {"End time", "16"}};
    const Summary standard = run_pot(short_body);
    const Summary refined = run_pot(short_body + Overrides{{"Potential/Corner levels", "6"}});
    for (const char *key :
         {"bodies[0].max_force_x", "bodies[0].max_force_z", "bodies[0].max_moment"})
      EXPECT_NEAR(figure(standard, key) / figure(refined, key), 1, 5e-3) << key << ' ' << motion;
  }
}

TEST(Corners, TermsLeaveSlenderCellsTheirStiffness)
{
  const Overrides shapes[] = {{{"Body/Draft", "0.9995"}},
                              {{"Body/Draft", "0.0005"}},
                              {{"Basin/Length", "4.0005"}},
                              {{"Body/Length", "0.001"}, {"Basin/Length", "3.002"}}};
  for (const Overrides &shape : shapes)
    for (const char *degree : {"2", "4", "8"})
    {
      Case simulation = pot_case(rising_body + shape +
                                 Overrides{{"Body/Heave", "1e-5 * sin(t)"},
                                           {"Potential/Degree", degree},
                                           {"Potential/Corner levels", "0"}});
      simulation.model().start({});
      const FluidProblem &problem =
          dynamic_cast<PotentialModel &>(simulation.model()).equations().space.problem;
      DirectSolver solver;
      solver.start(problem);

      // Pulled apart at a term, the nodes give way, and not twice as far as without it.
      for (const auto &[cell, locals, stiffness, body, span] : problem.cells.corners)
      {
        const unsigned int a = problem.mesh.node(cell, locals[0]);
        const unsigned int b = problem.mesh.node(cell, locals[1]);
        Vector pull(problem.size()), shift(problem.size());
        pull[a] = 1;
        pull[b] = -1;
        solver.solve(pull, shift, 0);
        EXPECT_GT(shift[a] - shift[b], 0) << shape[0].key << " at degree " << degree;
        EXPECT_LT(-stiffness * (shift[a] - shift[b]), 1) << shape[0].key << " at degree " << degree;
      }
    }
}
} // namespace
} // namespace pontoon::testing
