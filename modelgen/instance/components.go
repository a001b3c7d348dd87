package instance

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/suggest"
)

// A Component is an item that is used up, in the period of making, for each unit of another.
type Component struct {
	Item     string
	Quantity float64
}

func (in *Instance) hasComponents() bool {
	for i := range in.Items {
		if len(in.Items[i].Components) > 0 {
			return true
		}
	}
	return false
}

func (in *Instance) itemIndex() (index map[string]int, names []string) {
	index = make(map[string]int, len(in.Items))
	for i := range in.Items {
		index[in.Items[i].Name], names = i, append(names, in.Items[i].Name)
	}
	return index, names
}

func (in *Instance) validateComponents() error {
	if !in.hasComponents() {
		return nil
	}
	index, names := in.itemIndex()
	listedBy := make([]int, len(in.Items)) // the last item, from 1, that had each as a component
	for i := range in.Items {
		for _, component := range in.Items[i].Components {
			k, known := index[component.Item]
			err := checkNamed(fmt.Sprintf("component %q: quantity", component.Item), component.Quantity)
			switch {
			case !known:
				err = fmt.Errorf("unknown component %q%s", component.Item, suggest.Hint(component.Item, names))
			case listedBy[k] == i+1:
				err = fmt.Errorf("component %q is listed twice", component.Item)
			case component.Quantity == 0:
				err = fmt.Errorf("component %q has the quantity 0; leave it out", component.Item)
			}
			if listedBy[k] = i + 1; err != nil {
				return in.blameItem(i, err)
			}
		}
	}
	if _, cycle := in.levels(); cycle != nil {
		return in.blameItem(index[cycle[0]], errors.New("its components form a cycle: "+describeCycle(cycle)))
	}
	return nil
}

func describeCycle(cycle []string) string {
	const longest = 8
	var steps []string
	for _, name := range cycle[:min(len(cycle), longest)] {
		steps = append(steps, strconv.Quote(name))
	}
	if len(cycle) > longest {
		steps = append(steps, "...")
	}
	return strings.Join(append(steps, steps[0]), " needs ")
}

// Levels returns each item's level in the bill of materials: 0 if no item needs it, and otherwise one
// more than the deepest that does. The instance must be valid.
func (in *Instance) Levels() []int {
	levels, _ := in.levels()
	return levels
}

func (in *Instance) levels() (levels []int, cycle []string) {
	index, _ := in.itemIndex()
	parents, waiting := make([][]int, len(in.Items)), make([]int, len(in.Items))
	for i := range in.Items {
		for _, component := range in.Items[i].Components {
			k := index[component.Item]
			parents[k], waiting[k] = append(parents[k], i), waiting[k]+1
		}
	}
	var ready []int
	for i, count := range waiting {
		if count == 0 {
			ready = append(ready, i)
		}
	}
	for levels = make([]int, len(in.Items)); len(ready) > 0; ready = ready[1:] {
		for _, component := range in.Items[ready[0]].Components {
			k := index[component.Item]
			if levels[k], waiting[k] = max(levels[k], levels[ready[0]]+1), waiting[k]-1; waiting[k] == 0 {
				ready = append(ready, k)
			}
		}
	}
	// An item that still waits has a parent that does, so going up from one must come round.
	var path []int
	place := map[int]int{}
	for i := slices.IndexFunc(waiting, func(count int) bool { return count > 0 }); i >= 0; {
		if first, seen := place[i]; seen {
			for _, k := range slices.Backward(append(path[first+1:], i)) {
				cycle = append(cycle, in.Items[k].Name)
			}
			break
		}
		place[i], path = len(path), append(path, i)
		i = parents[i][slices.IndexFunc(parents[i], func(parent int) bool { return waiting[parent] > 0 })]
	}
	return levels, cycle
}

// componentUse returns what a plan takes of each item to make others.
func (in *Instance) componentUse(plan *Plan) [][]float64 {
	use := make([][]float64, len(in.Items))
	if !in.hasComponents() {
		return use
	}
	index, _ := in.itemIndex()
	for i := range in.Items {
		for _, component := range in.Items[i].Components {
			k := index[component.Item]
			if use[k] == nil {
				use[k] = make([]float64, in.Periods())
			}
			for t, made := range plan.Production[i] {
				if made > 0 {
					use[k][t] += component.Quantity * made
				}
			}
		}
	}
	return use
}

// ordersFor states use as orders, which any unit may fill.
func ordersFor(use []float64) (orders []Order) {
	for t, quantity := range use {
		if quantity > 0 {
			orders = append(orders, Order{1, t + 1, quantity})
		}
	}
	return orders
}
