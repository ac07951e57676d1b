#pragma once

#include "response/solver.h"

namespace pontoon::response
{
/// For a model, whose case has no keys of Pot's. The @p lookup finds the geometry.
std::unique_ptr<Solver> plan_finite_elements(const Model::Lookup &lookup, const Setting &setting,
                                             const Solver::Request &request);
} // namespace pontoon::response
