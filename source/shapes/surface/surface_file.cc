#include "shapes/surface/surface_file.h"

#include "base/limits.h"
#include "input/text/numbers.h"
#include "input/text/text.h"
#include "input/text/text_file.h"

#include <pontoon/base/errors.h>

#include <boost/endian/conversion.hpp>
#include <fmt/core.h>

#include <map>

namespace pontoon
{
namespace
{
constexpr std::size_t most_corners = 1000;
constexpr double greatest_coordinate = 1e20;

/// A text's lines that hold anything, as words.
class Rows
{
public:
  Rows(std::string its_text, std::string name)
      : name(std::move(name)), whole(std::move(its_text)), rest(whole)
  {
  }

  void skip_title()
  {
    text::take_line(rest);
    ++line;
  }

  bool next()
  {
    for (words.clear(); words.empty() && !rest.empty(); ++line)
      split(text::take_line(rest));
    return !words.empty();
  }

  /// Goes on to a line that has to be there, and with @p skips_text to one that starts with a
  /// number.
  void expect(const std::string &what, bool skips_text = false)
  {
    do
      if (!next())
        fail(fmt::format("The file ends before {}. It may have been cut short.", what));
    while (skips_text && n_numbers() == 0);
  }

  std::size_t n_numbers() const
  {
    return std::find_if(words.begin(), words.end(),
                        [](std::string_view word)
                        { return !parse_number(word, DecimalMark::point); }) -
           words.begin();
  }

  std::size_t lines_left() const { return std::count(rest.begin(), rest.end(), '\n') + 1; }

  double number(std::size_t place) const
  {
    if (place >= words.size())
      fail(fmt::format("The line has {} items, and needs at least {}.", words.size(), place + 1));
    const std::optional<double> value = parse_number(words[place], DecimalMark::point);
    if (!value || std::abs(*value) > greatest_coordinate)
      fail(fmt::format("{} is no number that a mesh can have.", text::cite(words[place])));
    return *value;
  }

  long integer(std::size_t place) const
  {
    const double value = number(place);
    if (value != std::trunc(value) || std::abs(value) > 1e15)
      fail(fmt::format("{} is no whole number.", text::cite(words[place])));
    return static_cast<long>(value);
  }

  Vector3 point(std::size_t first) const
  {
    return {number(first), number(first + 1), number(first + 2)};
  }

  [[noreturn]] void fail(const std::string &message) const
  {
    throw InputError(fmt::format("{}:{}: {}", name, std::max<std::size_t>(line, 1), message));
  }

  std::vector<std::string_view> words;

  /// Fortran's files may have commas between numbers. In others those are decimal marks.
  bool has_decimal_commas = false;

private:
  void split(std::string_view row)
  {
    row = row.substr(0, row.find_first_of("#!"));
    if (has_decimal_commas)
    {
      const auto start = whole.begin() + (row.data() - whole.data());
      std::replace(start, start + row.size(), ',', '.');
    }
    constexpr std::string_view spaces = " \t,;";
    for (std::size_t start = 0, end = 0;
         (start = row.find_first_not_of(spaces, end)) != std::string_view::npos;)
    {
      end = std::min(row.find_first_of(spaces, start), row.size());
      words.push_back(row.substr(start, end - start));
    }
  }

  std::string name, whole;
  std::string_view rest;
  std::size_t line = 0;
};

struct Mesh
{
  explicit Mesh(const char *format) : format(format) {}

  void add(const Corners &corners)
  {
    add_polygon(corners, facets);
    ++n_panels;
  }

  const char *format;
  Facets facets;
  std::size_t n_panels = 0;

  /// In x = 0 and in y = 0.
  std::array<bool, 2> is_mirrored{};
  std::optional<double> gravity;
};

bool flag(const Rows &rows, std::size_t place)
{
  if (const long value = rows.integer(place); value != 0 && value != 1)
    rows.fail(fmt::format("A flag of symmetry is 0 or 1, and not {}.", value));
  return rows.integer(place) == 1;
}

/// A header of 80 bytes, a count, and 50 bytes for each facet. Some begin with "solid" all the
/// same.
constexpr std::size_t stl_header = 84, stl_facet = 50;

std::size_t count_in_binary_stl(const std::string &bytes)
{
  return boost::endian::load_little_u32(
      reinterpret_cast<const unsigned char *>(&bytes[stl_header - 4]));
}

bool is_binary_stl(const std::string &bytes)
{
  // Text in UTF-16 has zeros too, but starts with a mark or with its "s".
  const auto is_wide_text = [&] {
    return bytes[0] == '\xff' || bytes[0] == '\xfe' || text::starts_with(bytes, {"s\0o\0", 4});
  };
  return bytes.size() >= stl_header &&
         (bytes.size() == stl_header + stl_facet * count_in_binary_stl(bytes) ||
          (bytes[stl_header - 1] == '\0' && !is_wide_text()));
}

Mesh read_binary_stl(const std::string &bytes, const std::string &name)
{
  const std::size_t count = count_in_binary_stl(bytes),
                    room = (bytes.size() - stl_header) / stl_facet;
  if (count > room)
    throw InputError(fmt::format("{}: It announces {} facets and holds {}. It may have been cut "
                                 "short.",
                                 name, count, room));
  Mesh mesh("binary STL");
  for (std::size_t index = 0; index < count; ++index)
  {
    const auto *numbers =
        reinterpret_cast<const unsigned char *>(&bytes[stl_header + stl_facet * index + 12]);
    Corners corners(3);
    for (std::size_t i = 0; i < 9; ++i)
    {
      corners[i / 3][i % 3] =
          boost::endian::endian_load<float, 4, boost::endian::order::little>(numbers + 4 * i);
      if (!(std::abs(corners[i / 3][i % 3]) <= greatest_coordinate))
        throw InputError(fmt::format("{}: A corner of facet {} is no number that a mesh can have.",
                                     name, index + 1));
    }
    mesh.add(corners);
  }
  return mesh;
}

Mesh read_stl(Rows &rows)
{
  Mesh mesh("STL");
  rows.has_decimal_commas = true;
  for (Corners corners; rows.next() || !corners.empty();)
    if (const std::string word = rows.words.empty() ? "" : text::lower(rows.words[0]);
        word == "vertex" && corners.size() < most_corners)
      corners.push_back(rows.point(1));
    else if (word == "endloop" && corners.size() >= 3)
      mesh.add(std::exchange(corners, {}));
    else if (!corners.empty())
      rows.fail("A facet needs three lines with 'vertex', and then 'endloop'. The file may have "
                "been cut short.");
  return mesh;
}

Mesh read_obj(Rows &rows)
{
  Mesh mesh("OBJ");
  rows.has_decimal_commas = true;
  std::vector<Vector3> points;
  while (rows.next())
    if (rows.words[0] == "v")
      points.push_back(rows.point(1));
    else if (rows.words[0] == "surf")
      rows.fail("This is a spline surface. Export the hull as a mesh of polygons.");
    else if (rows.words[0] == "f")
    {
      Corners corners;
      for (std::size_t place = 1; place < rows.words.size(); ++place)
      {
        if (rows.words[place] == "\\")
          rows.expect("the rest of a face"), place = 0;
        rows.words[place] = rows.words[place].substr(0, rows.words[place].find('/'));
        const long number = rows.integer(place), count = points.size();
        if (number == 0 || std::abs(number) > count)
          rows.fail(fmt::format("There is no vertex {}: {} have been given.", number, count));
        corners.push_back(points[number > 0 ? number - 1 : count + number]);
      }
      if (corners.size() < 3 || corners.size() > most_corners)
        rows.fail(fmt::format("A face has from 3 to {} corners.", most_corners));
      mesh.add(corners);
    }
  return mesh;
}

Mesh read_gdf(Rows &rows)
{
  Mesh mesh("WAMIT's GDF");
  rows.skip_title();
  rows.expect("its length and gravity");
  mesh.gravity = rows.number(1);
  rows.expect("its flags of symmetry");
  mesh.is_mirrored = {flag(rows, 0), flag(rows, 1)};
  rows.expect("its count of panels");
  const long count = rows.integer(0);
  if (rows.n_numbers() > 1 && rows.number(1) != 0)
    rows.fail("These are patches for WAMIT's higher-order method. Give a file of flat panels, such "
              "as the _low.gdf that WAMIT writes with ILOWGDF.");

  // As in Fortran, the rest of a panel's last line is passed over. So is a label after each corner.
  const bool has_line_per_corner = static_cast<long>(rows.lines_left()) >= 4 * count;
  for (long panel = 1; panel <= count; ++panel)
  {
    Corners corners(4);
    for (std::size_t filled = 0; filled < 12;)
    {
      rows.expect(fmt::format("the end of panel {} of {}", panel, count));
      const std::size_t given = rows.n_numbers();
      const std::size_t taken = given < 3 || (given == 4 && has_line_per_corner) ? 3 : given;
      for (std::size_t place = 0; place < taken && filled < 12; ++place, ++filled)
        corners[filled / 3][filled % 3] = rows.number(place);
    }
    mesh.add(corners);
  }
  if (rows.next() && rows.n_numbers() >= 3)
    rows.fail(fmt::format("The file goes on after the {} panels that it announces. Mend the count "
                          "in its fourth line.",
                          count));
  return mesh;
}

Corners corners_by_number(const Rows &rows, const std::map<long, Vector3> &points,
                          std::size_t first, std::size_t count)
{
  Corners corners;
  for (std::size_t place = first; place < first + count; ++place)
    if (const auto point = points.find(rows.integer(place)); point != points.end())
      corners.push_back(point->second);
    else
      rows.fail(fmt::format("There is no node {}.", rows.integer(place)));
  return corners;
}

Mesh read_hams(Rows &rows)
{
  Mesh mesh("HAMS's mesh");
  rows.expect("its counts of panels and nodes", true);
  const long n_panels = rows.integer(0), n_nodes = rows.integer(1);
  mesh.is_mirrored = {flag(rows, 2), flag(rows, 3)};
  std::map<long, Vector3> points;
  for (long node = 1; node <= n_nodes; ++node)
  {
    rows.expect(fmt::format("node {} of {}", node, n_nodes), true);
    points[rows.integer(0)] = rows.point(1);
  }
  for (long panel = 1; panel <= n_panels; ++panel)
  {
    rows.expect(fmt::format("panel {} of {}", panel, n_panels), true);
    if (rows.integer(1) != 3 && rows.integer(1) != 4)
      rows.fail("A panel's line has its number, 3 or 4, and then as many nodes.");
    mesh.add(corners_by_number(rows, points, 2, rows.integer(1)));
  }
  return mesh;
}

Mesh read_nemoh(Rows &rows)
{
  Mesh mesh("Nemoh's mesh");
  if (!rows.next() || rows.n_numbers() != 2 || rows.number(0) != 2)
    rows.fail("This is no mesh of Nemoh's, which begins with '2 0' or '2 1'. Other hull files are "
              "known by their endings: .stl, .obj, .gdf for WAMIT's, and .pnl for HAMS's.");
  mesh.is_mirrored[1] = flag(rows, 1);
  std::map<long, Vector3> points;
  for (rows.expect("its nodes"); rows.number(0) != 0; rows.expect("the line of zeros after them"))
    points[rows.integer(0)] = rows.point(1);
  for (rows.expect("its panels"); rows.number(0) != 0; rows.expect("the line of zeros after them"))
    mesh.add(corners_by_number(rows, points, 0, 4));
  return mesh;
}

Mesh read_mesh(std::string bytes, const std::filesystem::path &file)
{
  const std::string name = file.string(), ending = text::lower(file.extension().string());
  if (ending == ".stl" && is_binary_stl(bytes))
    return read_binary_stl(bytes, name);
  Rows rows(decode_text(std::move(bytes), name), name);
  return ending == ".stl"   ? read_stl(rows)
         : ending == ".obj" ? read_obj(rows)
         : ending == ".gdf" ? read_gdf(rows)
         : ending == ".pnl" ? read_hams(rows)
                            : read_nemoh(rows);
}
} // namespace

SurfaceFile read_surface(const std::filesystem::path &file)
{
  return parse_surface(read_bytes(file, limits::data_file_bytes), file);
}

SurfaceFile parse_surface(std::string bytes, const std::filesystem::path &file)
{
  Mesh mesh = read_mesh(std::move(bytes), file);
  if (mesh.facets.empty())
    throw InputError(fmt::format("{}: Read as {}, it has no panels.", file.string(), mesh.format));

  SurfaceFile surface{std::move(mesh.facets),
                      fmt::format("{}, {} panels", mesh.format, mesh.n_panels), mesh.gravity};
  for (const std::size_t axis : {0, 1})
    if (const Box box = box_round(surface.facets); mesh.is_mirrored[axis])
    {
      if (std::min(-box.low[axis], box.high[axis]) > 1e-3 * box.size())
        throw InputError(fmt::format("{0}: Its flag says that it is one half of a hull, but it "
                                     "reaches from {1} = {2:g} to {3:g}. Set that flag to 0, or "
                                     "leave out one side of {1} = 0.",
                                     file.string(), "xy"[axis], box.low[axis], box.high[axis]));
      surface.facets = doubled(std::move(surface.facets), {along_axis(axis)});
      surface.note += fmt::format(", mirrored in {} = 0", "xy"[axis]);
    }
  return surface;
}
} // namespace pontoon
