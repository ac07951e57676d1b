#include <pontoon/base/errors.h>
#include <pontoon/observers/observer.h>

#include "input/survey/placement.h"
#include "input/tables/units.h"
#include "output/files.h"
#include "setting/outlines.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace pontoon
{
namespace
{
/// Of a map, and of the overview that the report draws.
constexpr double most_pixels = 4e6;
constexpr double overview_pixels = 6e4;

struct Layer
{
  const char *name;
  double Flood::AtPlace::*value;
  const char *unit;
};
constexpr Layer layers[] = {{"max_level", &Flood::AtPlace::max_level, "m"},
                            {"max_speed", &Flood::AtPlace::max_speed, "m/s"},
                            {"max_depth", &Flood::AtPlace::max_depth, "m"},
                            {"arrival", &Flood::AtPlace::arrival, "s"}};

/// Pixels over an area, of about this size unless they would be too many.
survey::Picture frame_of(const Rectangle &area, Position pixel, double most)
{
  const double columns = area.x.length() / pixel.x, rows = area.y.length() / pixel.y;
  const double thinning = std::max(std::sqrt(columns * rows / most), 1.);
  survey::Picture picture;
  picture.size = {std::max<int>(std::lround(columns / thinning), 1),
                  std::max<int>(std::lround(rows / thinning), 1)};
  picture.corner = {area.x.begin, area.y.end};
  picture.pixel = {area.x.length() / picture.size[0], area.y.length() / picture.size[1]};
  return picture;
}

Polyline middles_of(const survey::Picture &picture)
{
  Polyline places;
  for (int row = 0; row < picture.size[1]; ++row)
    for (int column = 0; column < picture.size[0]; ++column)
      places.push_back(picture.corner +
                       Position{(column + 0.5) * picture.pixel.x, -(row + 0.5) * picture.pixel.y});
  return places;
}

/// With north up, in the survey's own coordinates if there is one.
survey::Picture map_frame(const Basin &basin, double cell)
{
  if (!basin.placement)
    return frame_of({basin.x(), basin.y()}, {cell, cell}, most_pixels);
  const survey::Placement &placement = *basin.placement;
  const auto in_survey = [&](Position point) { return placement.to_survey({point}).front(); };
  Polyline border;
  const Path outline(closed(polygon_of({basin.x(), basin.y()})));
  for (int k = 0; k < 32; ++k)
    border.push_back(in_survey(outline.at(outline.length() * k / 32)));
  for (const Position corner : outline.points())
    border.push_back(in_survey(corner));
  const Position middle{basin.x().middle(), basin.y().middle()};
  const Position along = in_survey(middle + Position{cell, 0}) - in_survey(middle),
                 across = in_survey(middle + Position{0, cell}) - in_survey(middle);
  survey::Picture picture = frame_of(
      bounds(border), {std::hypot(along.x, across.x), std::hypot(along.y, across.y)}, most_pixels);
  picture.wkt = placement.coordinates().system.wkt;
  return picture;
}

/// Gives the inundated area, and writes the maps of a model that keeps a Flood.
class Maps : public Observer
{
public:
  void prepare(const Context &run) override { context = &run; }

  void start(const std::filesystem::path &output, const Communicator &ranks) override
  {
    directory = output.empty() ? output : output / "maps";
    writes = ranks.rank() == 0;
  }

  void observe(const Flow & /*flow*/) override {}

  void finish(Summary &summary) override
  {
    const std::optional<Flood> flood = context->model.flood({});
    if (!flood)
      return;
    if (context->setting.depths().begin <= 0)
      summary.set(Figure::named("inundated_area", "m^2",
                                {Observable::area, {Place::shore}, Statistic::extreme}),
                  flood->inundated_area);
    if (directory.empty() || summary.status == Status::interrupted)
      return;
    write_overview(flood->cell_size);
    try
    {
      write_maps(flood->cell_size);
    }
    catch (const InputError &)
    {
      summary.notes.emplace_back("There are no GeoTIFF maps, since GDAL is missing. Install "
                                 "libgdal-dev, and build again.");
    }
  }

private:
  /// Nothing outside the basin.
  std::vector<Flood::AtPlace> flood_at(Polyline places) const
  {
    const Rectangle basin{context->setting.basin.x(), context->setting.basin.y()};
    for (Position &place : places)
      place = basin.distance(place) == 0 ? place : Position{NAN, NAN};
    return context->model.flood(places).value_or(Flood()).places;
  }

  void write_maps(double cell) const
  {
    const Basin &basin = context->setting.basin;
    survey::Picture picture = map_frame(basin, cell);
    const std::vector<Flood::AtPlace> found = flood_at(
        basin.placement ? basin.placement->to_basin(middles_of(picture)) : middles_of(picture));
    if (!writes)
      return;
    if (basin.placement)
    {
      picture.corner = basin.placement->in_units_of_system(picture.corner);
      picture.pixel = basin.placement->in_units_of_system(picture.pixel);
    }
    for (const Layer &layer : layers)
    {
      picture.name = layer.name;
      picture.unit = length_unit(context->setting.gravity) == 1. ? layer.unit : "";
      picture.values.clear();
      for (const Flood::AtPlace &place : found)
        picture.values.push_back(place.*layer.value);
      write_atomically(directory / (picture.name + ".tif"), survey::gdal().geotiff(picture));
    }
  }

  void write_overview(double cell) const
  {
    const Setting &setting = context->setting;
    const survey::Picture picture =
        frame_of({setting.basin.x(), setting.basin.y()}, {cell, cell}, overview_pixels);
    const Polyline places = middles_of(picture);
    const std::vector<Flood::AtPlace> found = flood_at(places);
    if (!writes)
      return;
    const auto rounded = [](double value)
    { return std::strtod(fmt::format("{:.4g}", value).c_str(), nullptr); };
    nlohmann::ordered_json overview = {
        {"format", 1}, {"columns", picture.size[0]}, {"rows", picture.size[1]}};
    for (std::size_t k = 0; k < places.size(); ++k)
    {
      overview["bed"].push_back(rounded(-setting.depth(places[k])));
      overview["max_level"].push_back(rounded(found[k].max_level));
      overview["max_speed"].push_back(rounded(found[k].max_speed));
    }
    std::filesystem::create_directories(directory);
    write_atomically(directory / "overview.json", overview.dump() + '\n');
  }

  const Context *context = nullptr;
  std::filesystem::path directory;
  bool writes = false;
};
} // namespace

PONTOON_REGISTER(Maps, "maps",
                 "Gives the inundated area, and writes GeoTIFF maps of a flood in plan.");
} // namespace pontoon
