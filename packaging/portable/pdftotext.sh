#!/bin/sh
# The PDF reader that Kindred finds beside itself.
libexec=$(dirname "$0")/../libexec
exec "$libexec/start" "$libexec/pdftotext" "$@"
