#!/bin/sh
# Gets what a make target needs and is missing: setup.sh demo|test|bench|python.
set -eu
here=$(dirname "$0")
. "$here/private-apt.sh"

have() { command -v "$1" >/dev/null 2>&1 || [ -x "$data/bin/$1" ] || [ -x "/usr/sbin/$1" ]; }
is_debian() { [ -r /etc/os-release ] && grep -qx 'ID=debian' /etc/os-release; }
is_root() { [ "$(id -u)" = 0 ]; }

install_packages() {
	apt-get -qq update
	DEBIAN_FRONTEND=noninteractive apt-get -qq install --yes --no-install-recommends "$@" >/dev/null
}

# unpack_solver PROGRAM PACKAGE installs a solver of this Debian release without root.
unpack_solver() (
	private_unpack "$(. /etc/os-release && echo "$VERSION_CODENAME")" "$data/$1" "$2"
	# The system's own C library must stay the one that its loader sees.
	rm -f "$data/$1"/lib/*/libc.so.* "$data/$1"/lib/*/libm.so.* "$data/$1"/usr/lib/*/libc.so.* "$data/$1"/usr/lib/*/libm.so.*
	folders=$(cd "$data/$1" && find . -name 'lib*.so.*' -exec dirname {} \; | sort -u | sed 's|^\.|$root|' | paste -sd: -)
	write_program "$1" <<WRAPPER
#!/bin/sh
self=\$0
if [ -L "\$self" ]; then self=\$(readlink -f "\$self"); fi
root=\${self%/*}/../$1
LD_LIBRARY_PATH="$folders" exec "\$root/usr/bin/$1" "\$@"
WRAPPER
)

need_solver() {
	if have "$1"; then return; fi
	if is_root; then install_packages "$2"; else unpack_solver "$1" "$2"; fi
}

# need_tool PROGRAM PACKAGE...: the tests that use these skip, saying so, where they are absent.
need_tool() {
	program=$1
	shift
	if have "$program"; then return; fi
	if is_root; then install_packages "$@"; else echo "$program is missing; to get it: sudo apt-get install $*" >&2; fi
}

# Users without conda get HiGHS 1.10, so the tests hold for it too. It has a data folder of its own.
need_old_highs() { [ -x "$data/old/relaxfix/bin/highs" ] || XDG_DATA_HOME="$data/old" "$here/install-highs.sh" trixie; }

need_module() { /usr/bin/python3 -c "import $1" 2>/dev/null || need_tool "python3-$1" "python3-$1"; }

# The libraries and tools of python/environment.yml, made anew whenever that changes.
need_python_environment() {
	wanted=$here/../python/environment.yml
	if cmp -s "$wanted" "$data/python/environment.yml" || ! tool=$(conda_tool); then return; fi
	echo "Fetching the Python libraries and tools from conda-forge into $data/python" >&2
	rm -rf "$data/python"
	# shellcheck disable=SC2046 # one word for each package
	"$tool" create --yes --quiet --prefix "$data/python" --override-channels --channel conda-forge $(sed -n '/^dependencies:/,$s/^  - //p' "$wanted") >/dev/null
	cp "$wanted" "$data/python/environment.yml"
}

case "$1" in test | bench | python) need_python_environment ;; esac
if [ "$1" = python ]; then exit 0; fi

# is_current PROGRAM asks a HiGHS for its version.
is_current() {
	version=$("$1" --version 2>/dev/null | sed -n 's/^HiGHS \(version \)\{0,1\}\([0-9][0-9.]*\).*/\2/p')
	[ "$(printf '%s\n' "$current_highs" "$version" | sort -t. -k1,1n -k2,2n -k3,3n | head -n 1)" = "$current_highs" ]
}

if [ -n "${RELAXFIX_HIGHS:-}" ] || is_current highs || is_current "$data/bin/highs"; then
	:
elif [ "$(uname)" = Darwin ] && have brew; then
	if brew list highs >/dev/null 2>&1; then brew upgrade highs; else brew install highs; fi
	# An older copy may come before Homebrew's on PATH.
	mkdir -p "$data/bin"
	ln -sf "$(brew --prefix highs)/bin/highs" "$data/bin/highs"
elif conda_tool >/dev/null; then
	"$here/install-highs.sh" || have highs || have cbc
elif is_debian && ! have highs; then
	"$here/install-highs.sh"
fi

if ! is_debian; then
	if have highs || have cbc || [ -n "${RELAXFIX_HIGHS:-}${RELAXFIX_CBC:-}" ]; then exit 0; fi
	if have apt-get; then command="sudo apt-get install coinor-cbc"
	elif have dnf; then command="sudo dnf install coin-or-Cbc"
	elif have pacman; then command="sudo pacman -S coin-or-cbc"
	else command="conda install -c conda-forge highs"
	fi
	printf 'No solver was found. Install one, then run make again:\n    %s\n' "$command" >&2
	exit 1
fi

need_solver cbc coinor-cbc
case "$1" in
test)
	need_old_highs
	need_solver glpsol glpk-utils
	need_module pulp
	need_module pytest
	need_tool chromium chromium
	need_tool slurmctld slurmctld slurmd slurm-client munge
	;;
bench)
	need_old_highs
	need_solver glpsol glpk-utils
	need_module pulp
	have scip || [ -n "${RELAXFIX_SCIP:-}" ] || "$here/install-scip.sh"
	;;
esac
