#include <pontoon/base/errors.h>
#include <pontoon/observers/observer.h>

#include "base/constants.h"
#include "base/installation.h"
#include "output/bed_mesh.h"
#include "output/bodies_mesh.h"
#include "output/libcatalyst.h"
#include "signals/motions.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iterator>
#include <sstream>

namespace pontoon
{
namespace fs = std::filesystem;

namespace
{
using in_situ::scripts_key;

constexpr double default_frames = 25;
constexpr double most_frames = 100000;
constexpr double round_off = 1e-9;

in_situ::Adaptor &load_adaptor()
{
  const fs::path module = library_directory() / "libpontoon_catalyst.so";

  // A libcatalyst is often installed with no implementation but its stub, so the user has to name
  // one for it to come first.
  if (std::getenv("CATALYST_IMPLEMENTATION_PATHS") != nullptr || !fs::exists(module))
    if (in_situ::Adaptor *adaptor = in_situ::libcatalyst_adaptor())
      return *adaptor;

  // `bootstrap` looks for these words.
  if (!fs::exists(module))
    throw InputError(scripts_key,
                     "This Pontoon was built without ParaView. `./bootstrap run` on this "
                     "case installs ParaView and builds the adaptor. For a ParaView with "
                     "libcatalyst, set CATALYST_IMPLEMENTATION_PATHS.");

  // Python's extension modules take the interpreter's symbols from the global scope.
  void *handle = dlopen(module.c_str(), RTLD_LAZY | RTLD_GLOBAL);
  void *entry = handle != nullptr ? dlsym(handle, "pontoon_in_situ_adaptor") : nullptr;
  if (entry == nullptr)
    throw InputError(scripts_key, fmt::format("Cannot load ParaView ({}). Install the packages "
                                              "python3-paraview, xvfb and libgl1-mesa-dri.",
                                              dlerror()));
  return *reinterpret_cast<decltype(&pontoon_in_situ_adaptor)>(entry)();
}

/// The water's speed under a crest that has shoaled by Green's law to @p position, or in the orbits
/// of short waves. Still water counts as a wave of a twentieth of the depth.
double typical_speed(const Context &context, Position position)
{
  const Setting &setting = context.setting;
  const WaveScales wave = context.wave.scales();
  if (wave.amplitude == 0)
    return 0.05 * std::sqrt(setting.gravity * setting.depth_scale);
  const double depth = std::max(setting.depth(position), 0.1 * wave.depth);
  const double shoaled = std::pow(wave.depth / depth, 0.25) * std::sqrt(setting.gravity / depth);
  return wave.amplitude * std::max(shoaled, wave.period ? 2 * pi / *wave.period : 0);
}

/// What a script needs to aim its camera and scale its colours, whatever the case and its units.
std::map<std::string, double> constants(const Context &context)
{
  const Setting &setting = context.setting;
  const bool empty = setting.bodies.empty();
  Interval span = empty ? setting.basin.x() : setting.bodies[0].x;
  for (const Body &body : setting.bodies)
    span = {std::min(span.begin, body.x.begin), std::max(span.end, body.x.end)};
  const double section = empty ? setting.basin.y().middle() : setting.bodies[0].y.middle();
  return {{"dimension", setting.dimension},
          {"gravity", setting.gravity},
          {"density", setting.density},
          {"depth", setting.depth_scale},
          {"amplitude", context.wave.scales().amplitude},
          {"is_train", context.wave.harmonics().empty() ? 0 : 1},
          {"land", std::max(-setting.depths().begin, 0.)},
          {"length", setting.basin.length},
          {"width", setting.basin.width},
          {"x_begin", setting.basin.origin.x},
          {"y_begin", setting.basin.origin.y},
          {"bodies_begin", span.begin},
          {"bodies_end", span.end},
          {"section", section},
          {"speed", typical_speed(context, {span.middle(), section})}};
}

/// Hands the flow to ParaView Catalyst scripts, from memory.
class InSitu : public Observer
{
public:
  void declare(Parameters &parameters) override
  {
    parameters.add(scripts_key, scripts,
                   "ParaView Catalyst scripts, which read the channels fluid, surface, bodies and "
                   "bed. ParaView is loaded only if there is one.");
    parameters.add("Catalyst/Interval", chosen_interval,
                   "The time between calls of the scripts; time steps end on its multiples. By "
                   "default a 25th of the run.",
                   Range::positive());
    parameters.add("Catalyst/Arguments", arguments,
                   "Words that the scripts get from paraview.catalyst.get_args().");
  }

  void prepare(const Context &run) override
  {
    if (scripts.empty())
      return;
    context = &run;
    interval = chosen_interval.value_or(run.setting.end_time / default_frames);
    if (run.setting.end_time / interval > most_frames)
      throw InputError("Catalyst/Interval",
                       fmt::format("The scripts would be called more than {:.0f} times. Choose an "
                                   "interval of at least {:.3g}.",
                                   most_frames, 1.01 * run.setting.end_time / most_frames));
    adaptor = &load_adaptor();
    for (const fs::path &script : scripts)
      adaptor->check(script);
    grid.emplace(run.setting, run.wave);
  }

  void start(const fs::path &directory, const Communicator &communicator) override
  {
    if (scripts.empty() || directory.empty())
      return;
    is_leader = communicator.rank() == 0;
    bed = bed_mesh(context->setting, *grid);
    std::istringstream words(arguments);
    session = adaptor->initialize({scripts,
                                   {std::istream_iterator<std::string>(words), {}},
                                   fs::absolute(directory) / "catalyst",
                                   communicator.native()},
                                  frame(context->model));
  }

  double next_time() const override
  {
    return scripts.empty() ? Observer::next_time() : interval * (count(context->model.time()) + 1);
  }

  void observe(const Flow &flow) override
  {
    if (session && (n_frames == 0 || count(flow.time()) > count(last_time)))
      execute(flow);
  }

  void finish(Summary &summary) override
  {
    if (!session)
      return;
    if (summary.status != Status::interrupted && context->model.time() > last_time)
      execute(context->model);
    const in_situ::Outcome outcome = std::exchange(session, nullptr)->finalize();
    summary.failures.insert(summary.failures.end(), outcome.failures.begin(),
                            outcome.failures.end());
    summary.notes.insert(summary.notes.end(), outcome.notes.begin(), outcome.notes.end());
  }

  void serialize(Archive &archive) override
  {
    archive("frames", n_frames);
    archive("last time", last_time);
  }

private:
  double count(double time) const { return std::floor(time / interval * (1 + 2 * round_off)); }

  /// Every rank could make all of the surface and the bodies, so the first alone does.
  in_situ::Frame frame(const Flow &flow) const
  {
    in_situ::Frame result{static_cast<int>(n_frames), flow.time(), {}, constants(*context)};
    const Setting &setting = context->setting;
    for (std::size_t body = 0; body < setting.bodies.size(); ++body)
      result.constants[fmt::format("body{}_heave", body + 1)] =
          flow.body(body).displacement[rigid::heave];
    const MotionSignals signals = recorded_signals(setting);
    std::vector<double> values;
    sample_signals(signals, setting, flow, values);
    for (std::size_t i = 0; i < signals.size(); ++i)
      result.constants[signals[i].column()] = values[i];
    result.channels["fluid"] = fluid_mesh(flow, setting);
    result.channels["surface"] =
        is_leader ? surface_mesh(flow, *grid) : PatchMesh{2, 1, {}, {{"level", 1, {}}}};
    result.channels["bed"] =
        is_leader ? bed : PatchMesh{bed.cell_dimension, 1, {}, {{"height", 1, {}}}};
    result.channels["bodies"] = is_leader ? bodies_mesh(flow, *context) : PatchMesh{};
    return result;
  }

  void execute(const Flow &flow)
  {
    session->execute(frame(flow));
    ++n_frames;
    last_time = flow.time();
  }

  std::vector<fs::path> scripts;
  std::optional<double> chosen_interval;
  std::string arguments;

  const Context *context = nullptr;
  double interval = 0;
  std::optional<SurfaceGrid> grid;
  PatchMesh bed;
  in_situ::Adaptor *adaptor = nullptr;
  std::unique_ptr<in_situ::Session> session;
  bool is_leader = true;

  std::int64_t n_frames = 0;
  double last_time = 0;
};
} // namespace

PONTOON_REGISTER(InSitu, "catalyst", "Runs ParaView Catalyst scripts on the flow, from memory.");
} // namespace pontoon
