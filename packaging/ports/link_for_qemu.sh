#!/usr/bin/env bash
# Links a program for ARM, and puts in its place a script that runs it under QEMU. Tests and Git hooks can then start it
# like any other, and no emulator need be registered with the kernel.
# Usage: link_for_qemu.sh LINK_COMMAND...
set -euo pipefail
"$@"
while [[ $1 != -o ]]; do shift; done
program=$2
mv "$program" "$program.arm64"
# QEMU's default processor signs every return address, which is slow to emulate.
cat >"$program" <<SCRIPT
#!/bin/sh
export QT_PLUGIN_PATH="$KINDRED_PORT_PREFIX/usr/lib/aarch64-linux-gnu/qt6/plugins"
exec "$KINDRED_PORT_PREFIX/../qemu/bin/qemu-execve-aarch64" -cpu neoverse-n1 -L "$KINDRED_PORT_PREFIX" -0 "\$0" "\$0.arm64" "\$@"
SCRIPT
chmod +x "$program"
