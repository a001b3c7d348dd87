#!/bin/sh
# Unpacks HiGHS into the user's data folder, without root: install-highs.sh [SUITE]. Debian 12 has none,
# so it comes from Debian 13. relaxfix needs with-highs to load the library.
set -eu
. "$(dirname "$0")/private-apt.sh"

install_with_loader "${1:-trixie}" highs highs
mkdir -p "$data/lib"
ln -sf "../highs/${loader%/*}/libhighs.so.1" "$data/lib/libhighs.so.1"
"$data/bin/highs" --version
