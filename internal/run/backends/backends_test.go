package backends

import (
	"maps"
	"strings"
	"testing"
)

func TestASetUpHasANameAPathAndOptions(t *testing.T) {
	s, err := Parse("plain=highs,path=/opt/highs,presolve=off")
	if err != nil || s.Name != "plain" || s.Backend != "highs" || s.Path != "/opt/highs" {
		t.Fatalf("got %+v, %v", s, err)
	}
	more := s.With("", []string{"threads=2"})
	if !maps.Equal(s.Options, map[string]string{"presolve": "off"}) || len(more.Options) != 2 {
		t.Errorf("the options are %v, and then %v", s.Options, more.Options)
	}
}

func TestBadSetUpsAreRefusedWithoutTellingASecret(t *testing.T) {
	for want, texts := range map[string][]string{
		`did you mean "highs"`: {"higs"}, "listed twice": {"cbc", "cbc=highs"},
		"credential": {"gurobi,WLSSecret=xyzzy"},
	} {
		_, err := ParseAll(texts)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "xyzzy") {
			t.Errorf("%q: got %v, want %q", texts, err, want)
		}
	}
}
