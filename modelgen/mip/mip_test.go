package mip

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func lotWithSetup() *Model {
	return &Model{
		Columns: []Column{{Name: "lot", Cost: 1, Upper: 50}, {Name: "setup", Cost: 10, Upper: 1, Integer: true}},
		Rows:    []Row{{Name: "on", Terms: []Term{{0, 1}, {1, -1e9}}, Lower: math.Inf(-1)}},
	}
}

func TestCheckNamesWhatAPointBreaks(t *testing.T) {
	for want, point := range map[string][]float64{
		"<nil>": {50.00001, 1}, "column lot is 51": {51, 1}, "integer column setup": {1, 0.5}, "row on": {0.001, 0},
		"column lot is NaN": {math.NaN(), 1}, "1 values for 2 columns": {1},
	} {
		if got := fmt.Sprint(lotWithSetup().Check(point, 1e-6)); !strings.Contains(got, want) {
			t.Errorf("%v: got %s, want %s", point, got, want)
		}
	}
}

func TestValidateRefusesWhatSolversWouldMisread(t *testing.T) {
	for want, spoil := range map[string]func(*Model){
		"<nil>":            func(*Model) {},
		"column lot twice": func(m *Model) { m.Rows[0].Terms[1].Column = 0 },
		"column 2 of 2":    func(m *Model) { m.Rows[0].Terms[1].Column = 2 },
		"coefficient +Inf": func(m *Model) { m.Rows[0].Terms[1].Coefficient = math.Inf(1) },
		"row on has":       func(m *Model) { m.Rows[0].Upper = math.Inf(1) },
		"cost NaN":         func(m *Model) { m.Columns[0].Cost = math.NaN() },
	} {
		m := lotWithSetup()
		if spoil(m); !strings.Contains(fmt.Sprint(m.Validate()), want) {
			t.Errorf("got %v, want %s", m.Validate(), want)
		}
	}
}
