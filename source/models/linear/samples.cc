#include "models/linear/samples.h"

#include "bodies/hull/hull.h"
#include "bodies/hull/surface.h"
#include "bodies/hydrostatics/statics.h"
#include "input/text/text.h"
#include "response/later_levels.h"
#include "setting/open_sea.h"

#include <pontoon/base/errors.h>

#include <deque>
#include <utility>

namespace pontoon::linear
{
namespace
{
using AtFrequency = response::Hydrodynamics::AtFrequency;

/// From one frequency to the next in a band of waves.
constexpr double stride_ratio = 1.07;

/// Of the draft, or of the water under the keel if that is less: the lattice of drafts in a sea.
constexpr double draft_step = 0.006;

/// Of the draft: shapes that differ by less are the same but for round-off.
constexpr double same_shape = 1e-6;

/// A run's own and that of its coarse-grid run are always kept, and further ones up to these
/// limits.
constexpr std::size_t fewest_remembered = 2, most_remembered = 16;
constexpr double most_bytes = 1e9;

/// For each panel and heading: the strengths of some 60 frequencies, on two sets of panels.
constexpr double kept_bytes = 800;

/// Two sites are the same if their beds and walls are at so many places, which is finer than a
/// mesh.
constexpr int n_soundings = 20'000;

/// Turns a lone body back to its drawn heading, and returns the yaw that it had. In a sea it is
/// also lifted to the lattice of drafts, where its waterline lies inside the true one if the hull
/// flares.
double lay_as_drawn(Setting &setting, bool is_sea)
{
  if (setting.bodies.size() > 1 || !is_level_sea(setting))
    return 0;
  const Body &body = setting.bodies[0];
  const double yaw = body.freedoms[rigid::yaw].settlement,
               heave = body.freedoms[rigid::heave].settlement, draft = greatest_draft(body) + heave;
  const double step = draft_step * std::min(draft, response::depth_of(setting) - draft);
  SixDof back = SixDof::only(rigid::yaw, -yaw);
  if (is_sea && step > 0)
    back[rigid::heave] = step * std::ceil(heave / step - same_shape / draft_step) - heave;
  return move_rest(setting, 0, back) == 0 ? yaw : 0;
}

void add_site(const Setting &setting, std::vector<double> &numbers)
{
  const Basin &basin = setting.basin;
  numbers.insert(numbers.end(), {basin.origin.x, basin.origin.y, basin.length, basin.width});
  for (const End end : {basin.left_end, basin.right_end, basin.sides})
    numbers.push_back(end == End::wall ? 1 : 0);
  for (const Polygon &outline : basin.outlines)
    for (const Position &corner : outline)
      numbers.insert(numbers.end(), {corner.x, corner.y});
  const double golden = (std::sqrt(5.) - 1) / 2;
  for (int i = 0; i <= n_soundings; ++i)
    for (const Profile *profile : {&basin.depth, &basin.wall_reflection})
      numbers.push_back((*profile)(basin.origin.x + basin.length * i / n_soundings,
                                   basin.origin.y + basin.width * std::fmod(i * golden, 1.)));
}
} // namespace

struct Samples::Store
{
  /// The lengths that the solutions depend on.
  std::vector<double> shape() const;

  /// All else that they depend on.
  std::vector<double> choices() const;

  bool serves(const Store &other) const;

  Setting setting;
  response::Solver::Request request;
  std::unique_ptr<response::Solver> solver;

  /// That solver, if it gives the levels at any points. Otherwise the store serves only its own.
  const response::LaterLevels *later = nullptr;

  /// Those of the levels, from the first body's centre.
  Polyline points;

  std::map<int, AtFrequency> solved;
  std::optional<Eigen::MatrixXd> at_infinity;

  /// The last fit, and the turn and the indices that it is for.
  std::shared_ptr<const Radiation> fit;
  std::pair<double, std::vector<int>> fitted;
};

std::vector<double> Samples::Store::shape() const
{
  const Position origin = is_level_sea(setting) ? setting.bodies[0].centre : Position{};
  std::vector<double> numbers;
  const auto add = [&](Position place, double z) {
    numbers.insert(numbers.end(), {place.x - origin.x, place.y - origin.y, z});
  };
  for (const Body &body : setting.bodies)
  {
    add(body.centre, body.centre_height);
    for (const Hull &hull : body.hulls)
      if (setting.dimension == 2)
        for (const Position &point : wetted_outline(hull))
          add({point.x, 0}, point.y);
      else
        for (const Facet &facet : wetted_facets(hull))
          add(in_plan(middle_of(facet)), middle_of(facet)[2]);
  }
  return numbers;
}

std::vector<double> Samples::Store::choices() const
{
  std::vector<double> all = request.headings;
  all.insert(all.end(), {setting.gravity, response::depth_of(setting), setting.refinement,
                         static_cast<double>(setting.accuracy), request.has_drift ? 1. : 0.,
                         setting.geometry == "auto" ? 1. : 0.});
  for (const Body &body : setting.bodies)
    all.push_back(body.drag_coefficient);
  if (!solver->is_in_level_sea)
  {
    all.insert(all.end(), {request.frequencies.begin, request.frequencies.end});
    add_site(setting, all);
  }
  return all;
}

bool Samples::Store::serves(const Store &other) const
{
  const std::vector<double> own = shape(), others = other.shape();
  const double tolerance = same_shape * greatest_draft(setting.bodies[0]);
  const auto is_same = [&](Position a, Position b) { return norm(a - b) <= tolerance; };
  if (later == nullptr &&
      !std::equal(points.begin(), points.end(), other.points.begin(), other.points.end(), is_same))
    return false;
  return std::equal(own.begin(), own.end(), others.begin(), others.end(),
                    [&](double a, double b) { return std::abs(a - b) <= tolerance; }) &&
         choices() == other.choices();
}

Samples::Samples(const Setting &setting, const Spectrum &spectrum, Polyline its_points,
                 const Model::Lookup &lookup)
    : setting(setting), points(std::move(its_points)), headings(spectrum.headings),
      store(std::make_shared<Store>())
{
  store->setting = setting;
  turn = lay_as_drawn(store->setting, spectrum.is_sea());
  for (const Position &point : points)
    store->points.push_back(Frame{setting.bodies[0].centre, unit_vector(turn)}.to_local(point));

  // Those that go round stay as they are for the store's body, and the others for the waves.
  response::Solver::Request &request = store->request;
  request.headings = headings;
  for (double &heading : spectrum.goes_round ? headings : request.headings)
    heading += spectrum.goes_round ? turn : -turn;

  // A site's mesh follows from these, so like seas ask for the same.
  const double lowest = spectrum.range.begin / stride_ratio;
  request.frequencies = {frequency_at(0) *
                             std::exp2(std::floor(std::log2(lowest / frequency_at(0)))),
                         stride_above(spectrum.range.end)};
  request.heading_key = "Wave/Heading";
  request.has_drift = !spectrum.harmonics.empty();
  try
  {
    store->solver = response::Solver::plan({{}, lookup}, store->setting, request);
  }
  catch (const InputError &error)
  {
    const std::string message = error.what(), option = "--periods:";
    if (!text::starts_with(message, option))
      throw;
    throw InputError("Wave/Type", "The period" + message.substr(option.size()));
  }
  if (auto *later = dynamic_cast<response::LaterLevels *>(store->solver.get());
      later != nullptr && later->keep_flows())
  {
    store->later = later;
    store->solver->bytes += kept_bytes * store->solver->unknowns * headings.size();
  }
}

const response::Solver &Samples::solver() const
{
  return *store->solver;
}

std::shared_ptr<Samples::Store> Samples::remembered(std::shared_ptr<Store> fresh)
{
  // What a user's own mesh or geometry is like cannot be told.
  const Setting &own = fresh->setting;
  if (!fresh->solver->is_in_level_sea &&
      (own.basin.mesh || (own.geometry != "auto" && own.geometry != "columns")))
    return fresh;

  // It is never destroyed, since a signal may be answered while the process exits.
  static auto &kept = *new std::deque<std::shared_ptr<Store>>;
  if (const auto earlier = std::find_if(kept.begin(), kept.end(),
                                        [&](const auto &store) { return store->serves(*fresh); });
      earlier != kept.end())
  {
    fresh = *earlier;
    kept.erase(earlier);
  }
  kept.push_back(fresh);
  const auto bytes = [&]
  {
    return std::accumulate(kept.begin(), kept.end(), 0.,
                           [](double sum, const auto &store)
                           { return sum + store->solver->bytes; });
  };
  while (kept.size() > most_remembered || (kept.size() > fewest_remembered && bytes() > most_bytes))
    kept.pop_front();
  return fresh;
}

const response::Hydrodynamics &Samples::start()
{
  const Polyline own_points = store->points;
  store = remembered(store);
  if (store->later != nullptr &&
      !std::equal(own_points.begin(), own_points.end(), store->points.begin(), store->points.end(),
                  [](Position a, Position b) { return a.x == b.x && a.y == b.y; }))
  {
    store->points = own_points;
    for (auto &[index, own] : store->solved)
      own.levels.resize(0, 0);
  }
  std::vector<response::Hydrodynamics::Bilge> bilges = store->solver->layout().bilges;
  for (response::Hydrodynamics::Bilge &bilge : bilges)
    if (turn != 0)
    {
      Eigen::Map<Eigen::Vector<double, 6>> motions(&bilge.motions[0]);
      motions = turning(6).transpose().lazyProduct(motions).eval();
    }
  placed.clear();
  return layout.emplace(setting, std::move(bilges));
}

double Samples::frequency_at(int index) const
{
  return std::sqrt(setting.gravity / greatest_draft(store->setting.bodies[0])) *
         std::pow(stride_ratio, 1. * index / stride);
}

int Samples::index_of(double frequency) const
{
  return std::lround(stride * std::log(frequency / frequency_at(0)) / std::log(stride_ratio));
}

double Samples::stride_above(double frequency) const
{
  return frequency_at(stride * static_cast<int>(std::ceil(1. * index_of(frequency) / stride)));
}

Eigen::MatrixXd Samples::turning(Eigen::Index count) const
{
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Identity(count, count);
  for (const Eigen::Index first : {rigid::surge, rigid::roll})
    matrix.block<2, 2>(first, first) << std::cos(turn), std::sin(turn), -std::sin(turn),
        std::cos(turn);
  return matrix;
}

AtFrequency Samples::place(AtFrequency own) const
{
  if (turn == 0)
    return own;
  const ComplexMatrix cases = turning(own.ports.cols()).cast<Complex>();
  own.ports = turning(own.ports.rows()).transpose().cast<Complex>() * own.ports * cases;
  own.levels *= cases;
  if (own.drifts)
    own.drifts = [drifts = own.drifts, motions = ComplexMatrix(cases.topLeftCorner<6, 6>()),
                  frame = Frame{{}, unit_vector(turn)}](ComplexVector strengths)
    {
      strengths.head<6>() = motions.lazyProduct(strengths.head<6>()).eval();
      const Vector3 drift = drifts(strengths)[0];
      const Position force = frame.to_global(in_plan(drift));
      return std::vector<Vector3>{{force.x, force.y, drift[2]}};
    };
  return own;
}

void Samples::solve(const std::vector<int> &indices)
{
  std::vector<int> lacking;
  std::vector<double> frequencies;
  for (const int index : indices)
    if (store->solved.count(index) == 0)
    {
      lacking.push_back(index);
      frequencies.push_back(frequency_at(index));
    }

  // Round-off must not take a point of a site's waterline into the hull.
  Polyline places = points;
  for (std::size_t i = 0; i < places.size() && is_level_sea(setting); ++i)
    places[i] = store->setting.bodies[0].centre + store->points[i];
  auto next = lacking.begin();
  store->solver->solve(frequencies, store->later != nullptr ? Polyline() : places,
                       [&](AtFrequency own) { store->solved.emplace(*next++, std::move(own)); });
  for (const int index : indices)
    if (placed.count(index) == 0)
    {
      AtFrequency &own = store->solved.at(index);
      if (store->later != nullptr && own.levels.rows() == 0)
        own.levels = store->later->levels(own.frequency, places);
      placed.emplace(index, place(own));
    }
}

Eigen::MatrixXd Samples::infinite_added_mass()
{
  if (!store->at_infinity)
    store->at_infinity = store->solver->infinite_added_mass();
  const Eigen::MatrixXd &own = store->at_infinity.value();
  return turn == 0 ? own : turning(6).transpose() * own * turning(6);
}

std::shared_ptr<const Radiation> &Samples::fit_to(const std::vector<int> &indices)
{
  if (std::exchange(store->fitted, {turn, indices}) != std::pair(turn, indices))
    store->fit.reset();
  return store->fit;
}
} // namespace pontoon::linear
