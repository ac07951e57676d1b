#pragma once

#include <pontoon/models/model.h>
#include <pontoon/models/potential/geometry.h>

namespace pontoon::potential
{
struct ChosenGeometry
{
  Geometry *geometry;
  Geometry::Estimate estimate;
};

/// Prepares the geometry that a setting names, or the first that can fill it. Throws InputError.
ChosenGeometry choose_geometry(const Setting &setting, const MeshSizes &sizes,
                               const Model::Lookup &find_plugin);

/// Throws an InputError if the water has a shoreline.
void require_meshable(const Setting &setting);
} // namespace pontoon::potential
