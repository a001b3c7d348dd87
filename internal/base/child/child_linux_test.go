package child_test

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/relaxfix/relaxfix/internal/base/child"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

func TestAChildHasItsOwnGroupAndCanBePaused(t *testing.T) {
	sleeper := exec.CommandContext(t.Context(), "sleep", "60")
	sleeper.SysProcAttr = child.Attributes()
	testkit.Check(sleeper.Start())
	t.Cleanup(func() { _ = sleeper.Wait() })
	id := sleeper.Process.Pid
	if group := testkit.Must(syscall.Getpgid(id)); group != id {
		t.Errorf("process %d is in group %d", id, group)
	}
	isStopped := func() bool {
		return strings.Contains(string(testkit.Must(os.ReadFile(fmt.Sprintf("/proc/%d/stat", id)))), ") T ")
	}
	child.Pause(sleeper.Process)
	testkit.Eventually(t, "the pause", isStopped)
	child.Resume(sleeper.Process)
	testkit.Eventually(t, "the end of the pause", func() bool { return !isStopped() })
}
