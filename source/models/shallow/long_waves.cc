#include "base/constants.h"
#include "models/grounding.h"
#include "models/shallow/bodies/mount.h"
#include "models/shallow/brief.h"
#include "models/shallow/grid/small_waves.h"
#include "setting/map_input.h"
#include "waves/resolved_scales.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::shallow
{
namespace
{
using Places = std::vector<Position>;

/// SV or SGN: reads the parameters, and hands the case to the model of its dimension.
class LongWaves : public Model, public Remarking, public Grounding
{
public:
  explicit LongWaves(bool dispersive) { options.dispersive = dispersive; }

  void declare(Parameters &parameters) override;
  Plan prepare(const Setting &given_setting, const Wave &given_wave) override;

  bool knows(Feature feature) const override
  {
    constexpr std::array known{
        Feature::section,        Feature::body_outline, Feature::several_hulls,
        Feature::clear_hull,     Feature::hull_on_bed,  Feature::basin_outline,
        Feature::heading,        Feature::deck,         Feature::rigid_motions,
        Feature::vortex_loss,    Feature::open_sides,   Feature::multibody,
        Feature::absorbing_walls};
    return std::find(known.begin(), known.end(), feature) != known.end();
  }

  std::optional<double> wavenumber(double frequency, double depth, double gravity) const override
  {
    return small_wavenumber(frequency, depth, gravity, options.dispersive);
  }

  void start(const Communicator &communicator) override { model->start(communicator); }
  std::size_t unknowns() const override { return model->unknowns(); }
  double time_step() const override { return model->time_step(); }
  void advance(double time) override { model->advance(time); }
  void serialize(Archive &archive) override { model->serialize(archive); }
  std::vector<std::string> notes() const override { return model->notes(); }
  std::map<std::string, double> statistics() const override { return model->statistics(); }
  bool smooth_in_time() const override { return model->smooth_in_time(); }

  double time() const override { return model->time(); }
  std::optional<double> level(Position at) const override { return model->level(at); }
  BodyState body(std::size_t index) const override { return model->body(index); }
  bool is_aground(std::size_t body) const override
  {
    const auto *grounding = dynamic_cast<const Grounding *>(model.get());
    return grounding != nullptr && grounding->is_aground(body);
  }
  std::optional<double> shoreline() const override { return model->shoreline(); }
  std::vector<std::optional<Position>> currents(const Places &places) const override
  {
    return model->currents(places);
  }
  std::optional<Flood> flood(const Places &places) const override { return model->flood(places); }
  Connections connections() const override { return model->connections(); }
  std::vector<Vector3> line_shape(std::size_t index) const override
  {
    return model->line_shape(index);
  }
  Loads loads() const override { return model->loads(); }
  Budgets budgets() const override { return model->budgets(); }
  Fields fields() const override { return model->fields(); }

private:
  WaveScales carried_scales() const;
  double main_length() const;
  void find_scales();
  void check_spectrum();
  void read_plan_keys();

  Options options;
  std::filesystem::path manning_file;
  const Setting *setting = nullptr;
  const Wave *wave = nullptr;
  WaveScales scales;
  std::unique_ptr<Model> model;
};

void LongWaves::declare(Parameters &parameters)
{
  parameters.add_choice("Shallow water/Compatibility", options.compatibility,
                        {"auto", "pressure", "energy"},
                        "What is continuous at a body's faces: the pressure under the keel (the "
                        "paper's C1) or the flux of energy (C2). By default a fixed body has the "
                        "first, and one that moves or has a hull above the water the second. One "
                        "that surges or pitches always has the second.");
  parameters.add("Shallow water/Cell size", options.cell_size,
                 "The width of the cells at the depth where the wave starts. They are smaller in "
                 "shallower water and near a body. By default it follows from the wave and "
                 "`Accuracy`.",
                 Range::positive());
  parameters.add("Shallow water/Courant number", options.courant_number,
                 "The share of a cell that the fastest wave crosses in one time step.",
                 {0.01, 1.2});
  parameters.add("Shallow water/Manning coefficient", options.manning,
                 "Friction on the bed outside the bodies, in s/m^(1/3): 0.01 for glass, 0.025 for "
                 "sand or a sea bed.",
                 Range::at_least(0));
  parameters.add(
      "Shallow water/Manning file", manning_file,
      "In 3D, a map of that coefficient: a grid or points, in the coordinates of the bed's "
      "survey or else of the basin. Where it has no data, Manning coefficient holds.");
  parameters.add("Shallow water/Refinement levels", options.levels,
                 "In 3D, how often the cells are halved at shores and fronts; by default twice. "
                 "Bodies get as fine cells as they need.",
                 {0, 8});
  if (!options.dispersive)
    return;
  parameters.add_choice("Shallow water/Breaking", options.breakers, {"auto", "true", "false"},
                        "Whether a steep front in SGN turns into a bore, as all do in SV. It does "
                        "by default, unless Overturning = stop. With false, none does until a "
                        "surface slopes by 45 degrees.");
  parameters.add_choice("Shallow water/Overturning", options.overturning, {"go on", "stop"},
                        "What a run without Breaking does when a surface slopes by 45 degrees: go "
                        "on with Breaking from then, or stop.");
}

/// The wave's scales, with the length that a regular wave has in this model.
void LongWaves::find_scales()
{
  scales = resolved_scales(*setting, *wave);
  if (scales.depth <= 0)
    scales.depth = setting->depth_scale;
  for (const Body &body : setting->bodies)
    scales.amplitude = std::max(scales.amplitude, std::abs(rest_heave(*setting, body)));
  if (scales.amplitude <= 0)
    scales.amplitude = 1e-6 * scales.depth;
  // A stiff mooring rings far faster than any long wave, and radiates next to nothing.
  const double own_length = wave->scales().shortest_length;
  scales.shortest_length = std::max(scales.shortest_length, std::min(own_length, 2 * scales.depth));

  const std::optional<double> period = wave->scales().period;
  if (!period)
    return;
  const std::optional<double> k = wavenumber(2 * pi / *period, scales.depth, setting->gravity);
  if (!k)
    throw InputError(
        "Wave/Period",
        fmt::format("SGN has no waves with a period below {:.4g} in water {:.4g} deep. Use "
                    "`Model = pot` for waves this short.",
                    shortest_period(scales.depth, setting->gravity), scales.depth));
  scales.shortest_length = std::min(scales.shortest_length, 2 * pi / *k);
}

/// Those that the grid is made for. Of the entering waves SGN carries none that are shorter than
/// this many depths.
WaveScales LongWaves::carried_scales() const
{
  constexpr double shortest_carried = 2.5;
  WaveScales carried = scales;
  if (options.dispersive && !scales.period && !wave->harmonics().empty())
    carried.shortest_length = larger(scales.shortest_length, shortest_carried * scales.depth);
  return carried;
}

/// A sea's bores come from its mean wave, which is far longer than its shortest.
double LongWaves::main_length() const
{
  double energy = 0, moment = 0;
  for (const Harmonic &harmonic : wave->harmonics())
  {
    energy += square(harmonic.amplitude);
    moment += square(harmonic.amplitude) * harmonic.frequency;
  }
  const double period = moment > 0 ? 2 * pi * energy / moment : 0;
  const bool is_sea = !scales.period && wave->ramp(1e6 * period) > 0;
  return larger(scales.shortest_length,
                is_sea ? period * std::sqrt(setting->gravity * scales.depth) : 0);
}

/// The parts of an entering wave above SGN's highest frequency cannot enter.
void LongWaves::check_spectrum()
{
  double energy = 0;
  double lost = 0;
  for (const Harmonic &harmonic : wave->harmonics())
  {
    energy += square(harmonic.amplitude);
    if (!wavenumber(harmonic.frequency, scales.depth, setting->gravity))
      lost += square(harmonic.amplitude);
  }
  if (lost <= 0.01 * energy)
    return;
  const std::string message = fmt::format(
      "{:.0f}% of the entering wave's energy is in periods below {:.4g}, which SGN does not have "
      "in water {:.4g} deep and leaves out. Use `Model = pot` for waves this short.",
      100 * lost / energy, shortest_period(scales.depth, setting->gravity), scales.depth);
  if (lost > 0.25 * energy)
    throw InputError("Model", message);
  remarks.warnings.push_back({"Model", message});
}

void LongWaves::read_plan_keys()
{
  options.roughness = options.manning;
  if (setting->dimension == 2)
  {
    for (const char *key : {"Shallow water/Manning file", "Shallow water/Refinement levels"})
      remarks.ignored.push_back({key, "the case has two dimensions"});
    return;
  }
  if (options.compatibility == Compatibility::pressure)
    throw InputError("Shallow water/Compatibility",
                     "In three dimensions the total head is continuous at a hull's side. Choose "
                     "auto or energy.");
  if (!manning_file.empty())
    options.roughness = read_map({"Shallow water/Manning file",
                                  manning_file,
                                  {"manning", "n", "roughness"},
                                  {0, 1},
                                  options.manning},
                                 *setting, remarks);
}

Plan LongWaves::prepare(const Setting &given_setting, const Wave &given_wave)
{
  setting = &given_setting;
  wave = &given_wave;
  find_scales();
  check_spectrum();
  read_plan_keys();
  const Brief brief{options, scales, carried_scales(), main_length(), remarks};
  model = setting->dimension == 2 ? make_line_model(brief) : make_plan_model(brief);
  return model->prepare(*setting, *wave);
}

struct SerreGreenNaghdi : LongWaves
{
  SerreGreenNaghdi() : LongWaves(true) {}
};

struct SaintVenant : LongWaves
{
  SaintVenant() : LongWaves(false) {}
};

PONTOON_REGISTER(SerreGreenNaghdi, "sgn",
                 "The Serre-Green-Naghdi equations: long waves of any height, with dispersion.");
PONTOON_REGISTER(SaintVenant, "sv",
                 "The Saint-Venant equations: hydrostatic long waves, which steepen into bores.");
} // namespace
} // namespace pontoon::shallow
