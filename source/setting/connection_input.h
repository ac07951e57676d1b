#pragma once

#include "bodies/multibody/element.h"
#include "input/parameters/remarks.h"

#include <pontoon/base/parameters.h>

// What the keys of lines, joints and fenders have in common. All throw an InputError for @p key.
namespace pontoon
{
/// The index of the body that the user calls "Body 2", or just "2".
std::size_t find_body(const Setting &setting, const std::string &name, const std::string &key);

/// Refuses a body that only heaves, and unless @p may_be_fixed one that is fixed.
void require_motions(const Body &body, const std::string &holder, bool may_be_fixed);

/// From x and z, or in three dimensions from x, y and z.
Vector3 vector_of(const Setting &setting, const std::vector<double> &values,
                  const std::string &key);

/// The same as a unit vector.
Vector3 direction_of(const Setting &setting, const std::vector<double> &values,
                     const std::string &key);

/// Refuses a point that is further from a body than @p reach times its size.
void require_near(const Setting &setting, const Body &body, const Vector3 &point,
                  const std::string &key, double reach);

/// What a subsection's Spacing comes to.
double spacing_of(const Setting &setting, double given, const std::string &section,
                  Remarks &remarks);
} // namespace pontoon
