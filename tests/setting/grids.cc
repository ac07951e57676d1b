#include "input/text/text_file.h"
#include "setting/surveys.h"
#include "support/savings.h"

#include <arpa/inet.h>
#include <unistd.h>

#include <atomic>
#include <cmath>
#include <future>
#include <thread>

namespace pontoon::testing
{
namespace
{
class Grids : public Surveys
{
protected:
  /// The plane, or the plane with a hole of 30 m at (120, 50) in the basin.
  std::filesystem::path plane(double unit = 1, bool has_hole = false) const
  {
    return save(
        scratch / "plane.asc",
        ascii_grid(unit, [&](int i, int j) { return has_hole && i / 3 == 7 && j / 3 == 3; }));
  }

  /// Options for gdal_translate that give the plane's cells this size, and put its origin there.
  static std::string placed(const std::string &system, Position origin, Position cell)
  {
    return fmt::format("-a_srs {} -a_ullr {} {} {} {}", system, origin.x - 10.5 * cell.x,
                       origin.y + 25.5 * cell.y, origin.x + 30.5 * cell.x, origin.y - 5.5 * cell.y);
  }

  struct Axis
  {
    std::string name, unit;
    std::function<double(int)> tick;
  };

  /// The plane as NetCDF, at the 41 columns and rows of two axes. @p value takes their indices.
  std::filesystem::path netcdf(const Axis &rows, const Axis &columns,
                               const std::function<double(int, int)> &value,
                               const std::string &attributes = "<Unit>m</Unit>") const
  {
    std::string text = "<VRTDataset><Group name='/'>", values;
    for (const Axis &axis : {rows, columns})
    {
      std::string ticks;
      for (int i = 0; i <= 40; ++i)
        ticks += fmt::format("{} ", axis.tick(i));
      text +=
          fmt::format("<Dimension name='{0}' size='41' indexingVariable='{0}'/><Array name='{0}'>"
                      "<DataType>Float64</DataType><DimensionRef ref='{0}'/><Unit>{1}</Unit>"
                      "<InlineValues>{2}</InlineValues></Array>",
                      axis.name, axis.unit, ticks);
    }
    for (int i = 0; i < 41 * 41; ++i)
      values += fmt::format("{} ", value(i / 41, i % 41));
    text += fmt::format("<Array name='depth'><DataType>Float64</DataType><DimensionRef ref='{}'/>"
                        "<DimensionRef ref='{}'/>{}<InlineValues>{}</InlineValues></Array>"
                        "</Group></VRTDataset>",
                        rows.name, columns.name, attributes, values);
    return translated(save(scratch / "bed.vrt", text), "", "bed.nc", "gdalmdimtranslate");
  }

  static void expect_filled_plane(const Case &simulation)
  {
    expect_plane(simulation, 0.06);
    EXPECT_NEAR(simulation.setting().depth({120, 50}), depth_at(220, 100), 0.06);
    EXPECT_LT(simulation.setting().depths().end, 10);
    EXPECT_TRUE(mentions(warnings_of(simulation), {"no data", "filled in"}));
  }
};

TEST_F(Grids, HaveTheLengthsOfTheGroundInAnyProjection)
{
  struct Place
  {
    std::string system;
    Position origin, cell;
    std::string given;
  };

  // At 60 degrees north a degree of longitude is 55,800 m, and one of latitude 111,412 m. Web
  // Mercator gives them 111,319 and twice that. At the pole, EPSG:3031 has a scale of 0.97277.
  const Position degrees{10 / 55800., 10 / 111412.};
  const Place places[] = {{"EPSG:3857",
                           {556200, 8399738},
                           {111319.5 * degrees.x, 222639 * degrees.y},
                           "556200, 8399738"},
                          {"EPSG:3031", {900, -700}, {9.7277, 9.7277}, "900, -700"},
                          {"EPSG:2263", {984250, 200000}, {32.80833, 32.80833}, "984250, 200000"},
                          {"'+proj=merc +datum=WGS84 +units=km'",
                           {556, 8362.7},
                           {0.01994973, 0.01994973},
                           "556, 8362.7"},
                          {"EPSG:4326", {202, 60}, degrees, "-158, 60"},
                          {"EPSG:4326", {-158, 60}, degrees, "202, 60"},
                          {"EPSG:4326", {179.999, 60}, degrees, "179.999, 60"}};
  for (const Place &place : places)
    for (const char *name : {"bed.tif", "bed.nc"})
    {
      SCOPED_TRACE(place.system + " at " + place.given + " in " + name);
      expect_plane(over(translated(plane(), placed(place.system, place.origin, place.cell), name),
                        {"Basin/Survey origin=" + place.given}),
                   3e-4);
    }

  const auto bare =
      save(scratch / "bare.asc",
           replace_all(ascii_grid(), "xllcenter 500000\nyllcenter 4000000\ncellsize 10",
                       fmt::format("xllcenter {}\nyllcenter {}\ndx {}\ndy {}", 5 - 10 * degrees.x,
                                   60 - 5 * degrees.y, degrees.x, degrees.y)));
  EXPECT_TRUE(mentions(refusal_of([&] { over(bare, {"Basin/Survey origin=5, 60"}); }),
                       {"degrees", "Survey system"}));
  expect_plane(over(bare, {"Basin/Survey origin=5, 60", "Basin/Survey system=EPSG:4326"}), 3e-4);
}

TEST_F(Grids, GoRoundTheEarth)
{
  const auto globe = save(scratch / "globe.asc",
                          "ncols 4\nnrows 2\nxllcorner 0\nyllcorner -90\n"
                          "cellsize 90\n-1000 -2000 -3000 -4000\n-1000 -2000 -3000 -4000\n");
  const Case simulation = over(globe, {"Dimension=2", "Basin/Survey system=EPSG:4326",
                                       "Basin/Survey origin=-45, 0", "Basin/Length=15e6"});
  EXPECT_NEAR(simulation.setting().depth({0}), 4000, 0.1);
  EXPECT_NEAR(simulation.setting().depth({6378137 * M_PI * 2 / 3}), 1000 + 1000 / 3., 0.1);
}

TEST_F(Grids, TakeTheUnitAndSenseOfAVerticalSystem)
{
  // NAVD88 height and depth, in US feet.
  expect_plane(over(translated(plane(0.3048006), "-a_srs EPSG:32633+6360", "bed.tif")));
  const Case downward = over(translated(plane(-0.3048006), "-a_srs EPSG:32633+6358", "bed.tif"),
                             {"Basin/Still level=0"});
  expect_plane(downward);
  EXPECT_EQ(warnings_of(downward), "");
}

TEST_F(Grids, MayBeTurned)
{
  const auto grid = translated(plane(), "", "bed.tif");
  save(scratch / "bed.tif.aux.xml",
       "<PAMDataset><GeoTransform>-237, 8, 6, 141, 6, -8</GeoTransform></PAMDataset>");
  expect_plane(over(grid, {"Basin/Survey origin=0, 0", "Basin/Survey heading=36.8698976"}));
}

TEST_F(Grids, HaveTheAxesThatNetcdfDeclares)
{
  const auto rising = [](double step) { return [=](int i) { return step * i; }; };
  const auto falling = [](int i) { return 400. - 10 * i; };
  const auto uneven = [](int i) { return 0.25 * i * i; };
  const auto usual = [](int row, int column) { return depth_at(10 * column, 10 * row); };
  const auto expect = [&](const std::filesystem::path &file, double unit = 1)
  { expect_plane(over(file, {fmt::format("Basin/Survey origin={}, {}", 100 / unit, 50 / unit)})); };

  expect(netcdf({"x", "m", rising(10)}, {"y", "m", rising(10)},
                [](int row, int column) { return depth_at(10 * row, 10 * column); }));
  expect(netcdf({"y", "m", falling}, {"x", "m", falling},
                [&](int row, int column) { return usual(40 - row, 40 - column); }));
  expect(netcdf({"y", "m", uneven}, {"x", "m", uneven},
                [&](int row, int column) { return depth_at(uneven(column), uneven(row)); }));
  for (const auto &[name, unit] : {std::pair("ft", 0.3048), {"km", 1000}})
    expect(netcdf({"y", name, rising(10 / unit)}, {"x", name, rising(10 / unit)}, usual), unit);
  expect(netcdf(
      {"y", "m", rising(10)}, {"x", "m", rising(10)},
      [&](int row, int column) { return 2 * (5 - 100 * usual(row, column)); },
      "<Unit>cm</Unit><Offset>-5</Offset><Scale>0.5</Scale><Attribute name='positive'>"
      "<DataType>String</DataType><Value>Up</Value></Attribute>"));
  expect_plane(
      over(netcdf({"lat", "degrees_north", [](int i) { return 60 + (i - 5) * 10 / 111412.; }},
                  {"lon", "degrees_east",
                   [](int i) { return std::remainder(179.999 + (i - 10) * 10 / 55800., 360); }},
                  usual),
           {"Basin/Survey origin=179.999, 60"}),
      3e-4);
}

TEST_F(Grids, HaveNoDataWhereverTheySaySo)
{
  const auto holed = plane(1, true);
  for (const char *mask : {"-mask mask -a_nodata none -scale 0 1 0 1 -ot Float32",
                           "-mask mask -a_nodata none --config GDAL_TIFF_INTERNAL_MASK YES"})
  {
    std::filesystem::remove(scratch / "bed.tif.msk");
    const auto seventy =
        save(scratch / "70.asc", replace_all(read_bytes(holed, 1e6), "-9999", "-70"));
    expect_filled_plane(over(translated(seventy, mask, "bed.tif")));
  }

  // In centimetres, with the code and the scale only in a sidecar, or the code only in the case.
  const std::string packed = replace_all(
      replace_all(ascii_grid(0.01, [](int i, int j) { return i / 3 == 7 && j / 3 == 3; }),
                  "NODATA_value -9999\n", ""),
      "-9999", "-20000");
  const auto grid = translated(save(scratch / "cm.asc", packed), "-ot Int16", "cm.tif");
  const std::string sidecar =
      "<PAMDataset><PAMRasterBand band='1'><NoDataValue>-20000</NoDataValue>"
      "<Scale>0.01</Scale></PAMRasterBand></PAMDataset>";
  save(scratch / "cm.tif.aux.xml", sidecar);
  expect_filled_plane(over(grid));
  EXPECT_EQ(read_bytes(scratch / "cm.tif.aux.xml", 1e6), sidecar);
  EXPECT_EQ(over(grid).contents().data_files.at(1).copy, "inputs/cm.tif.aux.xml");
  expect_filled_plane(over(translated(scratch / "cm.asc", "-ot Int16 -a_scale 0.01", "scaled.tif"),
                           {"Basin/No data=-20000"}));

  const Axis x{"x", "m", [](int i) { return 10. * i; }}, y{"y", "m", x.tick};
  expect_filled_plane(over(netcdf(
                               y, x,
                               [](int j, int i)
                               { return i / 3 == 7 && j / 3 == 3 ? 77 : depth_at(10 * i, 10 * j); },
                               "<NoDataValue>1e20</NoDataValue><Attribute name='missing_value'>"
                               "<DataType>Float64</DataType><Value>77</Value></Attribute>"),
                           {"Basin/Survey origin=100, 50"}));
}

TEST_F(Grids, LoseTheirCodesBeforeTheyAreAveraged)
{
  std::string row;
  for (int i = 0; i < 400'000; ++i)
    row += i % 1000 == 0 ? "-77 " : i % 1000 == 500 ? "-9999 " : "-10 ";
  const auto grid =
      save(scratch / "fine.asc",
           "ncols 400000\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 0.0005\n" + row);
  const Case simulation =
      over(grid, {"Dimension=2", "Basin/Survey origin=0, 0", "Basin/No data=-77"});
  EXPECT_NEAR(simulation.setting().depths().begin, 10, 1e-12);
  EXPECT_NEAR(simulation.setting().depths().end, 10, 1e-12);
  EXPECT_TRUE(mentions(warnings_of(simulation), {"no data for a few cells"}));
}

TEST_F(Grids, MayBeHugeButNotCutShort)
{
  const auto create = [&](const std::string &size, const std::string &options)
  {
    const std::string command =
        fmt::format("gdal_create -q -outsize {} -a_ullr 0 {} 0 {} '{}'", size,
                    size.substr(size.find(' ') + 1) + ' ' + size.substr(0, size.find(' ')), options,
                    (scratch / "huge.tif").string());
    EXPECT_EQ(std::system(command.c_str()), 0);
    return scratch / "huge.tif";
  };
  const Changes at_corner{"Basin/Survey origin=0, 0", "Basin/Still level=10"};
  const std::string sparse = "-co SPARSE_OK=YES -co TILED=YES";
  EXPECT_EQ(over(create("100000 100000", sparse), at_corner).setting().depth({}), 10);
  EXPECT_TRUE(mentions(refusal_of(
                           [&]
                           {
                             over(scratch / "huge.tif", {"Basin/Survey origin=0, 0",
                                                         "Basin/Length=9e4", "Basin/Width=9e4"});
                           }),
                       {"huge.tif", "billion"}));
  EXPECT_TRUE(mentions(refusal_of([&] { over(create("1000000000 1", "-co SPARSE_OK=YES")); }),
                       {"huge.tif", "too many"}));

  // One that is larger than any table stays where it is.
  std::filesystem::resize_file(create("300 300", "-burn 0"), 100'000'000);
  EXPECT_TRUE(over(scratch / "huge.tif", at_corner).contents().data_files.empty());

  for (const char *name : {"cut.tif", "cut.nc"})
  {
    const auto file = translated(plane(), "", name);
    std::filesystem::resize_file(file, std::filesystem::file_size(file) / 2);
    EXPECT_TRUE(mentions(refusal_of([&] { over(file); }), {name, "cut short"}));
  }

  // An attribute of 4 GB.
  const auto boast =
      save(scratch / "boast.nc", "CDF\1\0\0\0\0"s + std::string(8, '\0') +
                                     "\0\0\0\x0c\0\0\0\1\0\0\0\1x\0\0\0\0\0\0\2\xf0\0\0\0"s);
  EXPECT_TRUE(mentions(refusal_of([&] { over(boast); }), {"boast.nc", "cannot read"}));
}

TEST_F(Grids, AreReadOnSeveralThreadsAtOnce)
{
  const auto grid = translated(plane(1, true),
                               placed("EPSG:4326", {5, 60}, {10 / 55800., 10 / 111412.}), "bed.nc");
  const auto depth = [&] {
    return over(grid, {"Basin/Survey origin=5, 60"}).setting().depth({120, 50});
  };
  std::vector<std::future<double>> depths(6);
  for (std::future<double> &one : depths)
    one = std::async(std::launch::async, depth);
  const double alone = depth();
  for (std::future<double> &one : depths)
    EXPECT_EQ(one.get(), alone);
}

/// Counts and ends the connections to a port of its own on the loopback.
class Listener
{
public:
  Listener()
  {
    sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
    socklen_t size = sizeof address;
    auto *generic = reinterpret_cast<sockaddr *>(&address);
    if (bind(handle, generic, size) != 0 || listen(handle, 8) != 0 ||
        getsockname(handle, generic, &size) != 0)
      throw std::runtime_error("No port is free.");
    url = fmt::format("http://127.0.0.1:{}/bed", ntohs(address.sin_port));
    thread = std::thread(
        [this]
        {
          for (int caller = 0; (caller = accept(handle, nullptr, nullptr)) >= 0; close(caller))
            ++n_callers;
        });
  }
  ~Listener()
  {
    shutdown(handle, SHUT_RDWR);
    thread.join();
    close(handle);
  }

  std::string url;
  std::atomic<int> n_callers = 0;

private:
  int handle = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  std::thread thread;
};

TEST_F(Grids, OpenNoNetwork)
{
  const Listener listener;
  const std::string remote = "/vsicurl/" + listener.url + ".tif";
  const std::string virtual_grid =
      "<VRTDataset rasterXSize='41' rasterYSize='31'><Metadata><MDI "
      "key='INTERNAL_MASK_FLAGS_1'>2</MDI>"
      "</Metadata><VRTRasterBand dataType='Byte' band='1'><SimpleSource><SourceFilename>" +
      remote + "</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>";
  for (const std::string name : {"bed.tif", "bed.asc", "bed.nc"})
  {
    SCOPED_TRACE(name);
    const auto grid = translated(plane(), "", name);
    for (const char *ending : {".ovr", ".aux"})
      save(scratch / (name + ending), virtual_grid);
    for (const std::string &address : {remote, listener.url})
    {
      save(scratch / (name + ".aux.xml"),
           "<PAMDataset><SRS>" + listener.url +
               "</SRS><Metadata domain='OVERVIEWS'><MDI key='OVERVIEW_FILE'>" + address +
               "</MDI></Metadata></PAMDataset>");
      expect_plane(over(grid));
    }
    save(scratch / (name + ".msk"), virtual_grid);
    EXPECT_TRUE(mentions(refusal_of([&] { over(grid); }), {".msk"}));
  }
  EXPECT_TRUE(
      mentions(refusal_of([&] { over(save(scratch / "bed.vrt", virtual_grid)); }), {"no rows"}));
  EXPECT_TRUE(mentions(refusal_of([&] { over(remote); }), {"does not exist"}));
  EXPECT_TRUE(mentions(refusal_of([&] { over(plane(), {"Basin/Survey system=" + listener.url}); }),
                       {"no known"}));
  expect_plane(over(plane(), {"Basin/Survey system=+proj=utm +zone=33 +ellps=WGS84 +nadgrids=" +
                              listener.url + ".tif"}));
  EXPECT_EQ(listener.n_callers, 0);
}
} // namespace
} // namespace pontoon::testing
