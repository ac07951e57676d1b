#include "shapes/mesh_file.h"

#include "base/child_process.h"
#include "base/limits.h"
#include "input/text/text.h"
#include "input/text/text_file.h"

#include <pontoon/base/errors.h>

#include <deal.II/grid/grid_in.h>
#include <deal.II/grid/tria.h>
#include <deal.II/grid/tria_description.h>

#include <fmt/core.h>

#include <set>
#include <sstream>

namespace pontoon
{
namespace
{
using GridIn = dealii::GridIn<2>;

/// Lists what GridIn has read, and builds nothing.
class Listing : public dealii::Triangulation<2>
{
public:
  using Triangulation::create_triangulation;
  void create_triangulation(const std::vector<dealii::Point<2>> &points,
                            const std::vector<dealii::CellData<2>> &cells,
                            const dealii::SubCellData & /*faces*/) override
  {
    text = fmt::format("{} {}", points.size(), cells.size());
    for (const dealii::Point<2> &point : points)
      text += fmt::format(" {} {}", point[0], point[1]);
    for (const dealii::CellData<2> &cell : cells)
    {
      const dealii::Point<2> &corner = points.at(cell.vertices.at(0));
      if (cell.vertices.size() != 4)
        throw InputError(fmt::format("It has a triangle at ({:g}, {:g}), and may have only "
                                     "quadrilaterals. In Gmsh, set Mesh.SubdivisionAlgorithm = 1.",
                                     corner[0], corner[1]));
      for (const unsigned int vertex : cell.vertices)
        text += fmt::format(" {}", vertex);
    }
  }

  std::string text;
};

/// The numbers of vertices and cells and then those themselves, or else a sentence on the fault.
std::string list_mesh(const std::string &content, GridIn::Format format)
{
  // Some of GridIn's loops look for a word without minding the end of the file.
  std::istringstream stream(content + "\n\n");
  if (format == GridIn::msh)
    stream.exceptions(std::ios::failbit);
  const auto fault = [&](const std::string &what)
  {
    stream.clear();
    const auto end = content.begin() + std::min<std::size_t>(stream.tellg(), content.size());
    return fmt::format("deal.II cannot read it beyond line {}{}. Save it again as text, with "
                       "quadrilaterals of the first order in the x-y plane.{}",
                       1 + std::count(content.begin(), end, '\n'), what,
                       format == GridIn::msh ? "" : " From Gmsh, save it as .msh.");
  };

  try
  {
    Listing listing;
    GridIn reader;
    reader.attach_triangulation(listing);
    reader.read(stream, format);
    return listing.text;
  }
  catch (const InputError &error)
  {
    return error.what();
  }
  catch (const dealii::ExceptionBase &error)
  {
    std::ostringstream info;
    error.print_info(info);
    std::istringstream words(info.str());
    std::string sentence;
    for (std::string word;
         words >> word && sentence.size() < 160 && !text::contains(sentence, ".");)
      sentence += (sentence.empty() ? "" : " ") + word;
    return fault(" (" + sentence + ")");
  }
  catch (const std::exception &)
  {
    return fault("");
  }
}

/// GridIn refuses a curve or surface that is in two of Gmsh's physical groups. Those are not used,
/// and the section that lists them is optional. Its lines stay, for the numbers in messages.
void remove_physical_groups(std::string &content)
{
  constexpr std::string_view last = "$EndEntities";
  const std::size_t begin = content.find("$Entities"), end = content.find(last, begin);
  if (end != std::string::npos)
    std::replace_if(
        content.begin() + begin, content.begin() + end + last.size(),
        [](char c) { return c != '\n'; }, ' ');
}

GridIn::Format format_of(const std::filesystem::path &file)
{
  const std::map<std::string, GridIn::Format> formats{
      {".msh", GridIn::msh}, {".vtk", GridIn::vtk},    {".unv", GridIn::unv},
      {".ucd", GridIn::ucd}, {".inp", GridIn::abaqus}, {".xda", GridIn::xda}};
  const auto format = formats.find(text::lower(file.extension().string()));
  if (format == formats.end())
    throw InputError("Its ending names no format of meshes. Use .msh (Gmsh), .vtk, .unv, .ucd, "
                     ".inp or .xda.");
  return format->second;
}

QuadMesh parse(const std::string &listing)
{
  std::istringstream numbers(listing);
  std::size_t n_vertices = 0, n_cells = 0;
  if (!listing.empty() && !(numbers >> n_vertices >> n_cells))
    throw InputError(listing);

  QuadMesh mesh{std::vector<Position>(n_vertices), std::vector<QuadMesh::Cell>(n_cells), {}};
  for (Position &vertex : mesh.vertices)
    numbers >> vertex.x >> vertex.y;
  for (QuadMesh::Cell &cell : mesh.cells)
    for (unsigned int &corner : cell)
      if (numbers >> corner; corner >= n_vertices)
        numbers.setstate(std::ios::failbit);
  if (!numbers || n_cells == 0)
    throw InputError(
        "deal.II cannot read it: a count or a vertex's number is wrong. Save it again.");

  // Gmsh's format 2 repeats a cell for each physical group that it is in.
  std::set<QuadMesh::Cell> seen;
  const auto is_repeat = [&](const QuadMesh::Cell &cell) { return !seen.insert(cell).second; };
  mesh.cells.erase(std::remove_if(mesh.cells.begin(), mesh.cells.end(), is_repeat),
                   mesh.cells.end());
  return mesh;
}

void check(QuadMesh &mesh)
{
  const auto fail = [](const char *fault, Position at, const char *cure)
  { throw InputError(fmt::format("{} at ({:.8g}, {:.8g}). {}", fault, at.x, at.y, cure)); };

  std::set<QuadMesh::Edge> edges;
  for (QuadMesh::Cell &cell : mesh.cells)
  {
    const auto corner = [&](int i) { return mesh.vertices[cell[i]]; };
    if (cross(corner(3) - corner(0), corner(2) - corner(1)) < 0)
      std::swap(cell[1], cell[2]);
    for (const auto &[from, to] : QuadMesh::edge_corners)
      if (!edges.emplace(cell[from], cell[to]).second)
        fail("A cell is inverted, and lies over its neighbour", corner(from),
             "Move that vertex back, or mesh the plan again.");
  }
  if (const std::optional<Position> fold = mesh.find_fold())
    fail("A cell is inverted, flat or not convex", *fold,
         "Move that vertex, or mesh the plan again.");

  bool has_outer = false;
  for (const Polygon &outline : mesh.outlines())
  {
    if (const std::optional<Crossing> crossing = find_crossing(outline))
      fail("The mesh's border touches itself", crossing->place,
           "Neighbouring cells have to share whole edges: merge double vertices.");
    if (signed_area(outline) > 0 && std::exchange(has_outer, true))
      fail("A second piece of the mesh begins", outline[0],
           "Neighbouring cells have to share whole edges: merge double vertices.");
  }
}
} // namespace

QuadMesh read_quad_mesh(const std::filesystem::path &file)
{
  require_regular_file(file);
  const std::string bytes = read_bytes(file, limits::data_file_bytes);
  try
  {
    const GridIn::Format format = format_of(file);
    if (bytes.find('\0') != std::string::npos && bytes.rfind("$MeshFormat", 0) == 0)
      throw InputError("It is a binary file. Save it as text: in Gmsh, with Mesh.Binary = 0.");
    std::string content = decode_text(bytes, "The file");
    remove_physical_groups(content);

    // A release build of GridIn trusts its input.
    QuadMesh mesh = parse(in_child_process([&] { return list_mesh(content, format); }));
    check(mesh);
    return mesh;
  }
  catch (const InputError &error)
  {
    throw InputError(fmt::format("{}: {}", file.string(), error.what()));
  }
}
} // namespace pontoon
