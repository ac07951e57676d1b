#pragma once

#include "models/potential/dynamics/time_stepper.h"
#include "models/potential/results/load_integrator.h"

#include <pontoon/models/model.h>

#include <mutex>

namespace pontoon::potential
{
/// Fully nonlinear potential flow by spectral elements, in two or three dimensions.
class PotentialModel : public Model
{
public:
  void declare(Parameters &parameters) override;
  void connect(const Lookup &lookup) override { find_plugin = lookup; }
  Plan prepare(const Setting &setting, const Wave &wave) override;
  void start(const Communicator &communicator) override;

  std::size_t unknowns() const override { return run->space.mesh->n_global_nodes; }
  double time_step() const override { return run->stepper.longest_step(); }
  void advance(double time) override;
  void serialize(Archive &archive) override;
  std::vector<std::string> notes() const override;
  std::map<std::string, double> statistics() const override;
  bool knows(Feature /*feature*/) const override { return true; }

  double time() const override { return run->stepper.time(); }
  std::optional<double> level(Position position) const override;
  BodyState body(std::size_t index) const override;
  Loads loads() const override;
  Budgets budgets() const override;
  Fields fields() const override;

  const Equations &equations() const { return run->equations; }

private:
  /// What prepare() decides.
  struct Design
  {
    Design(const Setting &setting, const Wave &wave, const ResolutionOverrides &overrides)
        : setting(setting), wave(wave), zones(setting, wave),
          resolution(setting, wave, zones.extent, overrides)
    {
    }

    const Setting &setting;
    const Wave &wave;
    const Zones zones;
    const Resolution resolution;
    Geometry *geometry = nullptr;
  };

  /// What start() builds.
  struct Run
  {
    Run(const Design &design, LaplaceSolver &solver, bool may_spill,
        const Communicator &communicator)
        : space(design.setting, design.resolution, *design.geometry, communicator),
          load_integrator(space),
          equations(space, design.wave, design.zones, design.resolution, solver),
          stepper(equations, design.resolution, may_spill), sampler(equations)
    {
    }

    Discretization space;
    const LoadIntegrator load_integrator;
    Equations equations;
    TimeStepper stepper;
    FlowSampler sampler;

    /// Several observers ask for them.
    std::optional<Loads> loads;

    void invalidate()
    {
      sampler.invalidate();
      loads.reset();
    }
  };

  Geometry::Estimate choose_geometry();

  /// MPI and Trilinos belong to the process, so cases that use them take turns.
  std::unique_lock<std::mutex> take_turn() const;

  ResolutionOverrides overrides;
  bool may_spill = true;
  std::vector<std::string> case_notes;
  std::string solver_name = "auto";
  Lookup find_plugin;
  LaplaceSolver *solver = nullptr;
  std::optional<Design> design;
  std::unique_ptr<Run> run;
};
} // namespace pontoon::potential
