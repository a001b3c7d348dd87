package number

import (
	"math"
	"testing"
)

func TestTidyRemovesNoiseAndNothingElse(t *testing.T) {
	for value, want := range map[float64]float64{
		13.999999999999998: 14, 0.30000000000000004: 0.3, -1e-12: 0, 1e-7: 1e-7, 1.0000001: 1.0000001,
	} {
		if got := Tidy(value); got != want || math.Signbit(got) {
			t.Errorf("%v became %v, want %v", value, got, want)
		}
	}
}

func TestNumbersForPeople(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Exact(1e21), "1000000000000000000000"}, {Rounded(100, 0), "100"}, {Rounded(100, 2), "100"},
		{Rounded(-0.001, 2), "0"}, {Fixed(new(-0.001), 2), "0.00"}, {Cost(nil), "-"}, {Percent(new(0.125)), "12.5%"},
		{Count(1, "row"), "1 row"}, {Count(0, "row"), "0 rows"}, {Exact(Signed(0, true)), "0"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestABigMAtAWholeValueEarnsNoTolerance(t *testing.T) {
	for _, isInteger := range []bool{true, false} {
		var sum Sum
		sum.Add(1e4, 1, isInteger)
		sum.Add(1, 0.005, false)
		if holds := sum.Within(0, 1e4, 1e-6); holds == isInteger {
			t.Errorf("integer: %v, and the row holds: %v", isInteger, holds)
		}
	}
}
