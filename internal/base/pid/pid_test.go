package pid

import (
	"os/exec"
	"strconv"
	"testing"
)

func TestOnlyAnEndedProcessOfThisMachineIsGone(t *testing.T) {
	ended := exec.CommandContext(t.Context(), "true")
	if err := ended.Run(); err != nil {
		t.Fatal(err)
	}
	id := strconv.Itoa(ended.Process.Pid)
	for name, want := range map[string]bool{
		host() + "." + id: true, Self(): false, "elsewhere." + id: false, host() + ".0": false, "": false,
	} {
		if Gone(name) != want {
			t.Errorf("Gone(%q) is not %v", name, want)
		}
	}
	if !IsHere(Self()) || IsHere("elsewhere."+id) {
		t.Error("the machines are confused")
	}
}
