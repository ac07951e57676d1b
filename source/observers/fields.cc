#include <pontoon/base/errors.h>
#include <pontoon/observers/observer.h>

#include "output/files.h"
#include "output/vtu.h"

#include <fmt/format.h>

#include <chrono>
#include <cmath>

namespace pontoon
{
namespace fs = std::filesystem;

namespace
{
constexpr double default_frames = 25;
constexpr double most_frames = 20000;
constexpr double most_bytes = 100e9;
constexpr double bytes_per_point = 40;
constexpr double round_off = 1e-9;

/// Writes the flow and the surface for ParaView. Steps end on its times whether or not files are
/// written, so that both kinds of run give the same figures.
class FieldFiles : public Observer
{
public:
  void declare(Parameters &parameters) override
  {
    parameters.add("Output/Field interval", chosen_interval,
                   "The time between VTU files; time steps end on its multiples. By default a 25th "
                   "of the run; 0 for no fields.",
                   Range::at_least(0));
  }

  void prepare(const Context &run) override
  {
    context = &run;
    interval = chosen_interval.value_or(run.setting.end_time / default_frames);
    if (interval == 0)
      return;
    grid.emplace(run.setting, run.wave);

    const double frames = run.setting.end_time / interval;
    const double bytes = frames * run.plan.field_points * bytes_per_point;
    if (frames > most_frames || bytes > most_bytes)
      throw InputError(
          "Output/Field interval",
          fmt::format("The fields would be written {:.3g} times and take {:.3g} GB; the limits are "
                      "{:.0f} times and {:.0f} GB. Choose an interval of at least {:.3g}, or 0.",
                      frames, bytes / 1e9, most_frames, most_bytes / 1e9,
                      1.01 * interval * std::max(frames / most_frames, bytes / most_bytes)));
  }

  void start(const fs::path &output, const Communicator &ranks) override
  {
    if (interval == 0 || output.empty())
      return;
    directory = output;
    rank = ranks.rank();
    n_ranks = ranks.size();
    if (rank != 0)
      return;
    fs::create_directories(directory / "fields");
    write_indices();
    remove_later_frames();
  }

  double next_time() const override
  {
    if (interval == 0)
      return Observer::next_time();
    return interval * (std::floor(context->model.time() / interval * (1 + 2 * round_off)) + 1);
  }

  void observe(const Flow &flow) override
  {
    if (!directory.empty() && (times.empty() || count(flow.time()) > count(times.back())))
      write_frame(flow);
  }

  /// The last state is always worth seeing, and most of all that in which a run had to stop.
  void finish(Summary &summary) override
  {
    if (directory.empty())
      return;
    if (summary.status != Status::interrupted &&
        (times.empty() || context->model.time() > times.back()))
      write_frame(context->model);
    if (rank == 0)
      write_indices();
  }

  void serialize(Archive &archive) override
  {
    archive("times", times);
    archive("pieces", pieces);
  }

private:
  double count(double time) const { return std::floor(time / interval * (1 + 2 * round_off)); }

  static std::string stem(const char *name, std::size_t frame)
  {
    return fmt::format("{}-{:05}", name, frame);
  }

  void write_frame(const Flow &flow)
  {
    const PatchMesh fluid = fluid_mesh(flow, context->setting);
    const std::string name = stem("solution", times.size());
    const auto piece = [&](int of)
    { return n_ranks == 1 ? name + ".vtu" : fmt::format("{}.{}.vtu", name, of); };
    const fs::path folder = directory / "fields";
    write_atomically(folder / piece(rank), vtu_text(fluid, flow.time()));

    if (rank == 0)
    {
      write_atomically(folder / (stem("surface", times.size()) + ".vtu"),
                       vtu_text(surface_mesh(flow, *grid), flow.time()));
      std::vector<std::string> names(n_ranks);
      for (int other = 0; other < n_ranks; ++other)
        names[other] = piece(other);
      if (n_ranks > 1)
        write_atomically(folder / (name + ".pvtu"), pvtu_text(fluid, names, flow.time()));
    }
    times.push_back(flow.time());
    pieces.push_back(n_ranks);

    // Rewriting the indices for each frame of a quick run would cost as much as the frames.
    if (const auto now = std::chrono::steady_clock::now(); rank == 0 && now > next_indices)
    {
      write_indices();
      next_indices = now + std::chrono::seconds(1);
    }
  }

  void write_indices() const
  {
    std::vector<std::pair<double, std::string>> fluid;
    std::vector<std::pair<double, std::string>> surface;
    for (std::size_t frame = 0; frame < times.size(); ++frame)
    {
      fluid.emplace_back(times[frame], fmt::format("fields/{}.{}", stem("solution", frame),
                                                   pieces[frame] > 1 ? "pvtu" : "vtu"));
      surface.emplace_back(times[frame], fmt::format("fields/{}.vtu", stem("surface", frame)));
    }
    write_atomically(directory / "solution.pvd", pvd_text(fluid));
    write_atomically(directory / "surface.pvd", pvd_text(surface));
  }

  /// Those that a run wrote after the checkpoint from which it now goes on.
  void remove_later_frames() const
  {
    std::vector<fs::path> later;
    for (const fs::directory_entry &entry : fs::directory_iterator(directory / "fields"))
      if (const std::string name = entry.path().filename();
          (name.rfind("solution-", 0) == 0 || name.rfind("surface-", 0) == 0) &&
          std::strtoul(&name[name.find('-') + 1], nullptr, 10) >= times.size())
        later.push_back(entry.path());
    for (const fs::path &file : later)
      fs::remove(file);
  }

  std::optional<double> chosen_interval;
  double interval = 0;
  const Context *context = nullptr;
  std::optional<SurfaceGrid> grid;
  fs::path directory;
  int rank = 0;
  int n_ranks = 1;
  std::chrono::steady_clock::time_point next_indices;

  /// Of each frame so far. A run may resume on another number of ranks.
  std::vector<double> times;
  std::vector<double> pieces;
};
} // namespace

PONTOON_REGISTER(FieldFiles, "fields",
                 "Writes potential, velocity, pressure and level as VTU files for ParaView.");
} // namespace pontoon
