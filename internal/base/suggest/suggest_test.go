package suggest

import "testing"

func TestNearest(t *testing.T) {
	known := []string{"capacity", "setup_cost", "holding_cost", "id"}
	for word, want := range map[string]string{
		"capactiy": "capacity", "SETUP COST": "setup_cost", "holding": "holding_cost", "colour": "", "x": "", "": "",
	} {
		if got, isClose := Nearest(word, known); got != want || isClose != (want != "") {
			t.Errorf("%q suggests %q, want %q", word, got, want)
		}
	}
}

func TestAShortWordHasNoTypos(t *testing.T) {
	if !IsTypo("demnad", "demand") || IsTypo("it", "id") {
		t.Error("only the long word should count as mistyped")
	}
}
