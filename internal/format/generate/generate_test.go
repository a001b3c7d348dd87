package generate

import (
	"reflect"
	"strings"
	"testing"
)

var usual = Settings{Items: 6, Periods: 8, Spread: 0.5, TimeBetweenOrders: 2, SetupTime: 10, Load: 0.8, Windows: "none"}

func TestEachRuleGivesAValidInstanceThatItsSeedDecides(t *testing.T) {
	plain, _ := Instance(usual)
	for _, rule := range RuleNames() {
		s := usual
		s.Rules = []string{rule}
		first, err := Instance(s)
		if err != nil || first.Validate() != nil {
			t.Fatalf("%s: %v", rule, err)
		}
		again, _ := Instance(s)
		s.Seed++
		other, _ := Instance(s)
		if !reflect.DeepEqual(first, again) || reflect.DeepEqual(first.Items, other.Items) {
			t.Errorf("%s: the seed does not decide the instance", rule)
		}
		if plain.HasPlantRules() || !first.HasPlantRules() {
			t.Errorf("%s makes no plant of an instance", rule)
		}
	}
}

func TestAMistypedRuleIsNamed(t *testing.T) {
	s := usual
	s.Rules = []string{"backlogg"}
	if _, err := Instance(s); err == nil || !strings.Contains(err.Error(), `did you mean "backlog"`) {
		t.Errorf("got %v", err)
	}
}
