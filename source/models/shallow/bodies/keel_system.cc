#include "models/shallow/bodies/keel_system.h"

#include <Eigen/LU>

namespace pontoon::shallow
{
KeelSystem::Border KeelSystem::condense()
{
  Border border = Border::Zero();
  runs.assign(1, {});
  double lead = 0;
  for (Index i = 0; i < cells.size(); ++i)
  {
    const Cell &cell = cells[i];
    const auto &inertia = cell.inertia;
    const double next_lead = pressed[i] > 0 ? lead + cell.opening : 0;
    const Five forces = cell.forces - inertia.col(0) * lead - inertia.col(1) * next_lead;
    lead = next_lead;
    border.leftCols<3>() += inertia.bottomRightCorner<3, 3>();
    border.col(3) += forces.tail<3>();

    const auto add_edge = [&](Eigen::Index edge, double pressure)
    {
      Run &run = runs.back();
      run.diagonal += inertia(edge, edge);
      run.row.head<3>() += inertia.col(edge).tail<3>().transpose();
      run.row[3] += forces[edge] + pressure;
    };
    const double pressure = pressed[i] > 0 ? 0 : -cell.rest_pressure;
    add_edge(0, -pressure);
    if (pressed[i] > 0)
      runs.back().diagonal += 2 * inertia(0, 1);
    else
    {
      runs.back().upper = inertia(0, 1);
      runs.emplace_back();
    }
    add_edge(1, pressure);
  }
  last_lead = lead;
  runs.front().row[4] = runs.back().row[5] = 1;
  border.col(4) = shares[0].tail<3>();
  border.col(5) = shares[1].tail<3>();
  return border;
}

void KeelSystem::solve_body(const Border &border)
{
  Eigen::Matrix3d inertia = border.leftCols<3>(), forces = border.rightCols<3>();
  inertia.diagonal() += body.masses;
  forces.col(0) += body.forces - inertia * body.forced;
  const auto is_free = body.is_free.asDiagonal();
  inertia = is_free * inertia * is_free;
  inertia.diagonal() += Three::Ones() - body.is_free;
  mobility = inertia.inverse() * is_free;
  body_solution = mobility * forces;
  body_solution.col(0) += body.forced;
}

void KeelSystem::solve()
{
  Border border = condense();
  for (Index k = 0; k < runs.size(); ++k)
  {
    Run &run = runs[k];
    const double inverse = 1 / run.diagonal;
    const Eigen::Matrix<double, 1, 6> row = inverse * run.row;
    border -= run.row.head<3>().transpose() * row;
    if (k + 1 < runs.size())
    {
      runs[k + 1].diagonal -= inverse * square(run.upper);
      runs[k + 1].row -= run.upper * row;
    }
    run.row = row;
    run.upper *= inverse;
  }

  solve_body(border);
  Eigen::RowVector3d next = Eigen::RowVector3d::Zero();
  for (auto run = runs.rbegin(); run != runs.rend(); ++run)
    next = run->solution =
        run->row.tail<3>() - run->row.head<3>() * body_solution - run->upper * next;
}

Eigen::RowVector3d KeelSystem::face_rates(Index face) const
{
  Eigen::RowVector3d rates = shares[face].tail<3>().transpose() * body_solution +
                             (face == 0 ? runs.front() : runs.back()).solution;
  rates[0] += face == 0 ? 0 : last_lead;
  return rates;
}

void KeelSystem::complete(const Pair &heads)
{
  const Three weights(1, heads[0], heads[1]), of_body = body_solution * weights;
  load = heads[0] * shares[0].tail<3>() + heads[1] * shares[1].tail<3>();
  auto run = runs.begin();
  double left = run->solution.dot(weights), pressure = heads[0];
  for (Index i = 0; i < cells.size(); ++i)
  {
    Cell &cell = cells[i];
    const double right = pressed[i] > 0 ? left + cell.opening : (++run)->solution.dot(weights);
    cell.accelerations << left, right, of_body;
    left = right;

    // The pressure changes from cell to cell by what an edge's equation leaves over.
    const Five residual = cell.forces - cell.inertia * cell.accelerations;
    cell.pressure = pressed[i] > 0 ? pressure + residual[0] : -cell.rest_pressure;
    pressure = cell.pressure + residual[1];
    load += residual.tail<3>();
  }
}

bool KeelSystem::revise(double of_pressure, double of_opening)
{
  bool changed = false;
  for (Index i = 0; i < cells.size(); ++i)
    if (const Cell &cell = cells[i];
        pressed[i] > 0 ? cell.pressure + cell.rest_pressure < -of_pressure
                       : cell.accelerations[1] - cell.accelerations[0] < cell.opening - of_opening)
    {
      pressed[i] = 1 - pressed[i];
      changed = true;
    }
  return changed;
}
} // namespace pontoon::shallow
