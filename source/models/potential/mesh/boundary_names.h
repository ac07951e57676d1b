#pragma once

#include <pontoon/models/potential/geometry.h>

namespace pontoon::potential
{
/// Gives every face on the boundary its name as its user index, on all levels. Its boundary id
/// becomes 0, or stays that of a seam, as FiniteElementSolution promises.
///
/// Throws an InputError if a name is unknown, or the surface or a body has no face.
template <int dim>
void name_boundaries(const Setting &setting, Interval extent,
                     dealii::Triangulation<dim, dim> &triangulation);
} // namespace pontoon::potential
