package shell

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestAShellReadsEachWordBack(t *testing.T) {
	words := []string{
		"plain", "", "two words", "it's", `"$HOME"`, "`date`", "a;b", "*", "line\nbreak", `back\slash`, "~",
	}
	output, err := exec.CommandContext(t.Context(), "sh", "-c", `printf '%s\0' `+Join(words...)).Output()
	got := strings.Split(strings.TrimSuffix(string(output), "\x00"), "\x00")
	if err != nil || !slices.Equal(got, words) {
		t.Errorf("read back %q: %v", got, err)
	}
}
