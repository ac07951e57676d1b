#pragma once

#include "output/in_situ_adaptor.h"

namespace pontoon::in_situ
{
/// The adaptor for the libcatalyst API, or null if that library is not installed. It is loaded by
/// name, since its binary interface is fixed and ParaView's downloads come without headers.
Adaptor *libcatalyst_adaptor();
} // namespace pontoon::in_situ
