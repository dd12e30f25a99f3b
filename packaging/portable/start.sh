#!/bin/sh
# Starts one of the archive's programs. The libraries need the glibc that they were built with, or a newer one. A system
# that has it keeps its own, which its modules for users' names and locales need. Any other gets the archive's.
top=$(dirname "$0")/..
needed='@GLIBC@'
if printf '%s\n' "$needed" "$(getconf GNU_LIBC_VERSION 2>/dev/null)" | sort -CV; then
    exec "$@"
fi
export GCONV_PATH="$top/glibc/gconv"
exec "$top/bin/kindred-loader" --library-path "$top/glibc" "$@"
