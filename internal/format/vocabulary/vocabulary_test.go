package vocabulary

import (
	"fmt"
	"testing"
)

func TestEveryNameHasItsOwnMeaningAndNoOther(t *testing.T) {
	for _, column := range known().Columns {
		for _, name := range split(column.Names) {
			names := Parse(name).Names
			for _, found := range names {
				if found.Meaning != column.Meaning && !found.Weak {
					t.Errorf("%q is both %s and %s", name, column.Meaning, found.Meaning)
				}
			}
			if len(names) == 0 {
				t.Errorf("%q is not found", name)
			}
		}
	}
	for kind, names := range known().Tables {
		for _, name := range split(names) {
			if Table(name) != kind {
				t.Errorf("the table %q is %q", name, Table(name))
			}
		}
	}
}

func TestAHeadingHasANameAndUnits(t *testing.T) {
	for text, want := range map[string]string{
		"SetupCosts": "setup_cost [] []", "Holding cost (EUR/unit/year)": "holding_cost [EUR] [piece year]", "Rüstzeiten in Min.": "setup_time [minute] []",
		"unit time [h per 1,000 pcs]": "unit_time [hour] [thousands piece]", "quantity (1000s)": "quantity [thousands] []", "setup cost (k€)": "setup_cost [thousands EUR] []",
		"hours per unit": "unit_time [hour] []", "Due week": "due [week] []", "custos de produção (R$)": "production_cost [BRL] []", "setup cost last year": " [] []",
	} {
		h, meaning := Parse(text), ""
		if len(h.Names) > 0 {
			meaning = h.Names[0].Meaning
		}
		if got := fmt.Sprint(meaning, " ", h.Units, h.Per); got != want {
			t.Errorf("%s: %s", text, got)
		}
	}
}

func TestACurrencyIsCutOff(t *testing.T) {
	for text, want := range map[string]string{"$1,200.50": "1,200.50 $", "1.200,50 €": "1.200,50 EUR", "R$ 3": "3 BRL", "CHF 1'000": "1'000 CHF", "-$4": "-4 $", "3 kg": "3 kg ", "$3€": "$3€ "} {
		if amount, currency := CutCurrency(text); amount+" "+currency != want {
			t.Errorf("%s: %q and %q", text, amount, currency)
		}
	}
}
