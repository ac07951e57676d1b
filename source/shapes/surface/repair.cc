#include "shapes/surface/repair.h"

#include "shapes/surface/overlaps.h"
#include "shapes/surface/seams.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <map>

namespace pontoon
{
namespace
{
/// Of the hull's size: a facet that is narrower has no direction to speak of, and a point this far
/// from a facet is clear of it.
constexpr double thinnest = 2e-6;

/// Of the hull's size and of its draft, the rounding of a waterline that was meant to be at z = 0.
constexpr double waterline_by_size = 1e-4, waterline_by_draft = 2e-3;

/// Of the hull's size, the thickness that a sheet is given.
constexpr double sheet_thickness = 1e-3;

/// Of the wetted area: gaps that are worth a warning, and those that are refused. A gap lets
/// through about its share of the flow.
constexpr double notable_gaps = 2e-3, greatest_gaps = 1e-2;

using Part = std::vector<std::size_t>;

template <typename Predicate>
std::size_t leave_out(Facets &facets, const Predicate &is_unwanted)
{
  const std::size_t before = facets.size();
  facets.erase(std::remove_if(facets.begin(), facets.end(), is_unwanted), facets.end());
  return before - facets.size();
}

void turn_over(Facet &facet)
{
  std::swap(facet[1], facet[2]);
}

Facets facets_of(const Part &part, const Facets &facets)
{
  Facets own(part.size());
  std::transform(part.begin(), part.end(), own.begin(), [&](std::size_t i) { return facets[i]; });
  return own;
}

class Repair
{
public:
  explicit Repair(RepairedSurface &result)
      : result(result), facets(result.facets), size(box_round(facets).size()),
        rounding(std::min(waterline_by_size * size,
                          waterline_by_draft * std::abs(box_round(facets).low[2])))
  {
  }

  void run()
  {
    leave_out_lid();
    leave_out(facets, [&](const Facet &facet)
              { return !(2 * norm(area_of(facet)) > thinnest * size * Box::round(facet).size()); });
    note(leave_out_repeats(), "repeated facets left out");
    box = box_round(facets);
    if (!(box.low[2] < 0))
      throw InputError(fmt::format(
          "Nothing of it lies under the still surface, z = 0{}. Lower it with Position.",
          facets.empty() ? "" : fmt::format(": its lowest point is at {:g}", box.low[2])));

    find_parts();
    face_outward();
    note(thicken_sheets(), "facets of sheets given a thickness");
    note(leave_out_buried(), "facets inside other parts cut away");
    close_up();
  }

private:
  void note(std::size_t count, const char *what)
  {
    if (count > 0)
      result.notes.push_back(fmt::format("{} {}", count, what));
  }

  void leave_out_lid()
  {
    for (Facet &facet : facets)
      for (Vector3 &corner : facet)
        corner[2] = std::abs(corner[2]) < rounding ? 0 : corner[2];
    note(leave_out(facets, [](const Facet &facet)
                   { return facet[0][2] == 0 && facet[1][2] == 0 && facet[2][2] == 0; }),
         "facets of a lid left out");
  }

  /// One of each stays. If that lies between two parts, it then has the hull on both sides.
  std::size_t leave_out_repeats()
  {
    std::map<Facet, int> counts;
    return leave_out(facets,
                     [&](Facet facet)
                     {
                       std::sort(facet.begin(), facet.end());
                       return ++counts[facet] > 1;
                     });
  }

  bool lies_at(const Seam &seam, double height) const
  {
    return std::max(std::abs(seam.from[2] - height), std::abs(seam.to[2] - height)) <= rounding;
  }

  /// Facets that share their edges, each part turned to face one side.
  void find_parts()
  {
    const std::vector<Seam> seams = seams_of(facets);
    std::vector<bool> is_found(facets.size());
    is_turned.assign(facets.size(), false);
    for (std::size_t first = 0; first < facets.size(); ++first)
    {
      if (is_found[first])
        continue;
      Part &part = parts.emplace_back(1, first);
      is_found[first] = true;
      bool has_hole = false;
      for (std::size_t next = 0; next < part.size(); ++next)
        for (std::size_t i = 0; i < 3; ++i)
          if (const Seam &seam = seams[3 * part[next] + i]; !seam.neighbour)
            has_hole = has_hole || std::min(seam.from[2], seam.to[2]) < 0;
          else if (const std::size_t other = *seam.neighbour; !is_found[other])
          {
            is_found[other] = true;
            part.push_back(other);
            if (is_turned[seam.facet] == seam.agrees)
              turn(other);
          }
      is_closed.push_back(!has_hole && box_round(facets_of(part, facets)).low[2] < 0);
    }
  }

  void turn(std::size_t facet)
  {
    turn_over(facets[facet]);
    is_turned[facet] = !is_turned[facet];
  }

  /// Of the level rays from both sides of some of its facets: the share that says that it faces
  /// outward, less that which says the opposite. It is about 0 for a sheet.
  double outwardness(const Part &part, const FacetTree &tree) const
  {
    constexpr std::size_t samples = 15;
    double sum = 0, count = 0;
    for (std::size_t i = 0; i < part.size(); i += 1 + part.size() / samples, count += 4)
      for (const double side : {-1, 1})
        for (const std::size_t axis : {0, 1})
        {
          const Vector3 point = beside(facets[part[i]], side * thinnest * size);
          std::array<int, 2> crossed{};
          for (const FacetTree::Crossing &crossing : tree.crossings(point, axis))
            ++crossed[crossing.place < point[axis] ? 0 : 1];
          sum -= side * (crossed[0] % 2 + crossed[1] % 2);
        }
    return sum / count;
  }

  void face_outward()
  {
    const FacetTree tree(facets);
    for (std::size_t index = 0; index < parts.size(); ++index)
    {
      const Part &part = parts[index];
      const double sign = is_closed[index]
                              ? volume_in(part_below(facets_of(part, facets), {along_axis(2)}), 0)
                              : outwardness(part, tree);
      is_sheet.push_back(!is_closed[index] && parts.size() > 1 && std::abs(sign) < 0.25);
      for (const std::size_t facet : part)
        if (sign < 0 && !is_sheet.back())
          turn(facet);
        else if (is_sheet.back())
          is_turned[facet] = false;
    }
    note(std::count(is_turned.begin(), is_turned.end(), true), "facets turned to face the water");
  }

  /// A sheet with the hull on both sides goes. One with water on both sides is parted in two, which
  /// are joined along their edge.
  std::size_t thicken_sheets()
  {
    Facets solid;
    for (std::size_t index = 0; index < parts.size(); ++index)
      if (!is_sheet[index])
        shells.push_back({facets_of(parts[index], facets), is_closed[index]});
    for (const Shell &shell : shells)
      solid.insert(solid.end(), shell.facets.begin(), shell.facets.end());
    if (solid.empty())
      throw InputError("Its facets enclose nothing. Give the whole outside of the hull.");

    const FacetTree hull(std::move(solid));
    std::size_t count = 0;
    for (std::size_t index = 0; index < parts.size(); ++index)
      if (is_sheet[index])
      {
        Facets sheet = facets_of(parts[index], facets);
        leave_out(sheet,
                  [&](const Facet &facet)
                  {
                    return Box::round(facet).low[2] >= 0 ||
                           hull.encloses(beside(facet, thinnest * size)) ||
                           hull.encloses(beside(facet, -thinnest * size));
                  });
        count += sheet.size();
        if (!sheet.empty())
          shells.push_back({thickened(sheet, sheet_thickness * size), true});
      }
    return count;
  }

  /// CAD programs save a hull's columns and pontoons as solids that run into each other.
  std::size_t leave_out_buried()
  {
    std::vector<FacetTree> trees;
    std::vector<Box> boxes;
    for (Shell &shell : shells)
      boxes.push_back(trees.emplace_back(std::move(shell.facets)).box());
    const BoxTree neighbours(boxes);

    // The patches that are not closed make one solid together.
    Facets patches;
    for (std::size_t index = 0; index < shells.size(); ++index)
      if (!shells[index].is_closed)
        patches.insert(patches.end(), trees[index].facets().begin(), trees[index].facets().end());
    const FacetTree patched(std::move(patches));

    facets.clear();
    std::size_t count = 0;
    for (std::size_t own = 0; own < shells.size(); ++own)
      for (const Facet &facet : trees[own].facets())
      {
        // Of two faces that are flush, that of the earlier solid stays.
        std::vector<Cover> solids;
        for (const std::size_t other :
             neighbours.meeting(Box::round(facet).widened(thinnest * size)))
          if (other != own && shells[other].is_closed)
            solids.push_back({&trees[other], other < own && shells[own].is_closed});
        if (shells[own].is_closed && !patched.facets().empty())
          solids.push_back({&patched, true});
        count += add_uncovered(facet, solids, thinnest * size, facets) ? 0 : 1;
      }
    return count;
  }

  /// Measures the gaps under water, and carries an open top upward.
  void close_up()
  {
    std::vector<Seam> seams = seams_of(facets);
    bridge_gaps(seams, size);
    const FacetTree tree(facets);
    double gaps = 0, foot = 0, widest = 0;
    Vector3 place{};
    for (const Seam &seam : seams)
    {
      if (seam.gap <= rounding)
        continue;
      if (seam.middle()[2] >= 0)
      {
        raise(seam, tree);
        continue;
      }
      const double area = seam.length() * seam.gap / 2;
      (lies_at(seam, box.low[2]) && seam.gap > 0.01 * size ? foot : gaps) += area;
      if (seam.gap > widest)
      {
        widest = seam.gap;
        place = seam.middle();
      }
    }
    judge_gaps(gaps, foot, place);
  }

  void raise(const Seam &seam, const FacetTree &tree)
  {
    // Where patches only gape, the hull goes on above the edge.
    const Vector3 from = seam.from, to = seam.to;
    const Facet &facet = tree.facets()[seam.facet];
    if (middle_of(facet)[2] >= seam.middle()[2] ||
        (seam.neighbour && seam.gap < 0.01 * size &&
         middle_of(tree.facets()[*seam.neighbour])[2] > seam.middle()[2]))
      return;
    const double top = box.high[2] + size;
    add_polygon({to, from, {from[0], from[1], top}, {to[0], to[1], top}}, facets);
  }

  void judge_gaps(double gaps, double foot, const Vector3 &place)
  {
    const Facets wet = part_below(facets, {along_axis(2)});
    double area = 0, footprint = 0;
    for (const Facet &facet : wet)
    {
      area += norm(area_of(facet));
      if (Box::round(facet).high[2] <= box.low[2] + rounding)
        footprint += norm(area_of(facet));
    }
    gaps += footprint == 0 ? 0 : foot;

    const std::string fault = fmt::format(
        "Its surface is open under water, most widely at ({:.6g}, {:.6g}, {:.6g}) in the basin.",
        place[0] + 0, place[1] + 0, place[2]);
    if (gaps > greatest_gaps * area || !(volume_in(wet, 0) > 0))
      throw InputError(fault + " Close it there. A hull that ends at its waterline needs that at "
                               "z = 0, which Position sees to, and half a hull needs its format's "
                               "flag of symmetry.");
    if (gaps > notable_gaps * area)
      result.warnings.push_back(fmt::format(
          "{} The gaps are about {:.1g}% of the wetted area, and the loads may be off by as much.",
          fault, 100 * gaps / area));
  }

  struct Shell
  {
    Facets facets;
    bool is_closed;
  };

  RepairedSurface &result;
  Facets &facets;
  const double size, rounding;
  Box box;

  std::vector<Part> parts;
  std::vector<bool> is_turned, is_closed, is_sheet;
  std::vector<Shell> shells;
};
} // namespace

RepairedSurface::RepairedSurface(Facets given) : facets(std::move(given))
{
  Repair(*this).run();
}
} // namespace pontoon
