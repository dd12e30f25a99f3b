#pragma once

namespace kindred {

/// Asks the processor to fetch memory that will soon be read.
inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
#endif
}

} // namespace kindred
