package instancefile

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// blockWidth is how many items share a line of demand in Trigeiro's own files.
const blockWidth = 15

// mostNumbers is how many the largest instance has.
const mostNumbers = instance.MaxCells + 4*instance.MaxItems + 4

// nameMark puts the name of an instance in the trailer, which other readers skip.
const nameMark = "\ninstance name: "

// A trigeiroReader goes line by line and insists on the count of numbers in each. Taken as one
// stream of numbers, a file of more than 15 items would silently give another instance.
type trigeiroReader struct {
	file       string
	text, rest string // the current line, and those after it
	line       int
	commas     bool // whether commas separate the numbers
	notation   *input.Notation
	fields     []string // of the current line; empty at the end of the file
	values     []float64
}

func readTrigeiro(file, text string, options input.Options) (*instance.Instance, error) {
	r := &trigeiroReader{file: file, rest: text, notation: input.NewNotation(options, true)}
	r.advance()
	for len(r.fields) > 0 && !r.startsWithNumber() {
		r.advance() // past a title
	}
	if len(r.fields) == 0 {
		return nil, input.Errorf(file, "this is not JSON, a workbook or Trigeiro's layout, nor an LP or MPS model; for CSV tables, give the folder that holds them")
	}
	if strings.Contains(r.fields[0], ",") {
		r.commas = true
		r.split()
	}
	survey, left := *r, mostNumbers
	for survey.fields = slices.Clone(r.fields); survey.startsWithNumber() && !r.notation.Settled() && left > 0; survey.advance() {
		left -= len(survey.fields)
		for _, field := range survey.fields {
			r.notation.Observe(field)
		}
	}
	in, err := r.readHead()
	if err != nil {
		return nil, err
	}
	if err := r.readDemand(in); err != nil {
		return nil, err
	}
	if r.startsWithNumber() && !slices.ContainsFunc(r.fields, func(field string) bool { return strings.ContainsFunc(field, unicode.IsLetter) }) {
		return nil, r.errorf("more numbers follow the demand of %s in %s; check the counts on the first line",
			number.Count(len(in.Items), "item"), number.Count(in.Periods(), "period"))
	}
	if _, quoted, named := strings.Cut(text, nameMark); named {
		in.Name, _ = strconv.Unquote(strings.TrimSpace(quoted)) // any other trailer leaves it empty
	}
	return in, nil
}

func (r *trigeiroReader) readHead() (*instance.Instance, error) {
	header := r.line
	counts, err := r.take(2, "items and periods")
	if err != nil {
		return nil, err
	}
	if counts[0] != math.Trunc(counts[0]) || counts[1] != math.Trunc(counts[1]) {
		return nil, input.Errorf(input.Line(r.file, header), "the counts of items and periods must be whole numbers")
	}
	items, periods := int(counts[0]), int(counts[1])
	if err := instance.CheckSize(items, periods); err != nil {
		return nil, input.At(input.Line(r.file, header), err)
	}
	capacityLine := r.line
	capacity, err := r.take(1, "the capacity")
	if err == nil && len(r.fields) == 1 { // that was Trigeiro's lone 1, which the second layout lacks
		if capacity[0] != 1 {
			return nil, input.Errorf(input.Line(r.file, capacityLine), "expected a lone 1 before the capacity, found %v", capacity[0])
		}
		capacity, err = r.take(1, "the capacity")
	} else if err == nil && capacity[0] == 1 {
		err = r.errorf("expected the capacity after the lone 1")
	}
	if err != nil {
		return nil, err
	}
	in := &instance.Instance{Capacity: slices.Repeat(capacity, periods)}
	// Each demand takes two bytes at least, so a short file cannot make the reader allocate much.
	plausible := 2*items*periods <= len(r.rest)+2*periods
	for i := range items {
		values, err := r.take(4, fmt.Sprintf("unit time, holding cost, setup time and setup cost of item %d", i+1))
		if err != nil {
			return nil, err
		}
		item := instance.Item{Name: strconv.Itoa(i + 1), UnitTime: values[0], SetupTime: values[2]}
		if plausible {
			item.HoldingCost, item.SetupCost = slices.Repeat(values[1:2], periods), slices.Repeat(values[3:4], periods)
			item.ProductionCost, item.Orders = make([]float64, periods), make([]instance.Order, 0, periods)
		}
		in.Items = append(in.Items, item)
	}
	return in, nil
}

func (r *trigeiroReader) readDemand(in *instance.Instance) error {
	width := blockWidth
	if len(r.fields) > blockWidth {
		width = len(in.Items) // the second layout does not wrap
	}
	for first := 0; first < len(in.Items); first += width {
		block := in.Items[first:min(first+width, len(in.Items))]
		for due := 1; due <= in.Periods(); due++ {
			values, err := r.take(len(block), fmt.Sprintf("the demand of items %d to %d in period %d", first+1, first+len(block), due))
			if err != nil {
				return err
			}
			for k, quantity := range values {
				if quantity > 0 {
					block[k].Orders = append(block[k].Orders, instance.Order{Release: 1, Due: due, Quantity: quantity})
				}
			}
		}
	}
	return nil
}

// advance moves to the next line that has anything on it.
func (r *trigeiroReader) advance() {
	r.fields = r.fields[:0]
	for len(r.fields) == 0 && r.rest != "" {
		r.text, r.rest, _ = strings.Cut(r.rest, "\n")
		r.line++
		r.split()
	}
}

// split stops just beyond the longest line that an instance can have.
func (r *trigeiroReader) split() {
	r.fields = r.fields[:0]
	for field := range strings.FieldsFuncSeq(r.text, func(c rune) bool {
		return c <= ' ' || c == ';' || c == '"' || c == ',' && r.commas || c > unicode.MaxASCII && unicode.IsSpace(c)
	}) {
		if r.fields = append(r.fields, field); len(r.fields) > instance.MaxItems {
			return
		}
	}
}

func (r *trigeiroReader) startsWithNumber() bool {
	return len(r.fields) > 0 && strings.ContainsAny(r.fields[0][:1], "0123456789+-.") && strings.ContainsAny(r.fields[0], "0123456789")
}

// take returns the numbers of the current line, valid until the next call, and advances.
func (r *trigeiroReader) take(count int, what string) ([]float64, error) {
	if len(r.fields) == 0 {
		return nil, r.errorf("the file ends before %s", what)
	}
	if len(r.fields) > instance.MaxItems {
		return nil, r.errorf("expected %s (%s), found more than %d", number.Count(count, "number"), what, instance.MaxItems)
	}
	r.values = r.values[:0]
	for _, field := range r.fields {
		value, err := r.notation.Parse(field)
		if err == nil {
			err = instance.CheckNumber(value)
		}
		if err != nil {
			return nil, r.errorf("%s: %w", what, err)
		}
		r.values = append(r.values, value)
	}
	if len(r.values) != count {
		return nil, r.errorf("expected %s (%s), found %d", number.Count(count, "number"), what, len(r.values))
	}
	r.advance()
	return r.values, nil
}

func (r *trigeiroReader) errorf(format string, arguments ...any) error {
	return input.Errorf(input.Line(r.file, r.line), format, arguments...)
}

// writeTrigeiro writes what the layout can hold; Write refuses an instance that has more.
func writeTrigeiro(w io.Writer, in *instance.Instance) error {
	if in.HasPlantRules() {
		return errors.New("not written, because this format would lose the rules of the plant; use .json, .xlsx or a folder of CSV files")
	}
	text := fmt.Appendf(nil, "%d %d\n1\n%s\n", len(in.Items), in.Periods(), number.Exact(in.Capacity[0]))
	line := func(values ...float64) {
		for _, value := range values {
			text = append(strconv.AppendFloat(text, value, 'f', -1, 64), ' ')
		}
		text[len(text)-1] = '\n'
	}
	for _, item := range in.Items {
		line(item.UnitTime, item.HoldingCost[0], item.SetupTime, item.SetupCost[0])
	}
	for block := range slices.Chunk(in.Items, blockWidth) {
		demand := make([][]float64, in.Periods())
		for k := range block {
			for t, due := range block[k].Demand() {
				demand[t] = append(demand[t], due)
			}
		}
		for _, values := range demand {
			line(values...)
		}
	}
	text = fmt.Appendf(text, "%s%q\n", nameMark, in.Name)
	_, err := w.Write(text)
	return err
}
