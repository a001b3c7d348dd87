package stored

import (
	"errors"
	"path/filepath"
	"reflect"
	"testing"
)

func TestTheLayoutChangesNoText(t *testing.T) {
	type file struct {
		Format string
		Steps  []map[string]string
	}
	path := filepath.Join(t.TempDir(), "run.json")
	written, read := file{Run, []map[string]string{{`a,"b":[{`: `\`}, {"<": "},{"}}}, file{}
	err := errors.Join(Write(path, written), Read(path, Run, &read))
	if err != nil || !reflect.DeepEqual(read, written) {
		t.Errorf("got %+v, %v", read, err)
	}
}

func TestANewerFormatIsToldFromAnotherKind(t *testing.T) {
	for found, isNewer := range map[string]bool{"relaxfix-run/10": true, Result: false, "relaxfix-run/x": false} {
		if err := CheckFormat(found, Run); err == nil || errors.Is(err, ErrNewer) != isNewer {
			t.Errorf("%s: %v", found, err)
		}
	}
}
