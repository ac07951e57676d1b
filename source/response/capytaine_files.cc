#include "response/capytaine_files.h"

#include "base/constants.h"
#include "base/limits.h"
#include "input/text/text.h"
#include "response/hydrostatic_data.h"
#include "shapes/polygon.h"

#include <fmt/format.h>

namespace pontoon::response
{
namespace
{
using AtFrequency = Hydrodynamics::AtFrequency;
using Dimensions = std::vector<std::string>;

/// WEC-Sim looks for a body's name within those of the motions, so none may be the start of
/// another.
std::vector<std::string> body_names(std::size_t count)
{
  std::vector<std::string> names;
  for (std::size_t body = 1; body <= count; ++body)
    names.push_back(fmt::format("body{:0{}}", body, std::to_string(count).size()));
  return names;
}

class Builder
{
public:
  explicit Builder(const Scan &scan)
      : scan(scan), setting(scan.setting()), water(scan.samples().water()), n(water.n_motions)
  {
    for (auto period = scan.periods.rbegin(); period != scan.periods.rend(); ++period)
      solved.push_back(&scan.samples().at(2 * pi / *period));
    for (std::size_t heading = 0; heading < scan.headings.size(); ++heading)
      headings.emplace(scan.headings[heading] * pi / 180, heading);
  }

  netcdf::Dataset build()
  {
    add_coordinates();
    const Dimensions by_motions{"omega", "radiating_dof", "influenced_dof"};
    add("added_mass", by_motions,
        between_motions([](const AtFrequency &, Complex impulse) { return impulse.real(); }));
    add("radiation_damping", by_motions,
        between_motions([](const AtFrequency &at, Complex impulse)
                        { return at.frequency * impulse.imag(); }));
    const auto whole = [&](const AtFrequency &at, Eigen::Index port, Eigen::Index heading)
    { return at.ports(port, water.n_ports + heading); };
    const auto incident = [&](const AtFrequency &at, Eigen::Index port, Eigen::Index heading)
    { return at.froude_krylov(port, heading); };
    add_force("excitation_force", whole);
    add_force("Froude_Krylov_force", incident);
    add_force("diffraction_force",
              [&](const AtFrequency &at, Eigen::Index port, Eigen::Index heading)
              { return whole(at, port, heading) - incident(at, port, heading); });
    add_statics();
    return std::move(dataset);
  }

private:
  void add(const std::string &name, const Dimensions &dimensions, std::vector<double> values,
           const std::string &unit = {})
  {
    dataset.variables.push_back({name, dimensions, std::move(values), {}, unit});
  }

  void add_names(const std::string &name, std::vector<std::string> names)
  {
    dataset.dimensions.emplace_back(name, names.size());
    dataset.variables.push_back({name, {name}, {}, std::move(names), {}});
  }

  void add_coordinates()
  {
    dataset.dimensions = {{"omega", solved.size()}, {"wave_direction", headings.size()}};
    const auto by_frequency = [&](const char *name, const char *unit, const auto &value)
    {
      std::vector<double> values(solved.size());
      std::transform(solved.begin(), solved.end(), values.begin(),
                     [&](const AtFrequency *at) { return value(at->frequency); });
      add(name, {"omega"}, values, unit);
    };
    by_frequency("omega", "rad/s", [](double omega) { return omega; });
    by_frequency("freq", "Hz", [](double omega) { return omega / (2 * pi); });
    by_frequency("period", "s", [](double omega) { return 2 * pi / omega; });
    by_frequency("wavenumber", "rad/m",
                 [&](double omega) { return wavenumber_in(setting, omega); });
    by_frequency("wavelength", "m",
                 [&](double omega) { return 2 * pi / wavenumber_in(setting, omega); });
    std::vector<double> directions;
    for (const auto &heading : headings)
      directions.push_back(heading.first);
    add("wave_direction", {"wave_direction"}, directions, "rad");
    add("g", {}, {setting.gravity});
    add("rho", {}, {setting.density});
    add("water_depth", {}, {depth_of(setting)});
    add("forward_speed", {}, {0});

    const std::vector<std::string> bodies = body_names(setting.bodies.size());
    std::vector<std::string> motions;
    for (const std::string &body : bodies)
      for (const char *motion : rigid::titles)
        motions.push_back(bodies.size() == 1 ? motion : body + "__" + motion);
    add_names("radiating_dof", motions);
    add_names("influenced_dof", motions);
    add_names("complex", {"re", "im"});
    dataset.variables.push_back({"body_name", {}, {}, {text::join(bodies, "+")}, {}});
    dataset.coordinates =
        "freq period wavenumber wavelength g rho water_depth forward_speed body_name";
  }

  template <typename Part>
  std::vector<double> between_motions(const Part &part) const
  {
    std::vector<double> values;
    for (const AtFrequency *at : solved)
      for (Eigen::Index moved = 0; moved < n; ++moved)
        for (Eigen::Index loaded = 0; loaded < n; ++loaded)
          values.push_back(part(*at, setting.density * at->ports(loaded, moved)));
    return values;
  }

  template <typename Impulse>
  void add_force(const std::string &name, const Impulse &impulse)
  {
    std::vector<double> values;
    for (const bool is_real : {true, false})
      for (const AtFrequency *at : solved)
        for (const auto &[direction, heading] : headings)
          for (Eigen::Index port = 0; port < n; ++port)
          {
            const double lead =
                wavenumber_in(setting, at->frequency) * dot(unit_vector(direction), water.origin);
            const Complex force = imaginary * std::polar(setting.density * at->frequency, lead) *
                                  impulse(*at, port, heading);
            values.push_back(is_real ? force.real() : force.imag());
          }
    add(name, {"complex", "omega", "wave_direction", "influenced_dof"}, values);
  }

  void add_statics()
  {
    std::vector<double> stiffness(n * n), inertia(n * n);
    for (std::size_t index = 0; index < setting.bodies.size(); ++index)
    {
      const Body &body = setting.bodies[index];
      const HydrostaticData data(setting, body, centre_of(body));
      for (const std::size_t i : rigid::motions)
        for (const std::size_t j : rigid::motions)
        {
          const std::size_t place = water.port(index, i) * n + water.port(index, j);
          const double square = rigid::turns(i) ? std::pow(body.gyration_radii[i % 3], 2) : 1;
          stiffness[place] = setting.density * setting.gravity * data.stiffness[i][j];
          inertia[place] = body.mass_matrix ? (*body.mass_matrix)[i][j]
                           : i == j         ? body.mass * square
                                            : 0;
        }
    }
    add("hydrostatic_stiffness", {"influenced_dof", "radiating_dof"}, stiffness);

    // A body that does not turn has no radii of gyration.
    if (std::all_of(setting.bodies.begin(), setting.bodies.end(), admits_all_motions))
      add("inertia_matrix", {"influenced_dof", "radiating_dof"}, inertia);
  }

  const Scan &scan;
  const Setting &setting;
  const Hydrodynamics &water;
  const Eigen::Index n;

  /// Both ascend. Each heading is in radians, and has its place in the scan.
  std::vector<const AtFrequency *> solved;
  std::map<double, Eigen::Index> headings;

  netcdf::Dataset dataset;
};
} // namespace

netcdf::Dataset capytaine_dataset(const Scan &scan)
{
  return Builder(scan).build();
}

std::map<std::string, std::string> hydrostatic_files(const Setting &setting)
{
  std::map<std::string, std::string> files;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    const std::string ending = setting.bodies.size() == 1 ? ".dat" : fmt::format("_{}.dat", index);
    const HydrostaticData data(setting, body, centre_of(body));
    std::string &centres = files["Hydrostatics" + ending], &stiffness = files["KH" + ending];
    for (const std::size_t axis : {0, 1, 2})
      centres += fmt::format(" {0}F = {1:.9g} - {0}G = {2:.9g}\n", "XYZ"[axis],
                             data.centre_of_buoyancy[axis], centre_of(body)[axis]);
    centres += fmt::format(" Displacement = {:.9g}\n", data.volume);
    for (const SixDof &row : data.stiffness)
      stiffness += fmt::format(
          "{:15.7E}\n", fmt::join(SixDof().add(setting.density * setting.gravity, row), " "));
  }
  return files;
}

std::vector<std::string> hydrostatic_file_names()
{
  std::vector<std::string> names{"Hydrostatics.dat", "KH.dat"};
  for (int index = 0; index < limits::bodies; ++index)
    names.insert(names.end(),
                 {fmt::format("Hydrostatics_{}.dat", index), fmt::format("KH_{}.dat", index)});
  return names;
}
} // namespace pontoon::response
