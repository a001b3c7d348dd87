package blocks

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

func TestTheRowsDecideWhatTimeIsAndHowItRuns(t *testing.T) {
	const items, periods = 4, 8
	from := func(labels string) func(int) string {
		return func(t int) string { return strings.Fields(labels)[t] }
	}
	serial := 0
	for name, label := range map[string]func(period int) string{
		"over the new year": from("49 50 51 52 1 2 3 4"),
		"words":             from("dawn morning noon tea dusk evening night late"),
		"day and hour":      func(t int) string { return fmt.Sprint(1+t/4, "_", 6*(t%4)) },
		"clock times":       func(t int) string { return fmt.Sprintf("%02d_%02d", 8+t/2, 30*(t%2)) },
		"negative":          from("_3 _2 _1 0 1 2 3 4"),
		"with a serial":     func(t int) string { serial++; return fmt.Sprint(t+1, "#", serial) },
		"glued":             nil,
		"flat":              nil,
	} {
		model := modelkit.Campaign(func(family string, at []int) string {
			switch name {
			case "glued":
				return fmt.Sprint(family, "_", products[2*at[0]], at[1]+1)
			case "flat":
				return fmt.Sprint(family, "_", periods*at[0]+at[1])
			}
			return fmt.Sprint(family, "_", string(rune('a'+at[0])), "_", label(at[1]))
		}, items, periods, 1)
		found := Find(model)
		period := found.Axes.Named(Period)
		if period == nil || len(period.Labels) != periods || found.Doubt != "" {
			t.Errorf("%s: found %v, with the doubt %q", name, found.Axes, found.Doubt)
			continue
		}
		for j, place := range NewTimeline(model, period, nil).Of { // three columns for each item and period
			if int(place) != j/3%periods {
				t.Errorf("%s: %s is in place %d of %q", name, model.Columns[j].Name, place, period.Labels)
				break
			}
		}
	}
}

func TestNumberedChoicesAreNotTime(t *testing.T) {
	model := &mip.Model{}
	total := mip.Row{Lower: 9, Upper: math.Inf(1)}
	for site := range 5 {
		one := mip.Row{Upper: 1}
		for size := range 3 {
			one.Terms = append(one.Terms, mip.Term{Column: len(model.Columns), Coefficient: 1})
			total.Terms = append(total.Terms, mip.Term{Column: len(model.Columns), Coefficient: float64(size + 1)})
			model.Columns = append(model.Columns, mip.Column{Name: fmt.Sprint("open_", products[site], "_", size+1), Upper: 1, Integer: true})
		}
		model.Rows = append(model.Rows, one)
	}
	model.Rows = append(model.Rows, total)
	if found := Find(model); found.Axes.Named(Period) != nil {
		t.Errorf("found %v", found.Axes)
	}
}

func TestAColumnOfTheWholeHorizonHasNoPeriod(t *testing.T) {
	const periods = 12
	model := modelkit.Campaign(modelkit.Underscores, 3, periods, 1)
	axis := Find(model).Axes.Named(Period)
	axis.Continuous = nil // so that the rows must tell
	model.Columns = append(model.Columns, mip.Column{Name: "extension", Upper: 9})
	for k := len(model.Rows) - periods; k < len(model.Rows); k++ {
		model.Rows[k].Terms = append(model.Rows[k].Terms, mip.Term{Column: len(model.Columns) - 1, Coefficient: -1})
	}
	line := NewTimeline(model, axis, nil)
	if !slices.Equal(line.Timeless, []int{len(model.Columns) - 1}) {
		t.Errorf("without a period: %v", line.Timeless)
	}
	for j, place := range line.Of[:len(line.Of)-1] {
		if int(place) != j/3%periods {
			t.Errorf("%s is in place %d", model.Columns[j].Name, place)
		}
	}
}

func TestColumnsInNoRowAreSharedAmongThePeriods(t *testing.T) {
	const periods, unused = 12, 120
	model := modelkit.Campaign(modelkit.Underscores, 3, periods, 1)
	axis := Find(model).Axes.Named(Period)
	axis.Continuous = nil
	model.Columns = append(model.Columns, make([]mip.Column, unused)...)
	line := NewTimeline(model, axis, nil)
	line.DealOutUnused(func(j int) bool { return j >= len(model.Columns)-unused })
	for place, columns := range line.Columns {
		if len(columns) != len(model.Columns)/periods {
			t.Errorf("place %d has %d of %d columns", place, len(columns), len(model.Columns))
		}
	}
}
