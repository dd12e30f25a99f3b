// On a Mac uint64_t is not size_t: see stdint-intn.h.
#include <bits/types.h>
#define __uint64_t unsigned long long
#include_next <bits/stdint-uintn.h>
#undef __uint64_t
