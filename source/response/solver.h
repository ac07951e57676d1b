#pragma once

#include "models/potential/geometry/resolution.h"
#include "response/hydrodynamics.h"
#include "shapes/surface/facets.h"

#include <pontoon/driver/case.h>
#include <pontoon/models/model.h>

namespace pontoon::response
{
/// What meshes the water: Pot's keys, and the plugins.
struct Meshing
{
  potential::ResolutionOverrides overrides;
  Model::Lookup find_plugin;
};

/// Finds the Hydrodynamics of a setting. In three dimensions hulls get panels, and any Site round
/// them finite elements. Sections, bare water and hulls against a wall have finite elements alone.
class Solver
{
public:
  struct Request
  {
    /// The angular frequencies that it has to resolve.
    Interval frequencies;

    /// In radians; and the key to blame if waves cannot come in from one.
    std::vector<double> headings;
    std::string heading_key = "--headings";

    /// Beyond that of the setting.
    double refinement = 1;

    /// Whether the bilges, and the mean drift, are wanted. Either may be there without that.
    bool has_bilges = true, has_drift = true;

    /// Whether errors of some per cent will do. Panels then spare their extrapolation.
    bool is_rough = false;

    unsigned int threads = 1;
  };

  /// It is quick, and throws an InputError for what cannot be done. The case supplies Pot's keys
  /// and plugins, if they are needed. Both it and the setting have to outlive the solver.
  static std::unique_ptr<Solver> plan(const Case &simulation, const Setting &setting,
                                      const Request &request);
  static std::unique_ptr<Solver> plan(const Meshing &meshing, const Setting &setting,
                                      const Request &request);
  virtual ~Solver() = default;

  /// The first call may mesh the water.
  virtual const Hydrodynamics &layout() = 0;

  /// The frequencies ascend, and @p take gets them in that order on the calling thread. It may
  /// throw.
  using Take = std::function<void(Hydrodynamics::AtFrequency)>;
  virtual void solve(const std::vector<double> &frequencies, const std::vector<Position> &points,
                     const Take &take) = 0;

  /// Between the motions, per unit density.
  virtual Eigen::MatrixXd infinite_added_mass() = 0;

  /// Roughly, the floating-point operations for one more frequency; infinite if it cannot be
  /// resolved.
  virtual double work_at(double frequency) const = 0;

  /// What the mean drift keeps of one frequency with so many cases.
  virtual double drift_bytes(double cases) const = 0;

  /// Of the wetted hulls, to be drawn.
  virtual std::vector<Corners> outlines() const = 0;

  /// The method, for `check`; the unknowns at the highest frequency; and the memory.
  std::string description;
  double unknowns = 0, bytes = 0;

  /// Of a column's largest value: the error that no comparison of two meshes would show.
  double least_error = 0;

  /// Whether the water is what other programs take it to be: of one depth, and open all round.
  bool is_in_level_sea = false;

  std::vector<std::string> notes;
};

/// The two methods. The first gives nothing for a setting that is not its kind.
std::unique_ptr<Solver> plan_boundary_elements(const Meshing &meshing, const Setting &setting,
                                               const Solver::Request &request);
std::unique_ptr<Solver> plan_finite_elements(const Meshing &meshing, const Setting &setting,
                                             const Solver::Request &request);

/// The setting with the request's refinement, for a mesh. Throws an InputError for waves that none
/// can take.
Setting refined(Setting setting, const Solver::Request &request);

/// The depth of a level sea, which may be infinite; and a wavenumber in the greatest depth.
double depth_of(const Setting &setting);
double wavenumber_in(const Setting &setting, double frequency);
} // namespace pontoon::response
