#include "driver/old_formats.h"

#include "driver/case_internals.h"
#include "driver/format_1_grid.h"
#include "models/deck.h"
#include "models/potential/geometry/basis.h"
#include "models/shallow/grid/keel.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <regex>

namespace pontoon
{
namespace
{
using potential::Basis;
using Vector = std::vector<double>;

struct FormerDefault
{
  /// A regular expression.
  const char *keys;

  /// In canonical form.
  const char *value;
};

/// Regular waves were steady in Pot and SGN up to an Ursell number of 1,000.
const char *former_shape(const Case::Contents &simulation)
{
  const WaveScales scales = simulation.wave->scales();
  const double ursell_number =
      2 * scales.amplitude * std::pow(scales.longest_length, 2) / std::pow(scales.depth, 3);
  return simulation.model_name != "sv" && ursell_number <= 1000 ? "steady" : "sine";
}

/// A row for each default that has changed, and for each new key whose default is not what runs
/// did without it. A row does nothing while its key is not in use, or still has that default.
std::vector<FormerDefault> former(const Case::Contents &simulation)
{
  return {
      {"Body( [0-9]+)?/Drag coefficient", "0"}, {"Line( [0-9]+)?/Mass", "0"},
      {"Shallow water/Breaking", "false"},      {"Shallow water/Compatibility", "pressure"},
      {"Wave/Shape", former_shape(simulation)},
  };
}

void require(bool holds, const Checkpoint &checkpoint)
{
  if (!holds)
    throw InputError(
        fmt::format("The checkpoint {} was written on another mesh than this case has. "
                    "Run without --resume to start again.",
                    checkpoint.file().string()));
}

/// The degree whose Gauss-Lobatto points a line of nodes has.
std::optional<unsigned int> degree_of(const Vector &x)
{
  for (unsigned int degree = Basis::highest_degree; degree >= Basis::lowest_degree; --degree)
  {
    const Basis basis(degree);
    bool fits = x.size() > 1 && (x.size() - 1) % degree == 0;
    for (std::size_t node = 0; fits && node + 1 < x.size(); ++node)
    {
      const std::size_t first = node - node % degree;
      fits = std::abs((x[node] - x[first]) / (x[first + degree] - x[first]) -
                      basis.points[node % degree]) < 1e-4;
    }
    if (fits)
      return degree;
  }
  return {};
}

/// Pot's surface was a full grid of the nodes "x" and "y", with x running fastest, that went on
/// through the bodies. Its "state" was the levels, the heaves, the potentials, the bodies' momenta
/// and four totals.
void upgrade_pot(Checkpoint &checkpoint, const Setting &setting)
{
  Vector x, y, state;
  checkpoint("x", x);
  checkpoint("y", y);
  checkpoint("state", state);
  const std::size_t n_nodes = x.size() * y.size(), n_bodies = setting.bodies.size();
  const unsigned int degree = degree_of(x).value_or(0),
                     across = setting.dimension == 3 ? degree : 0;
  require(degree > 0 && state.size() == 2 * (n_nodes + n_bodies) + 4 &&
              (across > 0 ? degree_of(y) == degree : y.size() == 1),
          checkpoint);

  const Basis basis(degree);
  Vector cells;
  double volume = 0;
  for (std::size_t row = 0; row + across < y.size(); row += degree)
    for (std::size_t column = 0; column + degree < x.size(); column += degree)
    {
      const Interval along{x[column], x[column + degree]}, side{y[row], y[row + across]};
      const auto covers = [&](const Body &body) {
        return body.covers({along.middle(), side.middle()});
      };
      if (std::any_of(setting.bodies.begin(), setting.bodies.end(), covers))
        continue;
      for (unsigned int j = 0; j <= across; ++j)
        for (unsigned int i = 0; i <= degree; ++i)
        {
          const std::size_t node = (row + j) * x.size() + column + i;
          cells.push_back(node);
          volume += state[node] * basis.weights[i] * along.length() *
                    (across > 0 ? basis.weights[j] * side.length() : 1);
        }
    }
  for (std::size_t b = 0; b < n_bodies; ++b)
    volume += setting.bodies[b].x.length() * state[n_nodes + b];

  Vector all_x(n_nodes), all_y(n_nodes);
  for (std::size_t node = 0; node < n_nodes; ++node)
  {
    all_x[node] = x[node % x.size()];
    all_y[node] = y[node / x.size()];
  }
  checkpoint.amend("mesh/degree", std::int64_t{degree});
  checkpoint.amend("mesh/x", all_x);
  checkpoint.amend("mesh/y", all_y);
  checkpoint.amend("mesh/cells", cells);

  auto next = state.begin();
  for (const auto &[name, size] : {std::pair("level", n_nodes),
                                   {"heave", n_bodies},
                                   {"potential", n_nodes},
                                   {"body momentum", n_bodies}})
  {
    checkpoint.amend(name, Vector(next, next + size));
    next += size;
  }
  checkpoint.amend("initial volume", volume - *next);
  for (const char *name : {"mass supplied", "energy supplied", "energy damped", "energy spilled"})
    checkpoint.amend(name, *next++);
  checkpoint.amend("remeshed at", -1.);
}

/// Up to format 2 a deck in Pot's basins was strips along x, each with an entry as a section's and
/// about as wide as all others. These entries become the rows of the decks.
void upgrade_decks(Checkpoint &checkpoint, const Setting &setting)
{
  const auto entry = [](std::size_t index, const char *part)
  { return fmt::format("deck {}/{}", index, part); };
  std::vector<std::array<Vector, 3>> strips;
  while (checkpoint.contains(entry(strips.size(), "depth")))
  {
    const std::size_t index = strips.size();
    auto &[depth, discharge, gained] = strips.emplace_back();
    checkpoint(entry(index, "depth"), depth);
    checkpoint(entry(index, "discharge"), discharge);
    checkpoint(entry(index, "gained"), gained);
    checkpoint(entry(index, "impulse"), gained.emplace_back());
    require(depth.size() == Deck::n_columns && discharge.size() == depth.size() &&
                gained.size() == 3,
            checkpoint);
  }

  double all_widths = 0, widths = 0;
  for (const Body &body : setting.bodies)
    all_widths += body.freeboard ? body.y.length() : 0;
  std::size_t first = 0, index = 0;
  for (const Body &body : setting.bodies)
  {
    if (!body.freeboard || first == strips.size())
      continue;
    widths += body.y.length();
    const std::size_t count =
        std::max<long>(std::lround(strips.size() * widths / all_widths) - first, 1);
    const Deck deck(setting, body.hulls.front(), *body.freeboard);
    const std::size_t rows = deck.n_rows(), columns = Deck::n_columns;

    // Each of these thin slices lies in one strip and in one row.
    Vector depth(rows * columns), discharge = depth;
    Vector sums(3), gained;
    for (std::size_t slice = 0; slice < rows * count; ++slice)
    {
      const auto &[its_depth, its_discharge, totals] = strips[first + slice / rows];
      for (std::size_t i = 0, cell = slice / count * columns; i < columns; ++i, ++cell)
        if (deck.has(cell))
        {
          depth[cell] += its_depth[i] / count;
          discharge[cell] += its_discharge[i] / count;
        }
      for (std::size_t i = 0; i < sums.size(); ++i)
        sums[i] += body.y.length() / (rows * count) * totals[i];
    }
    for (const Deck::Edge &edge : deck.edges())
      gained.push_back(edge.outward.x == 0 ? 0 : sums[edge.outward.x < 0 ? 0 : 1] / rows);
    checkpoint.amend(entry(index, "depth"), depth);
    checkpoint.amend(entry(index, "discharge"), discharge);
    checkpoint.amend(entry(index, "gained"), gained);
    checkpoint.amend(entry(index++, "impulse"), sums[2]);
    first += count;
  }
}

/// SGN and SV had their three totals in one entry. They stored no grid.
void upgrade_shallow(Checkpoint &checkpoint, const Case::Contents &simulation)
{
  Vector totals;
  checkpoint("totals", totals);
  require(totals.size() == 3, checkpoint);
  auto next = totals.begin();
  for (const char *name : {"mass supplied", "energy supplied", "energy removed"})
    checkpoint.amend(name, *next++);
  checkpoint.amend("mesh/edges", format_1_edges(simulation));
}

/// The unknowns under a keel that air had reached: the levels in equal cells, and the discharges
/// between them. These become the flows and the air of shallow::KeelWater.
void upgrade_cavity(Checkpoint &checkpoint, const shallow::Keel &keel, Vector cavity,
                    const std::array<double, 2> &at_faces, Vector &unknowns)
{
  const Body &body = keel.body;
  const std::size_t n = cavity.size() / 2;
  const double heave = unknowns[1], velocity = unknowns[4] = cavity.back();
  const double width = body.x.length() / n;
  cavity.back() = at_faces[1];
  Vector edges;
  for (std::size_t i = 0; i <= n; ++i)
  {
    edges.push_back(i * width - body.x.length() / 2);
    unknowns.push_back((i == 0 ? at_faces[0] : cavity[n + i - 1]) + velocity * edges[i]);
  }
  for (std::size_t i = 0; i < n; ++i)
    unknowns.push_back(heave - keel.draft(body.x.begin + (i + 0.5) * width) - cavity[i]);
  checkpoint.amend(body.name + "/edges", edges);
}

/// Up to format 2, SGN and SV had an entry for the bodies' heaves. A "raft", which might surge and
/// pitch, had its faces' shift, its pitch, the flow and three velocities. Any other body had its
/// velocity and flow in the discharges at its faces, where the "active cells" of the pools end.
void upgrade_shallow_bodies(Checkpoint &checkpoint, const Case::Contents &simulation)
{
  const Setting &setting = simulation.setting;
  Vector heaves, discharges, active, by_pressure(setting.bodies.size());
  checkpoint("heave", heaves);
  checkpoint("discharge", discharges);
  checkpoint("active cells", active);
  require(heaves.size() == by_pressure.size() && active.size() == 2 * heaves.size() + 2 &&
              *std::max_element(active.begin(), active.end()) < discharges.size(),
          checkpoint);
  std::size_t b = 0;
  for (const Body *body : shallow::bodies_in_order(setting))
  {
    const std::array<double, 2> at_faces{discharges[active[2 * b + 1]],
                                         discharges[active[2 * b + 2]]};
    Vector unknowns{0, heaves[b++], 0, 0, (at_faces[0] - at_faces[1]) / body->x.length(), 0}, old;
    const bool is_raft = checkpoint.contains(body->name + "/raft");
    if (is_raft)
    {
      checkpoint(body->name + "/raft", old);
      require(old.size() == 6, checkpoint);
      const double lever = shallow::Keel(setting, *body).lever;
      unknowns = {old[0] - lever * old[1],
                  unknowns[1],
                  old[1],
                  old[3] - lever * old[5],
                  old[4],
                  old[5],
                  old[2]};
    }
    else if (checkpoint.contains(body->name + "/cavity"))
    {
      checkpoint(body->name + "/cavity", old);
      require(old.size() >= 2, checkpoint);
      upgrade_cavity(checkpoint, {setting, *body}, old, at_faces, unknowns);
    }
    else
      unknowns.push_back((at_faces[0] + at_faces[1]) / 2);
    checkpoint.amend(body->name + "/unknowns", unknowns);

    // A raft had the condition on the energy, whatever the case said.
    by_pressure[body - setting.bodies.data()] =
        !is_raft && simulation.fingerprint.at("Shallow water/Compatibility") == "pressure" ? 1 : 0;
  }
  checkpoint.amend("by pressure", by_pressure);
}
} // namespace

std::vector<Override> former_defaults(const StoredValues &stored, const Case::Contents &simulation)
{
  std::vector<Override> overrides;
  for (const auto &[keys, value] : former(simulation))
  {
    const std::regex pattern(keys);
    for (const auto &[key, now] : simulation.fingerprint)
      if (const auto then = stored.find(key);
          now != value && (then == stored.end() || then->second == value) &&
          std::regex_match(key, pattern) && !simulation.internals->parameters.is_given(key))
        overrides.push_back({key, value});
  }
  return overrides;
}

void upgrade(Checkpoint &checkpoint, const Case::Contents &simulation)
{
  // Before that key came, surveys were sampled at other places.
  checkpoint.section("case");
  const bool is_resampled =
      !checkpoint.contains("Basin/Survey system") &&
      std::any_of(simulation.table_notes.begin(), simulation.table_notes.end(),
                  [](const std::string &note) { return note.find("x = y = 0") != note.npos; });

  checkpoint.section("model");
  if (is_resampled)
    checkpoint.amend("bed may differ", 1.);
  if (checkpoint.format == 1 && simulation.model_name == "pot")
    upgrade_pot(checkpoint, simulation.setting);
  if (checkpoint.format == 1 && (simulation.model_name == "sgn" || simulation.model_name == "sv"))
    upgrade_shallow(checkpoint, simulation);
  for (const char *section : {"model", "companion model"})
    if ((simulation.model_name == "sgn" || simulation.model_name == "sv") &&
        checkpoint.section(section).contains("heave"))
      upgrade_shallow_bodies(checkpoint, simulation);
    else if (simulation.model_name == "pot" && simulation.setting.dimension == 3 &&
             !checkpoint.section(section).contains("deck 0/cross discharge"))
      upgrade_decks(checkpoint, simulation.setting);
}
} // namespace pontoon
