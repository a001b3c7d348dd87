package driver

import (
	"encoding/json"
	"math/rand"
	"reflect"
	"testing"
	"testing/quick"

	"github.com/relaxfix/relaxfix/internal/engine"
)

func TestAStepIsTheEnginesWithNothingLost(t *testing.T) {
	value, _ := quick.Value(reflect.TypeFor[engine.Step](), rand.New(rand.NewSource(1)))
	own := value.Interface().(engine.Step)
	want, _ := json.Marshal(own)
	if got, _ := json.Marshal(stepOf(&own)); string(got) != string(want) || len(got) == 0 {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
