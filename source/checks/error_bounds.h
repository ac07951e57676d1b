#pragma once

#include <pontoon/observers/summary.h>
#include <pontoon/setting/setting.h>

#include <functional>

namespace pontoon
{
/// Adds the error of the mesh and the time step to the figures of a finished run, from their change
/// in a @p coarser one whose cells and steps are @p ratio times as long. It doubts those whose
/// error is too great, or has no bound. The @p cure says how to refine the case by a factor.
void bound_errors(Summary &summary, const Summary &coarser, double ratio, const Setting &setting,
                  const std::function<std::string(double factor)> &cure);

/// What a figure's error is measured against. That is figure_scale(), with a floor for a level that
/// the wave has hardly reached and for a moment that vanishes.
double error_scale(const Figure &figure, const Summary &summary, const Setting &setting);
} // namespace pontoon
