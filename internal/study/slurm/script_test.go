package slurm

import (
	"slices"
	"testing"
)

func TestOptionsAreSplitAsInAScript(t *testing.T) {
	for line, want := range map[string][]string{
		"--qos=long": {"--qos=long"}, "-p  short": {"-p", "short"}, `--comment="a # b" -N 1 # why`: {"--comment=a # b", "-N", "1"}, `--x='it"s'\ so`: {`--x=it"s so`},
	} {
		if got := splitAsSbatch(line); !slices.Equal(got, want) || (Options{Sbatch: []string{line}}).Validate() != nil {
			t.Errorf("%s: %q", line, got)
		}
	}
	if (Options{Sbatch: []string{`--comment="open`}}).Validate() == nil {
		t.Error("an open quote passes")
	}
}

func TestTheClusterIsKnownBeforeSbatchAnswers(t *testing.T) {
	t.Setenv("SBATCH_CLUSTERS", "usual")
	for option, want := range map[string]string{"--clusters=far": "far", "-M far": "far", "-Mfar,near": "far,near", "--qos=long": "usual"} {
		if got := (Script{Options: Options{Sbatch: []string{option}}}).Cluster(); got != want {
			t.Errorf("%s: %q", option, got)
		}
	}
}
