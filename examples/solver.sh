#!/bin/sh
# A solver for --solver mine=command,path=examples/solver.sh. It runs HiGHS; change the last two commands for another.
# relaxfix calls it in a private folder, as: solver.sh MODEL SOLUTION
set -eu
PATH=$PATH:${XDG_DATA_HOME:-$HOME/.local/share}/relaxfix/bin

cat >options <<END
time_limit = $RELAXFIX_TIME_LIMIT
mip_rel_gap = $RELAXFIX_GAP
threads = $RELAXFIX_THREADS
random_seed = $RELAXFIX_SEED
END

# HiGHS exits with 1 at a time limit, so its files decide.
highs --model_file "$1" --options_file options --solution_file answer ${RELAXFIX_START:+--read_solution_file "$RELAXFIX_START"} | tee log

awk '
	FILENAME == "log" { if ($1 == "Dual" && $2 == "bound" && $3 !~ /inf/) print "=bound=", $3; next }
	FNR == 2 { print "=status=", /^Optimal/ ? "optimal" : /^Time/ ? "time_limit" : /nbounded/ ? "unbounded" : /^Infeasible/ ? "infeasible" : $0 }
	FNR == 5 { feasible = $0 == "Feasible" }
	/^# Rows/ { exit }
	feasible && FNR == 6 { print "=obj=", $2 }
	feasible && FNR > 7 { print }
' log answer >"$2"
