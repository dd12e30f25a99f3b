#pragma once

#include <string_view>
#include <vector>

namespace kindred::ingest {

/// The lines of a page as it looks, in the order in which they are read: one column after another.
std::vector<std::string_view> inReadingOrder(const std::vector<std::string_view>& lines);

} // namespace kindred::ingest
