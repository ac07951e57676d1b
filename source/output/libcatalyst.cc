#include "output/libcatalyst.h"

#include <pontoon/base/errors.h>

#include "base/installation.h"
#include "input/text/text.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include <atomic>
#include <cstdlib>

namespace pontoon::in_situ
{
namespace
{
namespace fs = std::filesystem;

/// Where pontoon_catalyst/prelude.py leaves what it has seen, since the API returns none of it.
constexpr const char *failures_variable = "PONTOON_CATALYST_FAILURES";
constexpr const char *notes_variable = "PONTOON_CATALYST_NOTES";

/// ParaView's downloads have it beside the folder of its implementation.
void *open_library()
{
  constexpr const char *name = "libcatalyst.so.3";
  const char *paths = std::getenv("CATALYST_IMPLEMENTATION_PATHS");
  for (const std::string_view folder : text::split(paths != nullptr ? paths : "", ":"))
    if (!folder.empty())
      if (void *handle = dlopen((fs::path(folder) / ".." / name).c_str(), RTLD_LAZY | RTLD_GLOBAL))
        return handle;
  return dlopen(name, RTLD_LAZY | RTLD_GLOBAL);
}

/// Its functions. Each takes a tree of Conduit's.
struct Api
{
  template <typename Function>
  Function *find(const std::string &name) const
  {
    // Conduit's have the prefix unless libcatalyst was built with one from outside.
    void *address = dlsym(handle, ("catalyst_" + name).c_str());
    address = address != nullptr ? address : dlsym(handle, name.c_str());
    if (address == nullptr)
      throw InputError(scripts_key, fmt::format("libcatalyst lacks {}. Install version 2.", name));
    return reinterpret_cast<Function *>(address);
  }

  template <typename... Values>
  using Setter = void(void *, const char *, Values...);
  using Call = int(const void *);

  void *handle;
  Call *initialize = find<Call>("initialize");
  Call *execute = find<Call>("execute");
  Call *finalize = find<Call>("finalize");
  void *(*create)() = find<void *()>("conduit_node_create");
  void (*destroy)(void *) = find<void(void *)>("conduit_node_destroy");
  void *(*fetch)(void *, const char *) = find<void *(void *, const char *)>("conduit_node_fetch");
  void *(*append)(void *) = find<void *(void *)>("conduit_node_append");
  void (*set_own_text)(void *, const char *) = find<Setter<>>("conduit_node_set_char8_str");
  Setter<const char *> *set_text = find<Setter<const char *>>("conduit_node_set_path_char8_str");
  Setter<const double *, std::int64_t> *set_reals =
      find<Setter<const double *, std::int64_t>>("conduit_node_set_path_float64_ptr");
  Setter<const std::int64_t *, std::int64_t> *set_integers =
      find<Setter<const std::int64_t *, std::int64_t>>("conduit_node_set_path_int64_ptr");

  /// With their count, offset, stride, size and endianness.
  using Strided =
      Setter<const double *, std::int64_t, std::int64_t, std::int64_t, std::int64_t, std::int64_t>;
  Strided *refer_to_reals = find<Strided>("conduit_node_set_path_external_float64_ptr_detailed");
};

/// It holds copies of all that it is given.
class Tree
{
public:
  explicit Tree(const Api &api) : api(api), root(api.create(), api.destroy) {}

  const void *get() const { return root.get(); }

  void set(const std::string &path, const std::string &text)
  {
    api.set_text(root.get(), path.c_str(), text.c_str());
  }

  void set_reals(const std::string &path, const std::vector<double> &values)
  {
    api.set_reals(root.get(), path.c_str(), values.data(), values.size());
  }

  void set_integers(const std::string &path, const std::vector<std::int64_t> &values)
  {
    api.set_integers(root.get(), path.c_str(), values.data(), values.size());
  }

  void append(const std::string &path, const std::string &text)
  {
    api.set_own_text(api.append(api.fetch(root.get(), path.c_str())), text.c_str());
  }

  /// By Conduit's blueprint for meshes.
  void set_mesh(const std::string &path, const PatchMesh &mesh)
  {
    constexpr std::array shapes{"point", "line", "quad", "hex"};
    set(path + "/coordsets/points/type", "explicit");
    set_vectors(path + "/coordsets/points/values", mesh.points);
    set(path + "/topologies/cells/type", "unstructured");
    set(path + "/topologies/cells/coordset", "points");
    set(path + "/topologies/cells/elements/shape", shapes.at(mesh.cell_dimension));
    set_integers(path + "/topologies/cells/elements/connectivity", mesh.connectivity());
    for (const PatchMesh::Array &array : mesh.arrays)
    {
      const std::string field = path + "/fields/" + array.name;
      set(field + "/association", "vertex");
      set(field + "/topology", "cells");
      if (array.n_components == 1)
        set_reals(field + "/values", array.values);
      else
        set_vectors(field + "/values", array.values);
    }
  }

private:
  /// The components stay interleaved, since some of ParaView's filters crash on separate ones.
  void set_vectors(const std::string &path, const std::vector<double> &values)
  {
    constexpr std::int64_t bytes = sizeof(double), own_endianness = 0;
    const double *kept = vectors.emplace_back(values).data();
    for (std::int64_t axis = 0; axis < 3; ++axis)
      api.refer_to_reals(root.get(), (path + '/' + "xyz"[axis]).c_str(), kept, values.size() / 3,
                         axis * bytes, 3 * bytes, bytes, own_endianness);
  }

  std::vector<std::vector<double>> vectors;
  const Api &api;
  std::unique_ptr<void, void (*)(void *)> root;
};

class LibrarySession : public Session
{
public:
  LibrarySession(const Api &api, const Setup &setup) : api(api), ranks(setup.ranks)
  {
    Tree tree(api);
    if (std::getenv("CATALYST_IMPLEMENTATION_NAME") == nullptr)
      tree.set("catalyst_load/implementation", "paraview");
    tree.set_integers("catalyst/mpi_comm", {MPI_Comm_c2f(ranks)});
    auto add_script =
        [&, count = 0](const fs::path &file, const std::vector<std::string> &arguments) mutable
    {
      const std::string script = fmt::format("catalyst/scripts/script{}", count++);
      tree.set(script + "/filename", file);
      for (const std::string &argument : arguments)
        tree.append(script + "/args", argument);
    };
    add_script(data_directory() / "catalyst/pontoon_catalyst/prelude.py", {setup.directory});
    for (const fs::path &file : setup.scripts)
      add_script(file, setup.arguments);

    const SignalKeeper signals;
    unsetenv(failures_variable);
    if (const int status = api.initialize(tree.get()); status != 0)
      throw InputError(scripts_key,
                       fmt::format("libcatalyst cannot start ParaView (status {}). Set "
                                   "CATALYST_IMPLEMENTATION_PATHS to the folder that has "
                                   "libcatalyst-paraview.so.",
                                   status));
  }

  void execute(const Frame &frame) override
  {
    Tree tree(api);
    tree.set_integers("catalyst/state/timestep", {frame.number});
    tree.set_reals("catalyst/state/time", {frame.time});
    for (const auto &[name, mesh] : frame.channels)
    {
      const std::string channel = "catalyst/channels/" + name;
      tree.set(channel + "/type", "mesh");
      tree.set_mesh(channel + "/data", mesh);
      for (const auto &[key, value] : frame.constants)
        tree.set_reals(fmt::format("{}/data/state/fields/{}", channel, key), {value});
    }

    // Python starts in the first call.
    std::optional<SignalKeeper> signals;
    if (!latest)
      signals.emplace();
    if (const int status = api.execute(tree.get()); status != 0 && refusal.empty())
      refusal = fmt::format("libcatalyst refused the flow at t = {:.6g}, with the status {}.",
                            frame.time, status);
    latest.emplace(std::move(tree));
  }

  Outcome finalize() override
  {
    api.finalize(Tree(api).get());
    if (latest && refusal.empty() && std::getenv(failures_variable) == nullptr)
      refusal =
          "libcatalyst has run no script. Its implementation has to be a ParaView with Python.";
    const auto lines_of = [&](const char *text)
    {
      std::vector<std::string> lines;
      const std::string shared = first_text(text != nullptr ? text : "", ranks);
      for (std::string_view rest = shared; !rest.empty();)
        lines.emplace_back(text::take_line(rest));
      return lines;
    };
    return {lines_of(refusal.empty() ? std::getenv(failures_variable) : refusal.c_str()),
            lines_of(std::getenv(notes_variable))};
  }

private:
  const Api &api;
  MPI_Comm ranks;
  std::string refusal;

  /// ParaView reads it until the next call, or the end.
  std::optional<Tree> latest;
};

class LibraryAdaptor : public Adaptor
{
public:
  explicit LibraryAdaptor(void *handle) : api{handle} {}

  void check(const fs::path &script) override
  {
    if (!fs::is_regular_file(script) ||
        (script.extension() != ".py" && script.extension() != ".zip"))
      throw InputError(
          scripts_key,
          fmt::format("{} is no Catalyst script, which is a file that ends in .py or .zip.",
                      script.string()));
  }

  std::unique_ptr<Session> initialize(const Setup &setup, const Frame & /*frame*/) override
  {
    if (is_spent.exchange(true))
      throw InputError(scripts_key, "libcatalyst starts ParaView only once. Give each run with "
                                    "scripts a process of its own.");
    return std::make_unique<LibrarySession>(api, setup);
  }

private:
  const Api api;
  std::atomic<bool> is_spent = false;
};
} // namespace

Adaptor *libcatalyst_adaptor()
{
  static void *const handle = open_library();
  if (handle == nullptr)
    return nullptr;
  static LibraryAdaptor adaptor(handle);
  return &adaptor;
}
} // namespace pontoon::in_situ
