#pragma once

#include "models/potential/dynamics/time_stepper.h"
#include "models/potential/results/current_meter.h"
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
  Connections connections() const override;
  std::vector<Vector3> line_shape(std::size_t index) const override;
  std::vector<std::optional<Position>> currents(const std::vector<Position> &places) const override
  {
    return run->meter(places, *this);
  }
  Loads loads() const override;
  Budgets budgets() const override;
  Fields fields() const override;

  const Equations &equations() const { return run->equations; }

  ResolutionOverrides overrides;

private:
  /// What prepare() decides.
  struct Design
  {
    Design(const Setting &setting, const Wave &wave, const ResolutionOverrides &overrides)
        : setting(setting), wave(wave), zones(setting, wave),
          resolution(setting, wave, {zones.extent, zones.breadth}, overrides)
    {
    }

    const Setting &setting;
    const Wave &wave;
    const Zones zones;

    /// As foreseen from the wave.
    const Resolution resolution;

    Geometry *geometry = nullptr;
  };

  /// What a mesh is made for.
  struct Stage
  {
    /// By how much the waves are shorter than foreseen.
    double shortening = 1;

    /// By body, how far it lies from its rest.
    std::vector<SixDof> drifts;
  };

  /// What start() builds.
  struct Run
  {
    Run(const Design &design, const Setting &placed, const Resolution &resolution,
        LaplaceSolver &solver, bool may_spill, const Communicator &communicator)
        : space(placed, design.setting, design.resolution,
                Mesh::create(placed, resolution, *design.geometry, communicator)),
          load_integrator(space), equations(space, design.wave, design.zones, resolution, solver),
          stepper(equations, resolution, may_spill), sampler(equations), meter(equations)
    {
    }

    Discretization space;
    const LoadIntegrator load_integrator;
    Equations equations;
    TimeStepper stepper;
    FlowSampler sampler;
    CurrentMeter meter;

    /// Several observers ask for them.
    std::optional<Loads> loads;

    void invalidate()
    {
      sampler.invalidate();
      loads.reset();
    }
  };

  /// Prepares a geometry for a stage, which becomes the present one.
  Geometry::Estimate enter(const Stage &next);

  /// Builds the run for the present stage, without a state.
  void build();

  /// The stage that the last step calls for, if that is another.
  std::optional<Stage> next_stage() const;
  void change_mesh(const Stage &next);
  bool may_change_mesh() const;
  bool may_refine() const;

  /// MPI and Trilinos belong to the process, so cases that use them take turns.
  std::unique_lock<std::recursive_mutex> take_turn() const;

  bool may_spill = true;
  std::vector<std::string> case_notes;
  std::string solver_name = "auto";
  Lookup find_plugin;
  LaplaceSolver *solver = nullptr;
  std::optional<Design> design;
  Communicator ranks;

  /// The present stage, and the case and the sizes as it has them.
  Stage stage;
  Setting placed;
  std::optional<Resolution> resolution;

  std::unique_ptr<Run> run;
};
} // namespace pontoon::potential
