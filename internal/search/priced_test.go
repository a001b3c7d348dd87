package search

import (
	"testing"
	"time"

	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/engine"
)

func TestPricesLetSmallStepsBuildStockForADistantPeak(t *testing.T) {
	m := modelkit.Campaign(modelkit.Underscores, 8, 150, 1)
	options := engine.Options{WorkLimit: 4 * time.Second, Without: []string{tightening.Name, FullModel}}
	priced := auto(t, m, options)
	options.Without = append(options.Without, pricedNeighbourhoods.Name)
	if plain := auto(t, m, options); *priced.Objective > 0.99**plain.Objective {
		t.Errorf("%v with prices, and %v without", *priced.Objective, *plain.Objective)
	}
}
