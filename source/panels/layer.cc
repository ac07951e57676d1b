#include "panels/layer.h"

#include "base/constants.h"
#include "base/simd.h"
#include "panels/flat_integrals.h"

#include <numeric>

namespace pontoon::panels
{
namespace
{
/// In a panel's radii: the distance within which its pieces are integrated, and that from a point's
/// image within which the logarithm is.
constexpr float near_radii = 2.5, logarithm_radii = 6;

/// The rows whose products are taken at once.
constexpr std::size_t rows_at_once = 48;

struct Sums
{
  /// By the points of the panels: of the doublet there, and 1/r.
  float *doublets, *sources;

  /// By panel and by port, for the panels that are near.
  float *near_doublets, *fluxes;
};

/// Adds the panels that are not near, and marks those that are.
PONTOON_VECTORIZED void add_far_panels(const Nodes &points, const Nodes &centres,
                                       const Vector3 &point, float sign, const Sums &sums,
                                       float *__restrict clearances)
{
  const std::size_t n = centres.size();
  const float x = point[0], y = point[1], z = point[2];
  const float *cx = centres.places[0].data(), *cy = centres.places[1].data(),
              *cz = centres.places[2].data(), *radii = centres.doublets[0].data();
  for (std::size_t j = 0; j < n; ++j)
    clearances[j] = std::sqrt((cx[j] - x) * (cx[j] - x) + (cy[j] - y) * (cy[j] - y) +
                              (cz[j] - z) * (cz[j] - z)) /
                    radii[j];

  for (std::size_t q = 0; q < 4; ++q)
  {
    const float *px = &points.places[0][q * n], *py = &points.places[1][q * n],
                *pz = &points.places[2][q * n];
    const float *ax = &points.doublets[0][q * n], *ay = &points.doublets[1][q * n],
                *az = &points.doublets[2][q * n];
    float *doublets = sums.doublets + q * n, *sources = sums.sources + q * n;
#ifndef __clang__
#pragma GCC ivdep
#endif
    for (std::size_t j = 0; j < n; ++j)
    {
      const float dx = x - px[j], dy = y - py[j], dz = z - pz[j];
      const float inverse = (clearances[j] > near_radii ? 1.F : 0.F) /
                            std::sqrt(dx * dx + dy * dy + dz * dz + 1e-20F);
      const float doublet =
          sign * (dx * ax[j] + dy * ay[j] + dz * az[j]) * inverse * inverse * inverse;
      sources[j] += sign * inverse;
      doublets[j] += doublet;
    }
  }
}

/// For each of some headings a row of exp(-i k . x) times the weights of the potential and of the
/// flux.
PONTOON_VECTORIZED void fill_plane_wave(const Nodes &points, const float *profiles,
                                        const float *slopes, float kx, float ky,
                                        Single *of_potential, Single *of_flux)
{
  const float *x = points.places[0].data(), *y = points.places[1].data();
  const float *ax = points.doublets[0].data(), *ay = points.doublets[1].data(),
              *az = points.doublets[2].data();
  auto *potential = reinterpret_cast<float *>(of_potential),
       *flux = reinterpret_cast<float *>(of_flux);
#ifndef __clang__
#pragma GCC ivdep
#endif
  for (std::size_t j = 0, n = points.size(); j < n; ++j)
  {
    // Taylor's series of a quarter of the phase, since the library's sine does not vectorize.
    const float phase = kx * x[j] + ky * y[j], turns = phase * float(0.5 / pi);
    const float t = (phase - float(2 * pi) * static_cast<int>(turns + std::copysign(0.5F, turns))) /
                    4,
                t2 = t * t;
    const float s4 = t * (1 - t2 * (1.F / 6 - t2 * (1.F / 120 - t2 * (1.F / 5040))));
    const float c4 = 1 - t2 * (0.5F - t2 * (1.F / 24 - t2 * (1.F / 720 - t2 * (1.F / 40320))));
    const float s2 = 2 * s4 * c4, c2 = 1 - 2 * s4 * s4, sine = 2 * s2 * c2,
                cosine = 1 - 2 * s2 * s2;
    const float level = profiles[j] * (kx * ax[j] + ky * ay[j]), upright = slopes[j] * az[j];
    flux[2 * j] = profiles[j] * cosine;
    flux[2 * j + 1] = -profiles[j] * sine;
    potential[2 * j] = upright * cosine - level * sine;
    potential[2 * j + 1] = -upright * sine - level * cosine;
  }
}
} // namespace

/// The Rankine part at one point after another.
class Layer::Row
{
public:
  Row(const Layer &layer, double sign, const std::vector<Plane> &mirrors)
      : layer(layer), n(layer.size()), sign(sign), mirrors(mirrors), at_points(4, n), clearances(n)
  {
  }

  /// The @p sources are by the points of the panels, and lack the near ones, which go to @p fluxes.
  /// Returns Rankine::from_bed.
  double fill(const Vector3 &point, float *doublets, float *sources, float *fluxes,
              std::vector<Shortfall> &shortfalls)
  {
    std::fill_n(at_points[0], 4 * n, 0);
    std::fill_n(sources, 4 * n, 0);
    const Sums sums{at_points[0], sources, doublets, fluxes};
    double from_bed = 0;
    if (std::isfinite(layer.depth))
    {
      add_image({point[0], point[1], -2 * layer.depth - point[2]}, 1, sums);
      from_bed =
          std::reduce(at_points[0], at_points[4], 0.) + std::reduce(doublets, doublets + n, 0.);
    }
    add_image(point, 1, sums);
    add_image({point[0], point[1], -point[2]}, sign, sums);

    for (std::size_t j = 0; j < n; ++j)
    {
      const Panel &panel = layer.panels[j];
      if (!panel.pieces)
        doublets[j] += sources[j];
      else if (clearances[j] < logarithm_radii && sign > 0)
      {
        const auto [source, doublet] = surface_logarithm(point, panel);
        const auto [rough_source, rough_doublet] =
            surface_logarithm(point, panel.node, panel.doublet);
        shortfalls.push_back({j, float(source - rough_source), float(doublet - rough_doublet)});
      }
      layer.spread(j, {at_points[0][j], at_points[1][j], at_points[2][j], at_points[3][j]},
                   doublets);
    }
    return from_bed;
  }

  /// The panel that another becomes in the mirrors that are the bits of @p copy.
  std::size_t image_of(std::size_t panel, std::size_t copy) const
  {
    const std::size_t count = n >> mirrors.size();
    return (panel / count ^ copy) * count + panel % count;
  }

private:
  void add_image(const Vector3 &point, double factor, const Sums &sums)
  {
    add_far_panels(layer.points, layer.centres, point, factor, sums, clearances.data());
    for (std::size_t j = 0; j < n; ++j)
      if (!(clearances[j] > near_radii))
        add_near_panel(j, point, factor, sums);
  }

  void add_near_panel(std::size_t j, const Vector3 &point, double factor, const Sums &sums) const
  {
    const Panel &panel = layer.panels[j];
    if (!panel.pieces)
    {
      sums.near_doublets[j] += 2 * factor * std::sqrt(pi / panel.area);
      return;
    }

    // A rigid motion's flux is that of the facets themselves, and is not smoothed over the panel.
    double source = 0, doublet = 0;
    Quadratic moments{};
    Vector3 push{}, turn{};
    const Stencil &stencil = layer.stencils[j];
    for (const Piece &piece : *panel.pieces)
    {
      const FlatIntegrals own(piece, point, stencil.duals);
      source += own.source;
      doublet += own.doublet;
      std::transform(moments.begin(), moments.end(), own.doublet_moments.begin(), moments.begin(),
                     std::plus<>());
      push = push - own.source * piece.normal;
      turn = turn - cross(own.source_moment + own.source * point, piece.normal);
    }
    sums.near_doublets[j] += factor * doublet;
    moments = shifted(doublet, moments, dot(point - panel.centre, stencil.duals[0]),
                      dot(point - panel.centre, stencil.duals[1]));
    for (const Stencil::Neighbour &neighbour : stencil.neighbours)
    {
      const float own = factor * std::inner_product(moments.begin(), moments.end(),
                                                    neighbour.factors.begin(), 0.);
      sums.near_doublets[neighbour.panel] += own;
      sums.near_doublets[j] -= own;
    }
    add_fluxes(j, factor * source / panel.area, factor * push, factor * turn, sums.fluxes);
  }

  void add_fluxes(std::size_t j, double mean, const Vector3 &push, const Vector3 &turn,
                  float *fluxes) const
  {
    const Ports &ports = layer.ports;
    for (std::size_t copy = 0; copy < 1U << mirrors.size(); ++copy, fluxes += ports.size())
    {
      Vector3 along = push, about = turn;
      for (std::size_t bit = 0; bit < mirrors.size(); ++bit)
        if ((copy >> bit & 1U) != 0)
        {
          along = mirrors[bit].mirrored(along);
          about = -1. * mirrors[bit].mirrored(about);
        }
      const std::size_t image = image_of(j, copy), body = layer.panels[image].body;
      const SixDof own(along, about - cross(ports.centres[body], along));
      for (const std::size_t motion : rigid::motions)
        fluxes[6 * body + motion] += own[motion];
      for (std::size_t q = 0; q < 4; ++q)
        for (std::size_t port = 6 * ports.centres.size(); port < ports.size(); ++port)
          fluxes[port] += float(mean) * layer.fluxes[q * n + image][port];
    }
  }

  const Layer &layer;
  const std::size_t n;
  const double sign;
  const std::vector<Plane> &mirrors;
  Matrix<float> at_points;

  /// Each panel's distance from the last image, in its radii.
  std::vector<float> clearances;
};

Layer::Layer(std::vector<Panel> its_panels, const Ports &ports, double depth)
    : panels(std::move(its_panels)), measures(size(), ports.size()), ports(ports), depth(depth),
      stencils(stencils_of(panels)), fluxes(ports.fluxes(panels))
{
  for (const Panel &panel : panels)
  {
    nodes.add(panel.node, panel.doublet);
    centres.add(panel.centre, {panel.pieces ? panel.radius : 1e-2 * std::sqrt(panel.area), 0, 0});
  }
  const std::size_t n = size();
  for (std::size_t row = 0; row < 4 * n; ++row)
    points.add(panels[row % n].points[row / n], panels[row % n].areas[row / n]);
  for (std::size_t j = 0; j < n; ++j)
    for (std::size_t port = 0; port < ports.size(); ++port)
      if (const std::array own{fluxes[j][port], fluxes[n + j][port], fluxes[2 * n + j][port],
                               fluxes[3 * n + j][port]};
          own != std::array<float, 4>{})
        spread(j, own, measures[0] + port, ports.size());
}

void Layer::spread(std::size_t panel, const std::array<float, 4> &weights, float *row,
                   std::size_t stride) const
{
  float rest = (weights[0] + weights[1]) + (weights[2] + weights[3]);
  for (const auto &[other, shares, factors] : stencils[panel].neighbours)
  {
    const float own = (weights[0] * shares[0] + weights[1] * shares[1]) +
                      (weights[2] * shares[2] + weights[3] * shares[3]);
    row[stride * other] += own;
    rest -= own;
  }
  row[stride * panel] += rest;
}

Layer::Rankine Layer::rankine(const std::vector<Vector3> &places, double sign,
                              const std::vector<Plane> &mirrors) const
{
  Row row(*this, sign, mirrors);
  const std::size_t n = size(), n_ports = ports.size(), n_copies = 1U << mirrors.size();
  Matrix<float> of_images(4 * n, n_copies * n_ports), sources(rows_at_once, 4 * n);
  for (std::size_t i = 0; i < 4 * n; ++i)
    for (std::size_t copy = 0; copy < n_copies; ++copy)
      std::copy_n(fluxes[i / n * n + row.image_of(i % n, copy)], n_ports,
                  of_images[i] + copy * n_ports);

  Rankine result{{places.size(), n},
                 std::vector<double>(places.size()),
                 {places.size(), n_copies * n_ports},
                 {}};
  result.shortfalls.resize(places.size());
  for (std::size_t first = 0; first < places.size(); first += rows_at_once)
  {
    const std::size_t count = std::min(rows_at_once, places.size() - first);
    for (std::size_t i = first; i < first + count; ++i)
      result.from_bed[i] = row.fill(places[i], result.doublets[i], sources[i - first],
                                    result.fluxes[i], result.shortfalls[i]);
    add_product(result.fluxes.all().some_rows(first, count), sources.all().some_rows(0, count),
                of_images.all());
  }
  return result;
}

void Layer::wave_part(const Green &green, const Vector3 &point,
                      const std::vector<Shortfall> &shortfalls, Single *sources,
                      Single *doublets) const
{
  green.wave_part(point, nodes, sources, doublets);
  const float nu = green.sea.nu;
  for (const auto &[j, source, doublet] : shortfalls)
  {
    // The derivative of A by the height has nu A in it too.
    const float factor = nu * std::exp(nu * (float(point[2]) + nodes.places[2][j]));
    sources[j] += factor * source;
    doublets[j] += factor * (doublet + nu * source * nodes.doublets[2][j]);
  }
}

Matrix<Single> Layer::influence(const Green &green, const std::vector<Vector3> &places) const
{
  const Rankine steady = rankine(places, green.sea.has_waves() ? 1 : -1);
  const std::size_t n = size();
  Matrix<Single> result(places.size(), n + ports.size()), sources(places.size(), n);
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    wave_part(green, places[i], steady.shortfalls[i], sources[i], result[i]);
    std::transform(result[i], result[i] + n, steady.doublets[i], result[i], std::plus<>());
    std::copy_n(steady.fluxes[i], ports.size(), result[i] + n);
  }
  add_product(result.all().some_columns(n, ports.size()), sources.all(),
              complex_of(measures).all());
  return result;
}

Matrix<Single> Layer::kochin(const Sea &sea, int order, Block<const Single> strengths) const
{
  const std::size_t n = size(), n_cases = strengths.columns, n_headings = 2 * order + 1;
  Matrix<Single> potentials(4 * n, n_cases);
  std::vector<float> profiles, slopes;
  for (std::size_t row = 0; row < 4 * n; ++row)
  {
    const std::size_t j = row % n;
    const Vector3 &point = panels[j].points[row / n];
    std::copy_n(strengths[j], n_cases, potentials[row]);
    for (const Stencil::Neighbour &other : stencils[j].neighbours)
      for (std::size_t i = 0; i < n_cases; ++i)
        potentials[row][i] +=
            other.at_points[row / n] * (strengths[other.panel][i] - strengths[j][i]);
    const auto [profile, slope] = sea.profile(point[2]);
    profiles.push_back(profile);
    slopes.push_back(slope);
  }

  Matrix<Single> of_potential(n_headings, 4 * n), of_flux(n_headings, 4 * n),
      transform(n_headings, n_headings);
  for (std::size_t i = 0; i < n_headings; ++i)
  {
    const double heading = 2 * pi * i / n_headings;
    fill_plane_wave(points, profiles.data(), slopes.data(), sea.wavenumber * std::cos(heading),
                    sea.wavenumber * std::sin(heading), of_potential[i], of_flux[i]);
    for (int m = -order; m <= order; ++m)
      transform[m + order][i] = std::polar(1. / n_headings, -m * heading);
  }
  Matrix<Single> values = product(of_potential.all(), potentials.all());
  add_product(values, product(of_flux.all(), complex_of(fluxes).all()).all(),
              strengths.some_rows(n, ports.size()));
  return product(transform.all(), values.all());
}
} // namespace pontoon::panels
