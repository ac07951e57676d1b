#include "shapes/gmsh_mesher.h"

#include "base/constants.h"
#include "base/threads.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>
#include <gmsh.h>

#include <algorithm>
#include <clocale>
#include <utility>

namespace pontoon
{
namespace
{
/// Gmsh makes triangles and quadrilaterals this many times the wanted size. Splitting each through
/// its middle then leaves quadrilaterals alone.
constexpr double coarseness = 2;

/// A chord spans at most this angle of its curve, and is at most this many times as long as its
/// neighbour per length between them.
constexpr double widest_arc = 45 * pi / 180;
constexpr double chord_growth = 0.6;

/// A quadrilateral with a wider angle is cut in two there. That includes any between two chords of
/// a curve, which will be straight.
constexpr double widest_angle = pi - 1.1 * widest_arc;

/// To 12 bits. Gmsh's choices hang on the last digits, and a case that is turned should get the
/// same mesh.
double rounded(double size)
{
  return std::exp2(std::round(4096 * std::log2(size)) / 4096);
}

using Polygons = std::vector<std::vector<unsigned int>>;

/// Gmsh has one state for the whole process.
class Session
{
public:
  Session()
  {
    // Each start would make PATH longer.
    if (static bool has_started = false; !std::exchange(has_started, true))
    {
      const std::string locale = std::setlocale(LC_ALL, nullptr);
      gmsh::initialize(0, nullptr, false);
      std::setlocale(LC_ALL, locale.c_str());
    }
    gmsh::option::setNumber("General.Terminal", 0);
    gmsh::option::setNumber("General.NumThreads", 1);

    // By default an error is thrown, also from inside OpenMP's loops, which ends the process.
    constexpr int stop_meshing = 1;
    gmsh::option::setNumber("General.AbortOnError", stop_meshing);
    gmsh::logger::start();
  }
  Session(const Session &) = delete;
  Session &operator=(const Session &) = delete;
  ~Session()
  {
    gmsh::logger::stop();
    gmsh::clear();
  }

  /// Throws the first error that Gmsh has logged.
  static void check()
  {
    std::vector<std::string> lines;
    gmsh::logger::get(lines);
    for (const std::string &line : lines)
      if (const std::string mark = "Error: "; line.rfind(mark, 0) == 0)
        throw std::runtime_error(line.substr(mark.size()));
  }

private:
  std::unique_lock<std::recursive_mutex> turn = take_turn_at_libraries();
};

/// The ends of chords along a curve, but for the last.
Polyline chords_of(const Path &curve, const std::function<double(Position)> &size)
{
  constexpr int n = 400;
  const double step = curve.length() / n;
  std::vector<double> sizes(n);
  for (int i = 0; i < n; ++i)
  {
    const Position here = curve.at((i + 0.5) * step);
    sizes[i] = size(here);

    // The turn over a chord's length, so that a table's small bends do not count one by one.
    for (; sizes[i] > step; sizes[i] *= 0.9)
      if (std::abs(turn(curve.at(std::max((i + 0.5) * step - sizes[i] / 2, 0.)), here,
                        curve.at(std::min((i + 0.5) * step + sizes[i] / 2, curve.length())))) <
              widest_arc / 2 &&
          sizes[i] < curve.length())
        break;
  }
  for (int i = 1; i < n; ++i)
    sizes[i] = std::min(sizes[i], sizes[i - 1] + chord_growth * step);
  for (int i = n - 1; i > 0; --i)
    sizes[i - 1] = std::min(sizes[i - 1], sizes[i] + chord_growth * step);

  std::vector<double> counts{0};
  for (const double own : sizes)
    counts.push_back(counts.back() + step / own);
  const int n_chords = std::ceil(counts.back());
  Polyline ends;
  for (int k = 0, i = 0; k < n_chords; ++k)
  {
    const double count = counts.back() * k / n_chords;
    while (counts[i + 1] < count)
      ++i;
    ends.push_back(curve.at(step * (i + (count - counts[i]) / (counts[i + 1] - counts[i]))));
  }
  return ends;
}

class Mesher
{
public:
  Mesher(const MeshDomain &domain, double fineness)
      : domain(domain), fineness(fineness), unit(domain.size(domain.borders[0][0]))
  {
    std::vector<int> loops;
    for (const Polygon &border : domain.borders)
      loops.push_back(add_loop(border));
    const int whole = gmsh::model::occ::addPlaneSurface(loops);

    gmsh::vectorpair patches, pieces;
    std::vector<gmsh::vectorpair> origins;
    for (const Polygon &patch : domain.patches)
      patches.emplace_back(2, gmsh::model::occ::addPlaneSurface({add_loop(patch)}));
    if (!patches.empty())
      gmsh::model::occ::fragment({{2, whole}}, patches, pieces, origins);
    Session::check();
    gmsh::model::occ::synchronize();
    keep_chords_whole();
  }

  QuadMesh operator()() const
  {
    // Later versions of Gmsh pass further arguments.
    gmsh::model::mesh::setSizeCallback(
        [&](int, int, double x, double y, auto...) {
          return rounded(size(to_domain({x, y})) / unit);
        });
    constexpr int frontal_delaunay = 6;
    gmsh::option::setNumber("Mesh.Algorithm", frontal_delaunay);
    gmsh::option::setNumber("Mesh.RecombineAll", 1);
    gmsh::option::setNumber("Mesh.Smoothing", 5);
    gmsh::option::setNumber("Mesh.MeshSizeFromPoints", 0);
    gmsh::option::setNumber("Mesh.MeshSizeExtendFromBoundary", 0);
    gmsh::model::mesh::generate(2);
    Session::check();

    std::vector<std::size_t> tags;
    std::vector<double> coordinates, unused;
    gmsh::model::mesh::getNodes(tags, coordinates, unused);
    std::map<std::size_t, unsigned int> numbers;
    Polyline vertices;
    for (std::size_t i = 0; i < tags.size(); ++i)
    {
      numbers[tags[i]] = i;
      vertices.push_back(to_domain({coordinates[3 * i], coordinates[3 * i + 1]}));
    }

    Polygons polygons;
    for (const auto &[type, n_corners] : {std::pair(2, 3), {3, 4}})
    {
      std::vector<std::size_t> elements, corners;
      gmsh::model::mesh::getElementsByType(type, elements, corners);
      for (auto first = corners.begin(); first != corners.end(); first += n_corners)
      {
        std::vector<unsigned int> polygon(n_corners);
        std::transform(first, first + n_corners, polygon.begin(),
                       [&](std::size_t tag) { return numbers[tag]; });
        add_polygon(vertices, polygon, polygons);
      }
    }
    return QuadMesh::from_polygons(vertices, polygons);
  }

private:
  /// Rounding keeps the last digits of the input from changing the mesh.
  Position to_gmsh(Position position) const
  {
    const Position local = (1e5 / unit) * domain.frame.to_local(position);
    return 1e-5 * Position{std::round(local.x), std::round(local.y)};
  }
  Position to_domain(Position local) const { return domain.frame.to_global(unit * local); }

  /// Cells stay small near short chords.
  double size(Position position) const
  {
    double wanted = coarseness * domain.size(position) / fineness;
    for (const Chord &chord : chords)
      wanted = std::min(wanted, chord.length + chord_growth * norm(position - chord.middle));
    return wanted;
  }

  int add_loop(Polygon outline)
  {
    if (signed_area(outline) < 0)
      std::reverse(outline.begin(), outline.end());
    for (Position &point : outline)
      point = domain.frame.to_local(point);
    const auto wanted = [&](Position local)
    { return coarseness * domain.size(domain.frame.to_global(local)) / fineness; };

    std::vector<int> points, lines;
    for (const Path &piece : split_at_corners(outline, [&](Position at) { return wanted(at) / 4; }))
    {
      const double tolerance = 1e-4 * wanted(piece.at(0));
      const bool is_straight =
          simplify(piece.points(), [&](Position) { return tolerance; }).size() == 2;
      Polyline ends = is_straight ? Polyline{piece.at(0)} : chords_of(piece, wanted);
      ends.push_back(piece.at(piece.length()));
      for (std::size_t i = 0; i + 1 < ends.size(); ++i)
      {
        const Position start = to_gmsh(domain.frame.to_global(ends[i]));
        points.push_back(gmsh::model::occ::addPoint(start.x, start.y, 0));
        const Position middle = between(ends[i], ends[i + 1], 0.5);
        if (const double length = norm(ends[i + 1] - ends[i]);
            !is_straight || length < wanted(middle))
          chords.push_back({domain.frame.to_global(middle), length, is_straight});
      }
    }
    for (std::size_t i = 0; i < points.size(); ++i)
      lines.push_back(gmsh::model::occ::addLine(points[i], points[(i + 1) % points.size()]));
    return gmsh::model::occ::addCurveLoop(lines);
  }

  /// A straight edge is divided all the same if far shorter chords lie near: Gmsh would join those
  /// to its ends by needles.
  void keep_chords_whole() const
  {
    gmsh::vectorpair lines;
    gmsh::model::getEntities(lines, 1);
    for (const auto &[dimension, line] : lines)
    {
      double x = 0, y = 0, z = 0;
      gmsh::model::occ::getCenterOfMass(dimension, line, x, y, z);
      for (const auto &[middle, length, is_straight] : chords)
        if (norm(to_domain({x, y}) - middle) < 0.01 * length &&
            (!is_straight || length < 1.5 * size(middle)))
          gmsh::model::mesh::setTransfiniteCurve(line, 2);
    }
  }

  static void add_polygon(const Polyline &vertices, std::vector<unsigned int> corners,
                          Polygons &polygons)
  {
    Polygon outline(corners.size());
    std::transform(corners.begin(), corners.end(), outline.begin(),
                   [&](unsigned int corner) { return vertices[corner]; });
    if (signed_area(outline) < 0)
      std::reverse(corners.begin(), corners.end());

    for (std::size_t i = 0; i < 4 && corners.size() == 4; ++i)
      if (const unsigned int a = corners[i], b = corners[(i + 1) % 4], c = corners[(i + 2) % 4],
          d = corners[(i + 3) % 4];
          turn(vertices[a], vertices[b], vertices[c]) < pi - widest_angle)
      {
        polygons.insert(polygons.end(), {{a, b, d}, {b, c, d}});
        return;
      }
    polygons.push_back(std::move(corners));
  }

  const MeshDomain &domain;
  double fineness;
  double unit;

  /// The lines that are shorter than the domain asks for.
  struct Chord
  {
    Position middle;
    double length;
    bool is_straight;
  };
  std::vector<Chord> chords;
};

void fit_outlines(const MeshDomain &domain, QuadMesh &mesh)
{
  std::vector<QuadMesh::Edge> border = mesh.border([](std::size_t) { return true; });
  for (const Polygon &outline : domain.borders)
    border = mesh.fit(border, outline);
  for (const Polygon &patch : domain.patches)
    mesh.fit(mesh.border(
                 [&](std::size_t cell) {
                   return encloses(patch, mesh.point(cell, {0.5, 0.5}));
                 }),
             patch);
}
} // namespace

QuadMesh mesh_with_gmsh(const MeshDomain &domain)
{
  // Where a curve bends a cell inside out, shorter chords help.
  std::string fault;
  for (const double fineness : {1., 1.25, 1.6, 2.2, 3.})
  {
    const Session session;
    try
    {
      QuadMesh mesh = Mesher(domain, fineness)();
      fit_outlines(domain, mesh);
      const std::optional<Position> fold = mesh.find_fold();
      if (!fold && !mesh.cells.empty())
        return mesh;
      fault = fold ? fmt::format(" near ({:.6g}, {:.6g})", fold->x, fold->y) : "";
    }
    catch (const std::runtime_error &error)
    {
      fault = fmt::format(" ({})", error.what());
    }
    catch (const std::bad_alloc &)
    {
      throw;
    }
    catch (...)
    {
      // What Gmsh throws differs between its versions.
      gmsh::logger::getLastError(fault);
      fault = fmt::format(" ({})", fault);
    }
  }
  throw InputError(fmt::format("Gmsh finds no valid mesh{}. Widen gaps and round off spikes that "
                               "are far smaller than the waves, or raise Refinement.",
                               fault));
}
} // namespace pontoon
