// Qt starts a program from a child that shares its parent's memory. The thread sanitizer takes every clone() for a
// fork, and stops when it finds its own state shared. So under it the child gets a copy.

#include <linux/sched.h>

extern "C" {

int __interceptor_clone(int (*start)(void*), void* stack, int flags, void* argument, int* parent, void* tls,
                        int* child);

int clone(int (*start)(void*), void* stack, int flags, void* argument, int* parent, void* tls, int* child) {
    return __interceptor_clone(start, stack, flags & ~(CLONE_VM | CLONE_VFORK), argument, parent, tls, child);
}
}
