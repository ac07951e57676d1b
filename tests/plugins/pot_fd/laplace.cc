#include "laplace.h"

#include <algorithm>
#include <cmath>

namespace pot_fd
{
namespace
{
/// A row of the paper's table of coefficients: alpha_k = xi[k] xi_k + zeta[k] zeta_k.
struct NodeType
{
  std::array<double, 8> xi;
  std::array<double, 4> zeta;
};

constexpr std::array<NodeType, 11> node_types{{
    {{1, 1, 1, 1, 1, 1, 1, 1}, {0, 0, 0, 0}},     // 0: inside
    {{0, .5, 1, .5, 0, 1, 1, 0}, {0, -1, 0, 1}},  // 1: left wall, back face
    {{.5, 0, .5, 1, 0, 0, 1, 1}, {-1, 0, 1, 0}},  // 2: bed
    {{1, .5, 0, .5, 1, 0, 0, 1}, {0, 1, 0, -1}},  // 3: right wall, front face
    {{.5, 1, .5, 0, 1, 1, 0, 0}, {1, 0, -1, 0}},  // 4: keel, and here the surface too
    {{0, 0, .5, .5, 0, 0, 1, 0}, {0, 0, 1, 1}},   // 5: foot of the left wall
    {{.5, 0, 0, .5, 0, 0, 0, 1}, {-1, 0, 0, -1}}, // 6: foot of the right wall
    {{1, 1, .5, .5, 1, 1, 0, 1}, {0, 0, -1, -1}}, // 7: front corner of the keel
    {{.5, 1, 1, .5, 1, 1, 1, 0}, {1, 0, 0, 1}},   // 8: back corner of the keel
    {{0, .5, .5, 0, 0, 1, 0, 0}, {0, -1, -1, 0}}, // left end of a surface
    {{.5, .5, 0, 0, 1, 0, 0, 0}, {1, 1, 0, 0}},   // right end of a surface
}};

int node_type(const Grid &grid, int i, int j)
{
  const bool left = i == 0 || (i == grid.back && j > grid.keel);
  const bool right = i == grid.columns || (i == grid.front && j > grid.keel);
  if (j == 0)
    return left ? 5 : right ? 6 : 2;
  if (j == grid.top(i))
    return left ? 9 : right ? 10 : 4;
  if (j == grid.keel && (i == grid.front || i == grid.back))
    return i == grid.front ? 7 : 8;
  return left ? 1 : right ? 3 : 0;
}

std::array<int, 8> neighbours(const Grid &grid)
{
  const int s = grid.stride();
  return {-s, -1, s, 1, -s - 1, s - 1, s + 1, -s + 1};
}

/// g_22 / J between nodes (i, j) and (i + 1, j). Differences across an edge are central in the
/// water and one-sided on its boundary.
double metric_k11(const Grid &grid, int i, int j)
{
  const int low = grid.wet(i, j - 1) ? j - 1 : j;
  const int high = grid.wet(i, j) ? j + 1 : j;
  if (low == high)
    return 0;
  const double heights =
      grid.z(i, high) - grid.z(i, low) + grid.z(i + 1, high) - grid.z(i + 1, low);
  return heights / (2 * (high - low) * (grid.x[i + 1] - grid.x[i]));
}

/// g_11 / J between nodes (i, j) and (i, j + 1).
double metric_k22(const Grid &grid, int i, int j, double surface_slope)
{
  const int left = grid.wet(i - 1, j) ? i - 1 : i;
  const int right = grid.wet(i, j) ? i + 1 : i;
  if (left == right)
    return 0;
  const double slope = surface_slope * (grid.share(j) + grid.share(j + 1)) / 2;
  return (1 + slope * slope) * (grid.x[right] - grid.x[left]) /
         ((right - left) * (grid.z(i, j + 1) - grid.z(i, j)));
}
} // namespace

double Laplace::optimal_relaxation(const Grid &grid)
{
  const double dx = grid.x[grid.front + 1] - grid.x[grid.front];
  const double dz = grid.z(0, 1) - grid.z(0, 0);
  const double wavenumber = 2 * M_PI / (grid.x[grid.back] - grid.x[grid.front] + 2 * grid.depth);
  const double jacobi = 1 / (1 + wavenumber * wavenumber / (2 / (dx * dx) + 2 / (dz * dz)));
  return 2 / (1 + std::sqrt(1 - jacobi * jacobi));
}

Laplace::Laplace(const Grid &grid, double relaxation_factor)
    : relaxation(relaxation_factor), k11(grid.size()), k22(grid.size()), k12(grid.size())
{
  weights.fill(std::vector<double>(grid.size()));
  for (int i = 0; i <= grid.columns; ++i)
    assemble(grid, i, 0);
}

void Laplace::update(const Grid &grid)
{
  for (int i = 0; i <= grid.columns; ++i)
    if (grid.has_surface(i))
      assemble(grid, i, grid.keel);
}

void Laplace::assemble(const Grid &grid, int i, int first_row)
{
  const double slope = grid.surface_slope(grid.level, i);
  const double next_slope = grid.surface_slope(grid.level, i + 1);
  for (int j = first_row; j <= grid.top(i); ++j)
  {
    const int n = grid.node(i, j);
    k11[n] = metric_k11(grid, i, j);
    k22[n] = metric_k22(grid, i, j, slope);
    k12[n] = -slope * grid.share(j);
    k12[n + grid.stride()] = -next_slope * grid.share(j);
  }

  const std::array<int, 8> offsets = neighbours(grid);
  for (int j = first_row; j <= grid.top(i); ++j)
  {
    const int n = grid.node(i, j);
    const std::array<double, 4> mixed{k12[n + offsets[0]], k12[n - 1], k12[n + offsets[2]],
                                      k12[n + 1]};
    const std::array<double, 8> xi{k11[n + offsets[0]],
                                   k22[n - 1],
                                   k11[n],
                                   k22[n],
                                   (mixed[0] + mixed[1]) / 4,
                                   -(mixed[1] + mixed[2]) / 4,
                                   (mixed[2] + mixed[3]) / 4,
                                   -(mixed[3] + mixed[0]) / 4};
    const NodeType &type = node_types[node_type(grid, i, j)];
    std::array<double, 8> alpha{};
    double sum = 0;
    for (int k = 0; k < 8; ++k)
    {
      alpha[k] = type.xi[k] * xi[k] + (k < 4 ? type.zeta[k] * (k12[n] - mixed[k]) / 4 : 0);
      sum += alpha[k];
    }
    const double scale = j < grid.rows ? relaxation / sum : 1;
    for (int k = 0; k < 8; ++k)
      weights[k][n] = scale * alpha[k];
  }
}

double Laplace::sweep(const Grid &grid, std::vector<double> &potential,
                      double *__restrict work) const
{
  const int s = grid.stride();
  const double kept = 1 - relaxation;
  double change = 0;
  for (int i = 0; i <= grid.columns; ++i)
  {
    const int first = grid.node(i, 0);
    const int count = grid.has_surface(i) ? grid.rows : grid.keel + 1;
    const auto w = [&](int k, int j) { return weights[k - 1][first + j]; };
    double *const phi = &potential[first];

    // Only the southern neighbour has to wait for its new value, so the rest vectorizes. Below the
    // keel's row the grid is rectangular, and the corners drop out.
    for (int j = 0; j < count; ++j)
      work[j] = kept * phi[j] + w(1, j) * phi[j - s] + w(3, j) * phi[j + s] + w(4, j) * phi[j + 1];
    for (int j = grid.keel; j < count; ++j)
      work[j] += w(5, j) * phi[j - s - 1] + w(6, j) * phi[j + s - 1] + w(7, j) * phi[j + s + 1] +
                 w(8, j) * phi[j - s + 1];
    double value = 0;
    for (int j = 0; j < count; ++j)
    {
      value = work[j] + w(2, j) * value;
      change = std::max(change, std::abs(value - phi[j]));
      phi[j] = value;
    }
  }
  return change;
}

bool Laplace::solve(const Grid &grid, std::vector<double> &potential, double tolerance) const
{
  constexpr int most_sweeps = 100000;
  std::vector<double> work(grid.rows);
  for (int sweeps = 0; sweeps < most_sweeps; ++sweeps)
    if (sweep(grid, potential, work.data()) <= tolerance)
      return true;
  return false;
}

double Laplace::surface_flux(const Grid &grid, const std::vector<double> &potential, int i) const
{
  const std::array<int, 8> offsets = neighbours(grid);
  const int n = grid.node(i, grid.rows);
  double flux = 0;
  for (int k = 0; k < 8; ++k)
    flux += weights[k][n] * (potential[n] - potential[n + offsets[k]]);
  return flux;
}
} // namespace pot_fd
