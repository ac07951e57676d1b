#pragma once

#include <pontoon/models/potential/geometry.h>

#include <memory>

namespace pontoon::potential
{
/// The geometry `columns`, for one who meshes after the case and its plugins are gone.
std::unique_ptr<Geometry> make_columns();
} // namespace pontoon::potential
