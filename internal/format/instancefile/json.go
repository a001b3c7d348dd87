package instancefile

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/format/jsontext"
	"github.com/relaxfix/relaxfix/internal/run/stored"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// docs/instance.schema.json publishes the same keys.
var (
	instanceKeys = []string{"$schema", "format", "name", "periods", "period_names", "capacity", "items"}
	itemKeys     = []string{"name", "unit_time", "setup_time", "setup_cost", "holding_cost", "production_cost", "initial_stock", "orders", "demand"}
	orderKeys    = []string{"release", "due", "quantity"}
)

// A jsonReader keeps its first error, after which its methods do nothing.
type jsonReader struct {
	periods int
	err     error
}

func readJSON(file, text string) (*instance.Instance, error) {
	root, err := jsontext.Open(file, text)
	if err != nil {
		return nil, err
	}
	// The version comes first: a newer file should be refused as that, not for its new keys.
	r, start := &jsonReader{}, root.Mark()
	head := r.object(&start, "the instance", []string{"format"}, false)
	if c := head.Get("format"); c != nil {
		r.check(c, "", stored.CheckFormat(r.text(c, "format"), stored.Instance))
	}
	fields := r.object(root, "the instance", instanceKeys, true, "periods", "capacity", "items")
	if r.err != nil {
		return nil, r.err
	}
	r.periods = r.whole(fields.Get("periods"), "periods", 1, math.MaxInt32)
	items := 0
	r.list(fields.Get("items"), "items", func(c *jsontext.Cursor, _ int) {
		c.Skip()
		items++
	})
	r.check(fields.Get("periods"), "", instance.CheckSize(1, r.periods))
	r.check(fields.Get("items"), "", instance.CheckSize(items, r.periods))
	in := &instance.Instance{Name: r.text(fields.Get("name"), "name"), Capacity: r.series(fields.Get("capacity"), "capacity")}
	if c := fields.Get("period_names"); c != nil {
		in.PeriodNames = []string{}
		r.list(c, "period_names", func(c *jsontext.Cursor, _ int) { in.PeriodNames = append(in.PeriodNames, r.text(c, "a period's name")) })
	}
	seen := map[string]bool{}
	r.list(fields.Get("items"), "items", func(c *jsontext.Cursor, index int) {
		start := c.Mark()
		item := r.item(c, index)
		if seen[item.Name] {
			r.check(&start, "", fmt.Errorf("item %q is listed twice", item.Name))
		}
		seen[item.Name] = true
		in.Items = append(in.Items, item)
	})
	return in, r.err
}

func (r *jsonReader) item(c *jsontext.Cursor, index int) instance.Item {
	what := fmt.Sprintf("item %d", index+1)
	fields := r.object(c, what, itemKeys, true, "name", "setup_time", "setup_cost", "holding_cost")
	item := instance.Item{Name: r.text(fields.Get("name"), what+": name")}
	what = fmt.Sprintf("item %q", item.Name)
	item.UnitTime = r.amount(fields.Get("unit_time"), what+": unit_time", 1)
	item.SetupTime = r.amount(fields.Get("setup_time"), what+": setup_time", 0)
	item.InitialStock = r.amount(fields.Get("initial_stock"), what+": initial_stock", 0)
	item.SetupCost = r.series(fields.Get("setup_cost"), what+": setup_cost")
	item.HoldingCost = r.series(fields.Get("holding_cost"), what+": holding_cost")
	item.ProductionCost = r.series(fields.Get("production_cost"), what+": production_cost")
	orders, demand := fields.Get("orders"), fields.Get("demand")
	switch {
	case (orders == nil) == (demand == nil):
		r.check(&fields.Start, "", fmt.Errorf(`%s needs either "orders" or "demand"`, what))
	case demand != nil:
		for t, quantity := range r.perPeriod(demand, what+": demand") {
			if quantity > 0 {
				item.Orders = append(item.Orders, instance.Order{Release: 1, Due: t + 1, Quantity: quantity})
			}
		}
	default:
		order, due, release, quantity := what+": an order", what+": due", what+": release", what+": quantity"
		r.list(orders, what+": orders", func(c *jsontext.Cursor, _ int) {
			fields := r.object(c, order, orderKeys, true, "due", "quantity")
			o := instance.Order{Release: 1, Due: r.whole(fields.Get("due"), due, 1, r.periods), Quantity: r.amount(fields.Get("quantity"), quantity, 0)}
			if c := fields.Get("release"); c != nil {
				if o.Release = r.whole(c, release, 1, r.periods); o.Release > o.Due {
					r.check(c, release, fmt.Errorf("%d is after the due period %d", o.Release, o.Due))
				}
			}
			item.Orders = append(item.Orders, o)
		})
	}
	return item
}

func (r *jsonReader) check(c *jsontext.Cursor, what string, err error) {
	if r.err == nil && err != nil {
		r.err = c.Errorf("%s", strings.TrimSpace(what+" "+err.Error()))
	}
}

func (r *jsonReader) object(c *jsontext.Cursor, what string, keys []string, strict bool, required ...string) jsontext.Fields {
	fields, err := c.Object(what, keys, strict)
	if err == nil {
		err = fields.Require(what, required...)
	}
	if r.err == nil {
		r.err = err
	}
	return fields
}

func (r *jsonReader) list(c *jsontext.Cursor, what string, element func(c *jsontext.Cursor, index int)) {
	if r.err == nil {
		r.err = c.List(what, func(index int) error {
			element(c, index)
			return r.err
		})
	}
}

func (r *jsonReader) text(c *jsontext.Cursor, what string) (text string) {
	if r.err == nil && c != nil {
		text, r.err = c.String(what)
	}
	return strings.Clone(text) // or it would keep the whole file in memory
}

func (r *jsonReader) amount(c *jsontext.Cursor, what string, absent float64) (value float64) {
	if r.err != nil || c == nil {
		return absent
	}
	value, r.err = c.Number(what)
	r.check(c, what, instance.CheckNumber(value))
	return value
}

func (r *jsonReader) whole(c *jsontext.Cursor, what string, least, most int) int {
	value := r.amount(c, what, 0)
	if value != math.Trunc(value) || value < float64(least) || value > float64(most) {
		r.check(c, what, fmt.Errorf("%s is not a whole number from %d to %d", number.Exact(value), least, most))
		return least
	}
	return int(value)
}

// series reads one number for all periods, or a list with one for each.
func (r *jsonReader) series(c *jsontext.Cursor, what string) []float64 {
	if r.err != nil {
		return nil
	}
	if c != nil && c.Peek() == '[' {
		return r.perPeriod(c, what)
	}
	return slices.Repeat([]float64{r.amount(c, what, 0)}, r.periods)
}

func (r *jsonReader) perPeriod(c *jsontext.Cursor, what string) []float64 {
	var values []float64
	count := 0
	r.list(c, what, func(c *jsontext.Cursor, _ int) {
		value := r.amount(c, what, 0)
		if count++; count <= r.periods {
			values = append(values, value)
		}
	})
	if count != r.periods {
		r.check(c, what, fmt.Errorf("has %s for %s", number.Count(count, "value"), number.Count(r.periods, "period")))
	}
	return values
}

// WriteJSON writes an instance in the format that holds all of it.
func WriteJSON(w io.Writer, in *instance.Instance) error {
	type order struct {
		Release  int     `json:"release"`
		Due      int     `json:"due"`
		Quantity float64 `json:"quantity"`
	}
	type item struct {
		Name           string  `json:"name"`
		UnitTime       float64 `json:"unit_time"`
		SetupTime      float64 `json:"setup_time"`
		SetupCost      any     `json:"setup_cost"`
		HoldingCost    any     `json:"holding_cost"`
		ProductionCost any     `json:"production_cost"`
		InitialStock   float64 `json:"initial_stock,omitempty"`
		Orders         []order `json:"orders"`
	}
	items := make([]item, len(in.Items))
	for i, it := range in.Items {
		items[i] = item{it.Name, it.UnitTime, it.SetupTime, oneOrAll(it.SetupCost), oneOrAll(it.HoldingCost), oneOrAll(it.ProductionCost),
			it.InitialStock, make([]order, len(it.Orders))}
		for n, o := range it.Orders {
			items[i].Orders[n] = order(o)
		}
	}
	return stored.JSON(struct {
		Format      string   `json:"format"`
		Name        string   `json:"name,omitempty"`
		Periods     int      `json:"periods"`
		PeriodNames []string `json:"period_names,omitempty"`
		Capacity    any      `json:"capacity"`
		Items       []item   `json:"items"`
	}{stored.Instance, in.Name, in.Periods(), in.PeriodNames, oneOrAll(in.Capacity), items})(w)
}

func oneOrAll(series []float64) any {
	if constant(series) {
		return series[0]
	}
	return series
}

func constant(series []float64) bool { return slices.Min(series) == slices.Max(series) }
