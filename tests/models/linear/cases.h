#pragma once

#include "response/scans.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
inline const Overrides pontoon{
    {"Basin/Length", "12"},          {"Body/Left face", "5"},       {"Body/Length", "1"},
    {"Body/Draft", "0.25"},          {"Body/Motion", "free"},       {"Body/Centre height", "-0.08"},
    {"Body/Gyration radius", "0.3"}, {"Body/Surge spring", "0.02"}, {"Body/Surge damper", "0.04"}};

inline const Overrides barge{
    {"Dimension", "3"},           {"Accuracy", "draft"},           {"Basin/Length", "8"},
    {"Basin/Width", "8"},         {"Basin/Sides", "open"},         {"Body/Left face", "3"},
    {"Body/Length", "1.5"},       {"Body/Width", "0.8"},           {"Body/Draft", "0.3"},
    {"Body/Motion", "free"},      {"Body/Centre height", "-0.15"}, {"Body/Surge spring", "0.01"},
    {"Body/Sway spring", "0.01"}, {"Body/Yaw spring", "0.01"},     {"Body/Surge damper", "0.05"},
    {"Body/Sway damper", "0.05"}, {"Body/Yaw damper", "0.02"}};

inline Overrides regular(double frequency, double amplitude)
{
  return {{"Wave/Type", "regular"},
          {"Wave/Period", text(2 * M_PI / frequency)},
          {"Wave/Amplitude", text(amplitude)},
          {"End time", "350"}};
}

inline Case linear_case(const Overrides &overrides)
{
  return Case::from_text(open_water, Overrides{{"Model", "linear"}} + overrides);
}

inline void expect_response(const Summary &run, const Scanned &linear,
                            const std::vector<std::string> &names)
{
  for (const std::string &name : names)
    EXPECT_NEAR(figure(run, "harmonic." + name) / linear(name), 1, 0.01) << name;
}

inline const Overrides sea{
    {"Wave/Type", "jonswap"}, {"Wave/Period", "5"}, {"Wave/Components", "60"}, {"End time", "400"}};
} // namespace pontoon::testing
