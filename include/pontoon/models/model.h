#pragma once

#include <pontoon/base/archive.h>
#include <pontoon/base/communicator.h>
#include <pontoon/base/plugin.h>
#include <pontoon/models/flow.h>
#include <pontoon/setting/setting.h>
#include <pontoon/waves/wave.h>

#include <functional>
#include <map>
#include <string>

namespace pontoon
{
/// What a run is going to take, estimated without building its mesh.
struct Plan
{
  double unknowns = 0;
  double steps = 0;
  double bytes = 0;

  /// The size of one Flow::fields().
  double field_points = 0;

  /// The discretization in a line, for `check`.
  std::string description;

  /// The processor time on one core of the machine of doc/performance.md, or 0 if it is not known.
  double seconds = 0;
};

/// What a case may have beyond a rectangular basin, box bodies and waves along x.
enum class Feature
{
  /// Hull::section.
  section,

  /// Hull::outline.
  body_outline,

  /// A body has more than one hull.
  several_hulls,

  /// Hull::Immersion::submerged, unless it stands on the bed.
  submerged_hull,

  /// Hull::Immersion::clear.
  clear_hull,

  /// Hull::stands_on_bed.
  hull_on_bed,

  /// Basin::outlines.
  basin_outline,

  /// Setting::geometry names a plugin of the user's, which may change the water's shape.
  own_geometry,

  /// Wave::heading(), or a Harmonic::heading, is not 0.
  heading,

  /// Body::freeboard.
  deck,

  /// A body is admitted more motions than heave, and with them Setting::lines.
  rigid_motions,

  /// Body::drag_coefficient.
  vortex_loss,

  /// Setting::joints, fenders and wind, and the loads of Setting::current.
  multibody,

  /// Basin::wall_reflection.
  absorbing_walls,

  /// Basin::sides.
  open_sides
};

/// A set of equations and its discretization. The driver calls prepare(), start(), and then
/// advance() until the end time.
class Model : public Plugin, public Flow
{
public:
  static constexpr const char *kind = "model";

  /// Gives a model the plugins that it is built from, by kind and name. The case owns them.
  using Lookup = std::function<Plugin &(const std::string &kind, const std::string &name)>;

  /// Called before prepare(). The lookup throws an InputError that lists the valid names.
  virtual void connect(const Lookup & /*lookup*/) {}

  /// Chooses the discretization, quickly and in little memory, or refuses the case with an
  /// InputError. The setting and the wave outlive the model.
  virtual Plan prepare(const Setting &setting, const Wave &wave) = 0;

  /// Builds the mesh and the state at time zero. Only three-dimensional cases have several ranks.
  virtual void start(const Communicator &communicator) = 0;

  virtual std::size_t unknowns() const = 0;

  /// The longest step that is stable and accurate now, or Setting::time_step if that is set.
  virtual double time_step() const = 0;

  /// Takes one step, to exactly @p time. After a RangeError, which all ranks throw together, the
  /// Flow still shows the last good state.
  virtual void advance(double time) = 0;

  /// Stores the state, or restores it after start().
  virtual void serialize(Archive &archive) = 0;

  /// What the user should know about the run so far, for the summary.
  virtual std::vector<std::string> notes() const { return {}; }

  /// Counts of the work done by this process, such as iterations, by their keys in the summary.
  virtual std::map<std::string, double> statistics() const { return {}; }

  /// Whether records may be interpolated between steps at high order. With bores they may not.
  virtual bool smooth_in_time() const { return true; }

  /// The wavenumber of small waves, by default that of potential flow. It is empty if the model has
  /// no wave of this angular frequency.
  virtual std::optional<double> wavenumber(double frequency, double depth, double gravity) const;

  /// A case with a feature that the model does not know is refused before prepare().
  virtual bool knows(Feature /*feature*/) const { return false; }
};
} // namespace pontoon
