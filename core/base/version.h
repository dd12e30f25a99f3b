#pragma once

#include <string_view>

namespace kindred {

/// The release, such as "1.0.0".
std::string_view version();

} // namespace kindred
