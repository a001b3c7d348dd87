package tables

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/internal/dev/testkit"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/mapping"
	"github.com/relaxfix/relaxfix/internal/format/sheet"
)

func mapped(t *testing.T, text string) input.Options {
	t.Helper()
	path := filepath.Join(t.TempDir(), "m.toml")
	testkit.Check(os.WriteFile(path, []byte(text), 0o600))
	return input.Options{Mapping: path}
}

func TestKnownItemsDecideWhichWayAGridRuns(t *testing.T) {
	const costs = "items: item,setup_cost,holding_cost|"
	hold(t, input.Options{},
		costs+"Product X,9,1|Product Y,8,2\n"+someCapacity+"demand: Week,Product X,Product Y|14,5,0|15,0,7|16,6,0",
		"14 15 16; [40 41 42]; Product X 9 1 1:5 3:6; Product Y 8 2 2:7",
		costs+"P1,9,1|P2,8,2\n"+someCapacity+"demand: Week,14,15,16|P1,5,0,6|P2,0,7,0",
		"14 15 16; [40 41 42]; P1 9 1 1:5 3:6; P2 8 2 2:7",
		costs+"P1,9,1|P2,8,2\n"+someCapacity+"demand: Week,P1,P2|14,5,0|15,0,7|16,6,0",
		"14 15 16; [40 41 42]; P1 9 1 1:5 3:6; P2 8 2 2:7",
		costs+"14,9,1|15,8,2|16,1,1\n"+someCapacity+"demand: item,14,15,16|14,5,0,6|15,0,7,0|16,0,0,0",
		"14 15 16; [40 41 42]; 14 9 1 1:5 3:6; 15 8 2 2:7; 16 1 1",
		someItems+someCapacity+someOrders+"bom: item,A,B|A,0,4|B,-,0", "...; A 9 1 [{B 4}] 1:5 3:6; B 8 2 2:7",
		someItems+someCapacity+someOrders+"bom: item,A,C|A,0,4", `error: bom.csv:1: column 3: unknown item "C"...`,
	)
}

func TestAStatedShapeIsFinal(t *testing.T) {
	const others = "[tables]\nitems = 'items'\n"
	hold(t, mapped(t, others+"demand = { as = 'orders', layout = 'periods across' }"),
		someItems+"demand: Plan|Week,Spring,Summer,Total|A,5,6,11|B,0,7,7",
		"Spring Summer; []; A 9 1 1:5 2:6; B 8 2 2:7 ! ... ! ...",
		someItems+"demand: item,14,15,min lot|A,5,6,1|B,0,7,1", "error: demand.csv:1: column 4: ...",
		someItems+"demand: item,14,15,extra|A,5,6,1|B,0,7,1", `error: ...does not say what "extra" is...`,
		someItems+"demand: Week,A,B|14,20,0|15,0,7",
		`error: demand.csv: ...another shape...demand = { as = "orders", layout = "periods down" }`,
		someItems+"demand: x,14,15|20,5,6|21,0,7",
		"error: demand.csv:2: column 1: there are numbers or periods where...",
	)
	hold(t, mapped(t, others+`demand = { as = "orders", range = "B2:D3", layout = "periods down" }
[columns.demand]
Spare = "ignore"`),
		someItems+"demand: note|,Week,A,B|,14,5,7|,15,9,9",
		"14; []; A 9 1 1:5; B 8 2 1:7 ! ...in no range...beside B4 ! ...",
		someItems+"demand: note", "error: ...[tables] demand: demand.csv, range B2:D3 is empty...",
	)
	hold(t, mapped(t, others+`demand = { as = "orders", range = "A1:C", layout = "list" }
[columns.demand]
"How many" = "quantity"`),
		someItems+"demand: item,due,HOW\u00a0MANY|A,14,5|B,14,7", "14; []; A 9 1 1:5; B 8 2 1:7 ! ... ! ...",
		someItems+"demand: Spring plan|item,due,how many|A,14,5",
		`error: ...If the table has moved...range = "A1:C"...`,
	)
	hold(t, mapped(t, others+`demand = { as = "orders", range = "4:B" }`), someItems, `error: ..."4:B" is no range...`)
	hold(t, mapped(t, others+`demand = { as = "orders", layout = "matrx" }`), someItems, `error: ...mean "matrix"?`)
}

func TestADraftStatesTwoRowsOfHeadingsAndLabelledRows(t *testing.T) {
	const files = "items: item,Setup,Holding|,cost,cost|A,9,1|B,8,2\n" +
		"demand: item,14,15,16|A,5,,6|capacity,40,41,42|B,,7,"
	const taken = `{ as = "capacity", layout = "periods across", only = ["capacity"] }`
	hold(t, edited(t, files, input.Options{}, "heading_rows = 2", "heading_rows = 2", taken, taken), files, usual)
	hold(t, edited(t, files, input.Options{}, `as = "capacity"`, `as = "ignore"`),
		files, "14 15 16; []; A 9 1 1:5 3:6; B 8 2 2:7 ! ...")
	hold(t, edited(t, files, input.Options{}, `only = ["capacity"]`, `only = ["hours"]`),
		files, `error: ...[tables] "demand #2": demand.csv has no row ["hours"]`)
	hold(t, input.Options{Ignore: []string{"capacity"}}, files, "14 15 16; []; A 9 1 1:5 3:6; B 8 2 2:7 ! ...")
}

func TestASettingAboveAnyTableIsRead(t *testing.T) {
	const withLots = "14 15 16; [40 41 42]; A 9 1 least=2 1:5 3:6; B 8 2 least=2 2:7"
	hold(t, input.Options{},
		someItems+"demand: min lot,2||week,A,B,capacity|14,5,0,40|15,0,7,41|16,6,0,42", withLots+" ! ...",
		someItems+someCapacity+"demand: Min lot: 2|,item,14,15,16|,A,5,,6|,B,,7,", withLots+" ! ...",
		someItems+someCapacity+someOrders[:len(someOrders)-1]+"||about|setting,value,unit|min lot,2,pcs",
		withLots+" ! ...",
	)
}

func TestAMappingJoinsNamesAddsListsAndRounds(t *testing.T) {
	hold(t, mapped(t, `[tables]
made = "items"
bought = "items"
demand = { as = "orders", layout = "periods across" }
[columns.made]
"Lead time (days)" = { as = "lead_time", unit = "day", round = "up" }
[columns.demand]
Family = "item"
Size = "item"`),
		"made: item,setup_cost,holding_cost,LEAD TIME (DAYS),initial_stock|Mug S,9,1,3,5\n"+
			"bought: item,setup_cost,holding_cost|Mug L,8,2\ndemand: Family,Size,W1,W2|Mug,S,5,6|Mug,L,0,7",
		"W1 W2; []; Mug S 9 1 stock=5 lead=1 1:5 2:6; Mug L 8 2 2:7 ! ...",
		"made: item,setup_cost,holding_cost,lead time (days)|Mug S,9,1,6\n"+
			"bought: item,setup_cost,holding_cost|Mug L,8,2\ndemand: Family,Size,W1,W2|Mug,S,5,6|Mug,L,0,7",
		"error: ...nothing says how days convert to weeks...",
	)
}

func TestAFlagConvertsUnitsAsAMappingDoes(t *testing.T) {
	hold(t, input.Options{Columns: []string{"unit_time=Takt A (min)"}},
		"items: item,setup_cost,holding_cost,Takt A (min)|A,9,1,30|B,8,2,60\n"+someOrders+
			"capacity: week,capacity (h)|14,40|15,41|16,42", "...; A 9 1 time=0.5 1:5 3:6; B 8 2 2:7")
}

// A canvas is a sheet that tables are put on, each below or beside the one before.
type canvas struct {
	cells     map[[2]int]string
	row, left int
}

func (c *canvas) put(random *rand.Rand, table [][]string) sheet.Range {
	top, left := c.row+1+random.IntN(3), c.left+1+random.IntN(3)
	c.cells[[2]int{top, left}] = []string{"Capacity", "checked on Monday", "Demand"}[random.IntN(3)]
	area := sheet.Range{Left: left, Top: top + 1, Right: left + len(table[0]) - 1, Bottom: top + len(table)}
	for n, row := range table {
		for k, text := range row {
			c.cells[[2]int{area.Top + n, left + k}] = text
		}
	}
	if random.IntN(2) == 0 {
		c.row = area.Bottom
	} else {
		c.left, area.Bottom = area.Right, sheet.OpenEnd
	}
	return area
}

func (c *canvas) String() string {
	const side = 150
	rows := make([]string, side)
	for n := range rows {
		row := make([]string, side)
		for k := range row {
			row[k] = c.cells[[2]int{n + 1, k + 1}]
		}
		rows[n] = strings.Join(row, ",")
	}
	return "all: " + strings.Join(rows, "|")
}

func turn(table [][]string) (turned [][]string) {
	for k := range table[0] {
		turned = append(turned, nil)
		for _, row := range table {
			turned[k] = append(turned[k], row[k])
		}
	}
	return turned
}

type way struct {
	Layout       string
	IsTransposed bool
}

// inLayouts returns a list of three columns in each way that it can be written, given the headings of its grid.
func inLayouts(list [][]string, across []string, isMatrix bool) map[way][][]string {
	grid := [][]string{append([]string{""}, across...)}
	for _, row := range list[1:] {
		if grid[len(grid)-1][0] != row[0] {
			grid = append(grid, append([]string{row[0]}, make([]string, len(across))...))
		}
		grid[len(grid)-1][1+slices.Index(across, row[1])] = row[2]
	}
	upright, turned := way{Layout: mapping.PeriodsAcross}, way{Layout: mapping.PeriodsDown}
	if isMatrix {
		upright = way{Layout: mapping.Matrix}
		turned = way{Layout: mapping.Matrix, IsTransposed: true}
	}
	return map[way][][]string{
		{Layout: mapping.List}: list, {Layout: mapping.ListAcross}: turn(list), upright: grid, turned: turn(grid),
	}
}

func TestEveryLayoutAtAnyPlaceReadsTheSame(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 1))
		names := [][]string{{"P1", "P2", "P3"}, {"1", "2", "3"}, {"Product A", "May", "Week"}}[random.IntN(3)]
		periods := [][]string{{"1", "2", "3"}, {"W51", "W52"}, {"Early", "Late"}, {"P1", "P2"}}[random.IntN(4)]
		machines, amount := []string{"M1", "M2"}, func() string { return strconv.Itoa(1 + random.IntN(30)) }
		pairs := func(headings string, rows, columns []string) [][]string {
			list := [][]string{strings.Fields(headings)}
			for _, row := range rows {
				for _, column := range columns {
					list = append(list, []string{row, column, amount()})
				}
			}
			return list
		}
		items := [][]string{{item, setupCost, holdingCost}}
		for _, name := range names {
			items = append(items, []string{name, amount(), amount()})
		}
		ways := map[string]map[way][][]string{
			itemsKind:      {{Layout: mapping.List}: items, {Layout: mapping.ListAcross}: turn(items)},
			ordersKind:     inLayouts(pairs("item period quantity", names, periods), periods, false),
			capacityKind:   inLayouts(pairs("machine period capacity", machines, periods), periods, false),
			routesKind:     inLayouts(pairs("item machine unit_time", names, machines), machines, true),
			componentsKind: inLayouts(pairs("item component quantity", names[:1], names[1:]), names[1:], true),
		}
		plain, text, all := "", "[tables]\n", &canvas{cells: map[[2]int]string{}}
		for _, kind := range []string{ordersKind, itemsKind, routesKind, capacityKind, componentsKind} {
			var rows []string
			for _, row := range ways[kind][way{Layout: mapping.List}] {
				rows = append(rows, strings.Join(row, ","))
			}
			plain += kind + ": " + strings.Join(rows, "|") + "\n"
			shapes := slices.SortedFunc(maps.Keys(ways[kind]), func(a, b way) int {
				return strings.Compare(fmt.Sprint(a), fmt.Sprint(b))
			})
			chosen := shapes[random.IntN(len(shapes))]
			shape := mapping.Table{As: kind, Sheet: "all", Layout: chosen.Layout, IsTransposed: chosen.IsTransposed}
			shape.Range = all.put(random, ways[kind][chosen]).String()
			text += fmt.Sprintln(kind, "=", shape.Entry())
		}
		want := brief(testkit.Must(Read("all", sources(plain), input.Options{})))
		if in, err := Read("all", sources(all.String()), mapped(t, text)); err != nil || brief(in) != want {
			t.Fatalf("seed %d: %v\n%s\n%swant %s", seed, err, text, plain, want)
		}
	}
}
