#pragma once

#include <string>
#include <string_view>

namespace kindred::ingest {

/// In hexadecimal.
std::string sha256Of(std::string_view bytes);

} // namespace kindred::ingest
