#!/bin/sh
# Unpacks SCIP into the user's data folder, without root. It comes from Debian sid, and takes about 500 MB.
set -eu
. "$(dirname "$0")/private-apt.sh"

install_with_loader sid scip scip
# Debian's build starts MPI, which otherwise spends a second looking for a network on every call.
sed -i '1a export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self' "$data/bin/scip"
"$data/bin/scip" --version | head -n 1
