#!/bin/sh
# Starts Kindred with the font beside it. This may be run through a link.
here=$(dirname "$(readlink -f "$0")")
export FONTCONFIG_FILE="$here/fonts/fonts.conf"
# The plugins of another Qt do not fit this one.
unset QT_PLUGIN_PATH QT_QPA_PLATFORM_PLUGIN_PATH QT_STYLE_OVERRIDE
exec "$here/libexec/start" "$here/bin/kindred" "$@"
