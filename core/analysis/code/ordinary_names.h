#pragma once

#include <string_view>

namespace kindred {

/// A word that any programmer might choose, perhaps with a letter or a number after it, as in `queue` and `rootA`. Or a
/// name that a library prescribes, such as `compareTo`. Two students who share one have nothing rare in common.
bool isOrdinaryName(std::string_view name);

} // namespace kindred
