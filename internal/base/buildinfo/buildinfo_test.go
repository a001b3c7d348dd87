package buildinfo

import "testing"

func TestTheLinkedVersionComesFirst(t *testing.T) {
	if got := Version(); got != "devel" {
		t.Errorf("a test has no release, but says %q", got)
	}
	version = "v1.2.3"
	if got := Version(); got != version {
		t.Errorf("got %q", got)
	}
	version = ""
}
