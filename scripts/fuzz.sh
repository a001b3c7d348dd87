#!/bin/sh
# Runs every fuzz target for some time, such as 2m. Go keeps an input that fails in the package's testdata.
set -eu
cd "$(dirname "$0")/.."

status=0
for found in $(grep -ro --include='*_test.go' '^func Fuzz[A-Za-z]*' . | sed 's/func //'); do
	go test "$(dirname "${found%:*}")" -run '^$' -fuzz "^${found#*:}\$" -fuzztime "$1" -fuzzminimizetime 10x || status=1
done
exit "$status"
