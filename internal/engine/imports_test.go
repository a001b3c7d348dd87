package engine_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

func TestOfModelgenTheEngineKnowsOnlyMIP(t *testing.T) {
	var found []string
	for path := range strings.FieldsSeq(string(testkit.Must(exec.Command("go", "list", "-deps", ".").Output()))) {
		if _, rest, is := strings.Cut(path, "relaxfix/modelgen"); is {
			found = append(found, rest)
		}
	}
	if len(found) != 1 || found[0] != "/mip" {
		t.Errorf("of modelgen it depends on %q", found)
	}
}
