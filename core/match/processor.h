#pragma once

// One binary runs on any processor, and still uses a newer one's instructions where it finds them.

namespace kindred {

#if defined(__x86_64__) && defined(__GNUC__)

template <class Work>
[[gnu::target("avx2,bmi,bmi2,popcnt"), gnu::flatten]] auto runWithAvx2(Work work) {
    return work();
}

/// Runs `work`, which is compiled both for every x86-64 and for those with AVX2 and BMI2.
template <class Work>
auto runFastest(Work work) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") ? runWithAvx2(work) : work();
}

#else

template <class Work>
auto runFastest(Work work) {
    return work();
}

#endif

} // namespace kindred
