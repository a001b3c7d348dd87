package instance

import (
	"cmp"
	"fmt"
	"math"
)

func (it *Item) validateLotSizes() error {
	if err := cmp.Or(checkNamed("minimum lot", it.MinLot), checkNamed("maximum lot", it.MaxLot), checkNamed("lot multiple", it.LotMultiple)); err != nil || it.MaxLot == 0 {
		return err
	}
	if it.MinLot > it.MaxLot {
		return fmt.Errorf("the minimum lot %s is above the maximum lot %s", brief(it.MinLot), brief(it.MaxLot))
	}
	if most := math.Floor(it.MaxLot/it.LotMultiple + lotNoise); it.LotMultiple > 0 && most < max(1, it.MinLot/it.LotMultiple-lotNoise) {
		return fmt.Errorf("no lot from %s to %s is a multiple of %s", brief(it.MinLot), brief(it.MaxLot), brief(it.LotMultiple))
	}
	return nil
}

// checkLotSize takes a lot that is more than a trace.
func (c *itemChecker) checkLotSize(machine string, t int, made float64) {
	if c.exceeds(c.MinLot-made, c.MinLot) {
		c.reportOn(machine, "min_lot", t, c.MinLot-made, "makes "+brief(made)+", which is %s below its minimum lot")
	}
	if c.MaxLot > 0 && c.exceeds(made-c.MaxLot, c.MaxLot) {
		c.reportOn(machine, "max_lot", t, made-c.MaxLot, "makes "+brief(made)+", which is %s above its maximum lot")
	}
	if c.LotMultiple == 0 {
		return
	}
	if off := math.Abs(math.Remainder(made, c.LotMultiple)); c.exceeds(off-crumb*made, c.LotMultiple) {
		c.reportOn(machine, "lot_multiple", t, off, "makes "+brief(made)+", which is %s away from a multiple of "+brief(c.LotMultiple))
	}
}
