#pragma once

#include <pontoon/models/flow.h>
#include <pontoon/models/potential/geometry.h>

#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/mapping.h>
#include <deal.II/lac/la_parallel_vector.h>

#include <memory>
#include <optional>

namespace pontoon
{
/// Pot's velocity potential at one time, ready for FEValues or DataOut. The last coordinate is z.
template <int dim>
struct FiniteElementSolution
{
  /// Its triangulation is that of still water. The faces that bound the water have the boundary
  /// id 0. Those with another lie inside it, where one tall cell meets several, and the potential
  /// is continuous across them. The user_index() of either kind is its name in pontoon::boundary.
  const dealii::DoFHandler<dim> &dof_handler;

  /// From the locally owned cells to the water as it is now.
  std::unique_ptr<const dealii::Mapping<dim>> mapping;

  /// With its ghost entries and hanging nodes set.
  dealii::LinearAlgebra::distributed::Vector<double> potential;
};

/// Empty unless the flow is that of the model `pot` in @p dim dimensions. All ranks ask together.
template <int dim>
std::optional<FiniteElementSolution<dim>> finite_element_solution(const Flow &flow);
} // namespace pontoon
