#include "models/shallow/plan/bodies/footprint.h"

#include "models/shallow/plan/dynamics/kernels.h"

namespace pontoon::shallow::plan
{
namespace
{
/// Of the draft.
constexpr double usual_skin = 0.01;

/// Of the skin: the water that stays under a keel which has sunk into the bed.
constexpr double least_gap = 0.25;

/// Of a cell at a hull's side: the share of open water from which air may get under the keel.
constexpr double least_open = 0.4;

double skin_of(const Setting &setting, const HullColumns &columns)
{
  double skin = usual_skin * columns.mean_draft;
  for (const auto &hull : columns.of_hulls)
    for (const HullColumns::Column &column : hull)
      if (const double room = setting.depth(in_plan(column.foot)) + column.foot[2]; room > 0)
        skin = smaller(skin, room / 2);
  return skin;
}

/// The linear weights of three cells in a row, averaged over a column's breadth, and their
/// derivatives by its place. Those are continuous, or the loads would jump as the body moves.
struct Spread
{
  /// All in cells, of which the row has @p count.
  Spread(double place, int count, double breadth)
      : lowest(std::clamp(static_cast<int>(place), 1, count - 2) - 1)
  {
    const double offset = place - lowest - 1.5, per_breadth = 1 / breadth;
    for (const int way : {-1, 1})
    {
      const double beyond = ramp(way * offset * per_breadth, -0.5, 0.5);
      weights[1 + way] = beyond < 1 ? breadth * square(beyond) / 2 : way * offset;
      slopes[1 + way] = way * beyond;
    }
    weights[1] = 1 - weights[0] - weights[2];
    slopes[1] = -slopes[0] - slopes[2];
    begin = weights[0] > 0 ? 0 : 1;
    end = weights[2] > 0 ? 3 : 2;
  }

  int lowest;

  /// Those that have a weight.
  int begin = 0, end = 0;
  std::array<double, 3> weights{}, slopes{};
};

/// Adds a force at an arm to a force and a moment.
void add_force(const Vector3 &arm, const Vector3 &force, SixDof &sum)
{
  sum.add(1, {force, cross(arm, force)});
}
} // namespace

Footprint::Footprint(const Mesh &mesh, const Body &body)
    : columns(mesh.problem.setting, body, mesh.layout.cell_size(mesh.layout.body_level)),
      skin(skin_of(mesh.problem.setting, columns)), mesh(mesh), body(body),
      level(mesh.layout.body_level), width(mesh.layout.width(level)), shares(body.hulls.size())
{
}

Rectangle Footprint::area(const Attitude &attitude) const
{
  Polyline corners;
  for (const Position corner : columns.box)
    corners.push_back(in_plan(attitude({corner.x, corner.y, -columns.mean_draft / 2})));
  return widened(bounds(corners), 1.5 * mesh.layout.cell_size(level));
}

Position Footprint::middle_of(int cell) const
{
  const int i = first[0] + cell % size[0], j = first[1] + cell / size[0];
  return {mesh.layout.extent.x.begin + (i + 0.5) * width[0],
          mesh.layout.extent.y.begin + (j + 0.5) * width[1]};
}

void Footprint::lay_window(const Rectangle &area)
{
  const Layout &layout = mesh.layout;
  const Position low = layout.in_cells({area.x.begin, area.y.begin}, level),
                 high = layout.in_cells({area.x.end, area.y.end}, level);
  first = {static_cast<int>(std::floor(low.x)), static_cast<int>(std::floor(low.y))};
  size = {static_cast<int>(std::ceil(high.x)) - first[0],
          static_cast<int>(std::ceil(high.y)) - first[1]};
  cells.assign(size[0] * size[1], {});
  for (const Key key : layout.keys_in(area, level))
  {
    const int leaf = mesh.find(key);
    if (leaf < 0)
      continue;
    std::shared_ptr<const Openings> &cut = openings[key];
    if (!cut)
      cut = layout.outline->openings({layout.area(key).x.begin, layout.area(key).y.begin}, width);
    Block *block = mesh.owns(leaf) ? mesh.block(leaf) : nullptr;
    const int left = side * key.i - first[0], near = side * key.j - first[1];
    for (int j = std::max(-near, 0); j < std::min(size[1] - near, side); ++j)
      for (int i = std::max(-left, 0); i < std::min(size[0] - left, side); ++i)
        cells[(near + j) * size[0] + left + i] = {block, slot(i, j), cut->porosity[slot(i, j)]};
  }
}

/// At a wall the open cells take all.
void Footprint::share_out(const HullColumns::Column &column, const Attitude &attitude,
                          std::vector<Share> *list)
{
  const Vector3 middle = attitude({column.foot[0], column.foot[1], -columns.mean_draft / 2});
  const Position place = mesh.layout.in_cells(in_plan(middle), level);
  const Spread along(place.x - first[0], size[0], columns.spacing[0] / width[0]),
      across(place.y - first[1], size[1], columns.spacing[1] / width[1]);
  struct Part
  {
    int cell;
    double area;
    Position slope;
  };
  std::array<Part, 9> parts;
  std::size_t count = 0;
  double total = 0;
  Position total_slope;
  for (int j = across.begin; j < across.end; ++j)
    for (int i = along.begin; i < along.end; ++i)
    {
      const int cell = (across.lowest + j) * size[0] + along.lowest + i;
      const double open = cells[cell].porosity;
      const Part &part = parts[count++] = {cell, open * along.weights[i] * across.weights[j],
                                           open * Position{along.slopes[i] * across.weights[j],
                                                           along.weights[i] * across.slopes[j]}};
      total += part.area;
      total_slope = total_slope + part.slope;
    }
  if (total < 1e-9)
    return;

  // A column that leans has a larger level section.
  const double per_total = 1 / total, factor = column.area / attitude.rows[2][2] * per_total;
  const Vector3 foot = list != nullptr ? attitude(column.foot) : Vector3{};
  const Position per_width{factor / width[0], factor / width[1]};
  for (std::size_t n = 0; n < count; ++n)
    if (Cell &cell = cells[parts[n].cell]; cell.block != nullptr && cell.porosity > 0)
    {
      const Position slope = parts[n].slope - parts[n].area * per_total * total_slope;
      const Share share{parts[n].cell,
                        factor * parts[n].area,
                        {per_width.x * slope.x, per_width.y * slope.y},
                        foot,
                        column.is_keel};
      cell.area += share.area;
      cell.slope = cell.slope + share.slope;
      if (list != nullptr)
        list->push_back(share);
    }
}

/// Feet at one height in one cell act as one.
void Footprint::merge(std::vector<Share> &list)
{
  const auto rank = [](const Share &share) { return std::pair(share.cell, float(share.foot[2])); };
  std::stable_sort(list.begin(), list.end(),
                   [&](const Share &a, const Share &b) { return rank(a) < rank(b); });
  std::vector<Share> merged;
  for (const Share &share : list)
    if (merged.empty() || rank(merged.back()) != rank(share))
      merged.push_back(share);
    else
    {
      Share &sum = merged.back();
      sum.area += share.area;
      sum.slope = sum.slope + share.slope;
      if (sum.area > 0)
        sum.foot = sum.foot + share.area / sum.area * (share.foot - sum.foot);
    }
  list = std::move(merged);
}

void Footprint::place(const Attitude &attitude)
{
  lay_window(area(attitude));
  for (const HullColumns::Column &column : columns.apron)
    share_out(column, attitude, nullptr);
  for (Cell &cell : cells)
    cell.is_open = cell.area > least_open * cell.porosity * width[0] * width[1];
  for (std::size_t hull = 0; hull < shares.size(); ++hull)
  {
    shares[hull].clear();
    for (const HullColumns::Column &column : columns.of_hulls[hull])
      share_out(column, attitude, &shares[hull]);
    if (body.motion == Motion::fixed)
      merge(shares[hull]);
  }
}

/// Air comes in at the sides, and spreads from cell to cell. Without it the head may fall below the
/// keel, as when a hull is lifted off the bed.
void Footprint::vent()
{
  for (Cell &cell : cells)
  {
    cell.is_vented = cell.is_open || !aired;
    cell.has_air = false;
  }
  for (std::size_t n = 0; aired && n + 1 < aired->size(); n += 2)
    for (const auto &[right, up] : {std::pair(0, 0), {-1, 0}, {1, 0}, {0, -1}, {0, 1}})
      if (const int i = int((*aired)[n]) + right - first[0],
          j = int((*aired)[n + 1]) + up - first[1];
          i >= 0 && j >= 0 && i < size[0] && j < size[1])
        cells[j * size[0] + i].is_vented = true;
}

void Footprint::keep_air(bool has_dry_keel)
{
  aired.reset();
  if (has_dry_keel)
    return;
  std::vector<double> own;
  for (int j = 0; j < size[1]; ++j)
    for (int i = 0; i < size[0]; ++i)
      if (cells[j * size[0] + i].has_air)
        own.insert(own.end(), {1. * first[0] + i, 1. * first[1] + j});
  aired = gather(own, mesh.ranks);
}

void Footprint::serialize(Archive &archive, const std::string &name)
{
  if (archive.restoring())
    aired = archive.contains(name) ? std::optional(std::vector<double>()) : std::nullopt;
  if (aired)
    archive(name, *aired);
}

void Footprint::press(const Attitude &attitude, bool still)
{
  contacts.clear();
  touches.clear();
  forces.assign(shares.size(), {});
  volume = energy = air = deck_air = wet_deck = 0;
  vent();
  for (std::size_t hull = 0; hull < shares.size(); ++hull)
  {
    sums.assign(cells.size(), {});
    press_hull(hull, attitude, still);
    for (std::size_t index = 0; index < cells.size(); ++index)
      if (const Cell &cell = cells[index]; sums[index].area > 0)
      {
        const double taken =
            sums[index].volume * cell.porosity * cell.block->cell_area() / cell.area;
        volume += taken;

        // The blocks reckon their energy with that volume, and the columns with their own.
        energy += still ? 0
                        : mesh.problem.gravity() * cell.block->level[cell.slot] *
                              (taken - sums[index].volume);
        if (!still)
          add_contact(hull, index, attitude);
      }
  }
}

/// The discharge across the side, as the body sees it, would be slower in the water's whole depth.
void Footprint::mark_dips(const Kinematics::OfBody &at) const
{
  const float dry = mesh.problem.dry_depth();
  for (std::size_t index = 0; index < cells.size(); ++index)
  {
    const Block *block = cells[index].block;
    const Index k = cells[index].slot;
    if (block == nullptr || cells[index].area == 0 || block->cover->share[k] > 0.999F)
      continue;
    const auto whole = [&](Index cell) { return block->surface[cell] + block->still[cell]; };
    const auto passage = [&](Index next, int axis)
    {
      const float depth = harmonic_mean(block->depth[k], block->depth[next], dry);
      return block->openings->aperture[axis][std::max(k, next)] > 0 && depth > 0
                 ? 2 * depth / (whole(k) + whole(next))
                 : block->depth[k] / larger(whole(k), dry);
    };
    const Position body_velocity =
        in_plan(at.velocity_at({middle_of(index).x, middle_of(index).y, 0}));
    double narrowing = 0, weights = 0, outer = 0, inner = 0;
    for (const int axis : {0, 1})
    {
      const Index next = strides[axis];
      const double lower = passage(k - next, axis), upper = passage(k + next, axis);
      const double way = (upper - lower) / width[axis],
                   own = axis == 0 ? body_velocity.x : body_velocity.y;
      outer += way * (block->current[axis][way > 0 ? k + next : k] - own);
      inner += way * (block->current[axis][way > 0 ? k : k + next] - own);
      narrowing += square(way) * (1 - lower * upper);
      weights += square(way);
    }
    if (square(width[0]) * weights > 1e-10)
      block->cover->dip[k] +=
          larger(outer * inner, 0) * narrowing / (2 * mesh.problem.gravity() * square(weights));
  }
}

/// The energy is the sum of gravity * area * immersion^2 / 2, and the forces are its derivatives.
void Footprint::press_hull(std::size_t hull, const Attitude &attitude, bool still)
{
  const Hull &shape = body.hulls[hull];
  const bool can_pull = shape.pierces() && !shape.stands_on_bed && !still;
  const Vector3 up = attitude.turned({0, 0, 1});
  const Position lean{up[0] / up[2], up[1] / up[2]}, centre = in_plan(attitude.centre);
  SixDof load;
  for (const Share &share : shares[hull])
  {
    Cell &cell = cells[share.cell];
    const double bed = cell.block->bed[cell.slot];
    const double head = still ? larger(bed, 0) : cell.block->level[cell.slot];
    const double keel = shape.stands_on_bed ? bed : share.foot[2];
    if (keel < bed + skin && floats(body))
      touches.push_back({share.foot, share.area, bed + skin - keel, share.slope});
    const double immersion = head - keel;
    const bool is_sealed = can_pull && !cell.is_vented;
    if (immersion <= 0 && !is_sealed)
    {
      cell.has_air = true;
      air -= share.is_keel ? share.area * immersion : 0;
      deck_air -= shape.pierces() ? 0 : share.area * immersion;
      continue;
    }
    wet_deck += shape.pierces() ? 0 : share.area;

    const Position foot = in_plan(share.foot), buoyant = foot + immersion / 2 * lean - centre;
    const Position arm = middle_of(share.cell) - centre,
                   push = -square(immersion) / 2 * share.slope;
    if (!shape.stands_on_bed)
      add_force({buoyant.x, buoyant.y, 0}, {0, 0, share.area * immersion}, load);
    add_force({arm.x, arm.y, keel + immersion / 3 - attitude.centre[2]}, {push.x, push.y, 0}, load);
    energy += mesh.problem.gravity() * share.area * square(immersion) / 2;

    const double taken =
        shape.stands_on_bed ? immersion : smaller(immersion, head - bed - least_gap * skin);
    if (taken <= 0 && !is_sealed)
      continue;
    Sums &sum = sums[share.cell];
    sum.area += share.area;
    sum.volume += share.area * taken;
    sum.moment = sum.moment + share.area * (foot + immersion * lean);
    sum.slope = sum.slope + share.slope;
    sum.volume_slope = sum.volume_slope + taken * share.slope;
    sum.height_slope = sum.height_slope + taken * (head - taken / 2) * share.slope;
  }
  forces[hull].add(mesh.problem.gravity(), load);
}

/// Over the area of all columns, the cover is exactly 1 inside a hull, however they lie in the
/// cell.
void Footprint::add_contact(std::size_t hull, int index, const Attitude &attitude)
{
  const Cell &cell = cells[index];
  const Sums &sum = sums[index];
  Block &block = *cell.block;
  const double per_area = 1 / cell.area, scale = cell.porosity * block.cell_area() * per_area;
  float &share = block.cover->share[cell.slot];
  share = smaller(share + sum.area * per_area, 1);
  if (!cell.is_vented && body.hulls[hull].pierces() && !body.hulls[hull].stands_on_bed)
    block.cover->sealed[cell.slot] = 1;
  block.cover->displaced[cell.slot] += sum.volume * per_area;

  const double head = block.level[cell.slot], draft = sum.volume / sum.area;
  const Position uneven = per_area * cell.slope, middle = 1 / sum.area * sum.moment;
  const Position side_area = sum.volume_slope - sum.volume * uneven;
  const Position side_moment =
      sum.height_slope - sum.volume * (head - draft / 2) * uneven - attitude.centre[2] * side_area;
  const Position centre = in_plan(attitude.centre), arm = middle_of(index) - centre;
  SixDof normal({side_area.x, side_area.y, 0},
                {-side_moment.y, side_moment.x, cross(arm, side_area)});
  if (!body.hulls[hull].stands_on_bed)
    add_force({middle.x - centre.x, middle.y - centre.y, 0}, {0, 0, -sum.area}, normal);
  contacts.push_back({&block,
                      cell.slot,
                      hull,
                      SixDof().add(scale, normal),
                      scale * sum.area,
                      {middle.x, middle.y, head - draft},
                      head - draft - block.bed[cell.slot],
                      scale * (sum.slope - sum.area * uneven)});
}
} // namespace pontoon::shallow::plan
