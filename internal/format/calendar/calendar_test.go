package calendar

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func arrange(list, length string) (*Horizon, error) {
	var labels []Label
	for text := range strings.SplitSeq(list, ",") {
		labels = append(labels, Label{Text: text})
	}
	return Arrange(labels, length, func(string) {})
}

func TestPeriodsArePutInOrder(t *testing.T) {
	for list, want := range map[string]string{
		"W1,W10,W2,W3,W4,W5,W6,W7,W8,W9": "W1,W2,W3,W4,W5,W6,W7,W8,W9,W10", "Abr,Fev,Jan,Mar": "Jan,Fev,Mar,Abr", "Dez,Feb,Jan,Nov": "Nov,Dez,Jan,Feb",
		"ene,dic": "dic,ene", "2027-W01,2026-W53,2026-W52": "2026-W52,2026-W53,2027-W01", "KW 1,KW 51,KW 52": "KW 51,KW 52,KW 1", "Jan-27,Dec-26": "Dec-26,Jan-27",
		"01/2027,12/2026": "12/2026,01/2027", "Q1 2027,Q4 2026": "Q4 2026,Q1 2027", "13/04/2026,06/04/2026": "06/04/2026,13/04/2026",
		"51,52,1": "", "202652,202701": "", "7,14,21": "", "early,mid,late": "", "Nov,Dec,Jan": "", "2026,2027": "", "2026-04-03,2026-04-06,2026-04-07": "",
	} {
		if want == "" {
			want = list
		}
		if h, err := arrange(list, ""); err != nil || strings.Join(h.Labels, ",") != want {
			t.Errorf("%s: got %v, %v", list, h, err)
		}
	}
}

func TestAMissingPeriodIsAnError(t *testing.T) {
	for _, list := range []string{
		"14,15,17", "W14,W15,W17", "KW 14,KW 15,KW 17", "2026-W14,2026-W15,2026-W17", "14/2026,15/2026,17/2026", "Period 1,Period 2,Period 4", "2026-W52,2027-W01",
		"2026-03-30,2026-04-06,2026-04-20", "Jan,Feb,Apr", "Januar,Februar,April", "Nov,Dec,Feb", "2026-01-31,2026-02-28,2026-04-30", "W51,W52,W2", "50,51,1,2", "W1,w01",
	} {
		if h, err := arrange(list, ""); err == nil {
			t.Errorf("%s passes as %v", list, h.Labels)
		}
	}
}

func TestALabelIsFoundInItsPeriod(t *testing.T) {
	const mondays, months = "2026-03-30,2026-04-06,2026-04-13", "2026-01-01,2026-02-01,2026-03-01"
	for _, c := range [][4]string{ // periods, their heading, label, answer
		{"14,15,16", "", "W15", "1"}, {"W05,W06", "", "w6", "1"}, {"W05,W06", "", "6.0", "1"}, {"14,15,16", "week", "2026-04-12", "1"}, {"14,15,16", "", "1.5E+01", "1"},
		{"14,15,16", "", "12", "before"}, {"14,15,16", "", "17", "after"}, {"50,51,52", "week", "2", "either"}, {"51,52,1", "week", "3", "after"},
		{"1,2,3", "week", "52", "either"}, {"1,2,3", "", "2026-01-05", "error"}, {"1,2,3", "month", "2026-02-20", "1"}, {"1,2,3", "month", "März", "2"},
		{"2026-W14,2026-W15", "", "2027-W14", "after"}, {"2026-W14,2026-W15", "", "15", "1"}, {"Jan,Feb", "", "W2", "error"}, {"Jan,Feb", "", "fevereiro", "1"},
		{mondays, "", "2026-04-05", "0"}, {mondays, "", "19.04.2026", "2"}, {mondays, "", "2026-04-20", "after"}, {mondays, "", "2026-03-29", "before"}, {mondays, "", "KW 15", "1"},
		{mondays, "", "4/13/2026", "2"}, {mondays, "", "6 Apr 2026", "1"}, {mondays, "", "06/04/2026", "error"}, {"2026-04-03,2026-04-10", "", "2026-04-07", "1"},
		{"2026-04-05,2026-04-12", "", "2026-04-07", "error"}, {months, "", "2026-03-31", "2"}, {months, "", "Feb 2026", "1"}, {"2026-01-31,2026-02-28", "", "2026-02-02", "1"},
	} {
		h, _ := arrange(c[0], c[1])
		place, err := h.Find(Label{Text: c[2]})
		got := map[[2]bool]string{{false, false}: fmt.Sprint(place.Period), {true, false}: "before", {false, true}: "after", {true, true}: "either"}[[2]bool{place.Before, place.After}]
		if err != nil {
			got = "error"
		}
		if got != c[3] {
			t.Errorf("%s among %s: %s, not %s (%v)", c[2], c[0], got, c[3], err)
		}
	}
}

func TestTheSameWeekOfTwoYearsIsNotOnePeriod(t *testing.T) {
	h, _ := arrange("14,15", Week)
	_, first := h.Find(Label{Text: "2026-04-01"})
	if _, second := h.Find(Label{Text: "2027-04-07"}); first != nil || second == nil {
		t.Errorf("got %v and %v", first, second)
	}
}

func FuzzPeriods(f *testing.F) {
	for _, list := range []string{"KW 1,KW 51,KW 52", "2027-W01,2026-W53", "Dez,Feb,Jan", "13/04/2026,06/04/2026", "Q1 2027,Q4 2026", "6 Apr,13 Apr", "early,late"} {
		f.Add(list, "2026-04-07")
	}
	f.Fuzz(func(t *testing.T, list, other string) {
		h, err := arrange(list, "")
		if err != nil {
			return
		}
		given := strings.Split(list, ",")
		if !slices.Equal(slices.Sorted(slices.Values(given)), slices.Sorted(slices.Values(h.Labels))) {
			t.Fatalf("the periods are %q", h.Labels)
		}
		if index, err := h.Index(Label{Text: other}); err == nil && (index < 0 || index >= len(given)) {
			t.Errorf("%q is period %d", other, index)
		}
	})
}
