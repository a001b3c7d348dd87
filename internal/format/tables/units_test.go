package tables

import (
	"testing"

	"github.com/relaxfix/relaxfix/internal/format/input"
)

func withHeadings(setup, holding, quantity string) string {
	return "items: item," + setup + "," + holding + "|A,9,1|B,8,2\n" + someCapacity + "orders: item,due," + quantity + "|A,14,5|A,16,6|B,15,7"
}

func withTimes(heading, a, b, capacity string) string {
	return "items: item,setup_cost,holding_cost," + heading + "|A,9,1," + a + "|B,8,2," + b + "\ncapacity: week," + capacity + "|14,40|15,41|16,42\n" + someOrders
}

func TestUnitsThatAgreeChangeNothing(t *testing.T) {
	for _, fits := range []string{
		withHeadings("setup cost (€)", "holding cost (€/unit/week)", "quantity (pcs)"), withHeadings("setup cost (k€)", "holding cost (k€)", "qty"),
		withHeadings("setup cost ($)", "weekly holding cost", "qty (kg)"), withHeadings("setup cost", "holding cost per unit per period", "qty (net)"),
		withHeadings("setup cost", "holding cost (per 1000)", "qty (1000s)") + "\nperiods: period|14|15|16", withTimes("unit time (h/unit)", "1", "1", "hours per week"),
		withTimes("minutes per unit", "1", "1", "capacity (min)"), withTimes("unit time", "1", "1", "capacity (pieces)"),
	} {
		hold(t, input.Options{}, fits, usual)
	}
}

func TestACapacityTakesTheScaleOfTheDemandInAllItsCells(t *testing.T) {
	hold(t, input.Options{},
		"items: item,setup cost,holding cost (per 1000)|A,9,1\ncapacity: week,capacity,unit|14,40,|15,41,-|16,42,\norders: item,due,qty (1000s)|A,14,5",
		"14 15 16; [40 41 42]; A 9 1 1:5...")
}

func TestStatedUnitsAreConverted(t *testing.T) {
	const timed = "14 15 16; [40 41 42]; A 9 1 time=0.5 1:5 3:6; B 8 2 time=0.25 2:7"
	hold(t, input.Options{},
		withTimes("unit time (min)", "30", "15", "capacity (Std.)"), timed,
		withTimes("seconds per unit", "30", "15", "capacity (min)"), timed,
		withTimes("unit time (h/1000 pcs)", "500", "250", "capacity"), timed,
		withTimes("unit time (min per batch of 25)", "750", "375", "hours"), timed,
		withTimes("pieces per hour", "2", "4", "capacity (h)"), timed,
		withTimes("rate (pcs/h)", "120", "240", "capacity (min)"), timed,
		withTimes("unit time", "0:30:00", "00:15:00", "capacity (h)"), timed,
		withTimes("unit time,unit", "0.5,hours", "15,minutes", "capacity (h)"), timed,
		withHeadings("setup cost", "holding cost per 100", "qty"), "...; A 9 0.01 1:5 3:6; B 8 0.02 2:7",
		withHeadings("setup cost (€)", "holding cost (cents)", "qty"), "...; A 9 0.01 1:5 3:6; B 8 0.02 2:7",
		withHeadings("setup cost", "holding cost (€/t)", "qty (kg)"), "...; A 9 0.001 1:5 3:6; B 8 0.002 2:7",
		withHeadings("setup cost", "holding cost (per 4 weeks)", "qty"), "...; A 9 0.25 1:5 3:6; B 8 0.5 2:7",
		"items: item,setup cost,annual holding cost|A,9,24\ndemand: item,Jan,Feb|A,5,6\ncapacity: capacity|40", "Jan Feb; [40 40]; A 9 2 1:5 2:6",
		"items: item,setup cost,holding cost (per kg)|A,9,1|B,8,2\ncapacity: capacity (kg)|4000\norders: item,unit,14,15|A,t,1,2|B,kg,3,4", "14 15; [4000 4000]; A 9 1000 time=1000 1:1 2:2; B 8 2 1:3 2:4",
		"items: item,unit,setup cost,holding cost,min lot (t)|A,kg,9,1,2|B,kg,8,2,\n"+someCapacity+someOrders+"bom: item,component,quantity (g)|A,B,200", "...; A 9 1 least=2000 [{B 0.2}] 1:5 3:6; B 8 2 2:7",
		someItems+someCapacity+someOrders+"bom: item,component,quantity (per batch),unit|A,B,5,kg per batch of 20", "...; A 9 1 [{B 0.25}] 1:5 3:6; B 8 2 2:7",
	)
}

func TestUnitsInDoubtStopWithTheLineThatSettlesThem(t *testing.T) {
	hold(t, input.Options{},
		withHeadings("setup cost", "holding cost (% per year)", "qty"), `error: items.csv:1: column 3: ... is a percentage...times = "COLUMN"...`,
		withHeadings("setup cost", "Lagerkosten p.a.", "qty"), `error: items.csv:2: column 3: ...under [units]: year = "52 weeks"`,
		withHeadings("setup cost", "holding cost (per month)", "qty"), `error: ...under [units]: month = "NUMBER weeks"`,
		withHeadings("setup cost", "holding cost (cents)", "qty"), `error: items.csv:1: column 2: "setup cost" states no unit...`,
		withHeadings("setup cost (USD)", "holding cost (EUR)", "qty"), "error: ...another currency...",
		withHeadings("setup cost", "holding cost", "qty ('000)"), `error: ..."holding cost" states no unit...unit = "per piece" }`,
		"items: item,setup cost,holding cost (per 1000)|A,9,1\ncapacity: week,capacity|14,40000\norders: item,due,qty (1000s)|A,14,5", `error: ..."capacity" states no unit...`,
		withTimes("setup time (min)", "15", "20", "capacity"), `error: capacity.csv:1: column 2: ...under [columns.capacity]: capacity = { as = "capacity", unit = "hours" }`,
		withTimes("setup time (min),unit time", "15,1", "20,2", "capacity (h)"), `error: ..."unit time" states no unit, and the other times have different ones...`,
		withTimes("setup time", "45", "60", "capacity (h)"), "error: ...would be longer than a period...",
		withTimes("setup time", "0:45:00", "1:00:00", "capacity"), "error: ...has durations...",
		withTimes("setup time (h)", "0:45", "1:00", "capacity"), `error: ..."0:45" is not a number`,
		withTimes("unit time (h)", "1", "1", "capacity (shifts)"), `error: ...shift = "NUMBER hours"`,
		withTimes("unit time", "1", "1", "hours per day"), `error: ...week = "NUMBER days"`,
		withTimes("cycle time", "0.25", "0.25", "capacity (pieces)"), "error: ...counts what is made and no time...",
		withTimes("min lot (pallets)", "1", "2", "capacity"), `error: ...pallet = "NUMBER pieces"...`,
		withTimes("unit time (h per batch)", "1", "2", "capacity"), `error: ...per = "COLUMN" }`,
		withTimes("production cost (€/h)", "1", "2", "capacity"), "error: ...is a rate for time...",
		withTimes("pieces per hour", "2", "0", "capacity"), "error: ...a speed of 0...",
		"items: item,setup cost,holding cost (per kg),initial stock|A,9,1,4\n"+someCapacity+"orders: item,due,quantity (t)|A,14,5", `error: ..."initial stock" states no unit, and item "A" is counted in more than one...`,
		someItems+someCapacity+"orders: item,due,quantity,unit|A,14,5,pcs|A,16,6,pallets", `error: ...`,
	)
}
