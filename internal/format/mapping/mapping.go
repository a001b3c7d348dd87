// Package mapping reads and writes the file in which a user says what the tables of a workbook mean.
package mapping

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/base/suggest"
	"github.com/relaxfix/relaxfix/internal/format/input"
	"github.com/relaxfix/relaxfix/internal/format/tomltext"
	"github.com/relaxfix/relaxfix/internal/format/units"
	"github.com/relaxfix/relaxfix/internal/format/vocabulary"
)

// Format is that of the file.
const Format = "relaxfix-mapping/1"

// What a table or a column may be, beside a meaning.
const (
	Ignore = "ignore"
	Open   = "?" // left for the user to settle
)

// A Mapping has its tables and columns by their keys, as a draft lists them.
type Mapping struct {
	Name, Text string
	Tables     map[string]Table
	Columns    map[string]map[string]Column
	Rows       map[string]Rows
	Values     map[string]Value
	Units      units.System
}

// A Column says what one is.
type Column struct {
	As       string   `json:"as"`
	Unit     string   `json:"unit"`
	Factor   *float64 `json:"factor"`
	Times    string   `json:"times"` // another column
	Per      string   `json:"per"`   // likewise
	Empty    *float64 `json:"empty"`
	Zero     string   `json:"zero"`    // "empty" if that is what a 0 means
	Combine  string   `json:"combine"` // "sum" or "larger", with the table's other quantity
	Round    string   `json:"round"`   // "up", "down" or "nearest", once it is converted
	IsPeriod bool     `json:"period"`  // its heading is one
	IsSure   bool     `json:"sure"`    // it means just what it says
}

// Rows are those to keep and those to drop, by the texts in some columns.
type Rows struct {
	Keep map[string]Texts `json:"keep"`
	Drop map[string]Texts `json:"drop"`
}

// Texts may be written as one or as a list, and as numbers.
type Texts []string

// UnmarshalJSON implements json.Unmarshaler.
func (t *Texts) UnmarshalJSON(text []byte) error {
	var list []any
	if json.Unmarshal(text, &list) != nil {
		return t.UnmarshalJSON([]byte("[" + string(text) + "]"))
	}
	for _, value := range list {
		if amount, isNumber := value.(float64); isNumber {
			value = number.Exact(amount)
		}
		*t = append(*t, fmt.Sprint(value))
	}
	return nil
}

// Has reports whether a text is one of them, in any case. A * stands for anything.
func (t Texts) Has(text string) bool {
	return slices.ContainsFunc(t, func(pattern string) bool { return Matches(strings.ToLower(pattern), strings.ToLower(text)) })
}

// Entry returns them as a mapping has them.
func (t Texts) Entry() string {
	var quoted []string
	for _, text := range t {
		quoted = append(quoted, Quoted(text))
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// Matches reports whether a text is a pattern in which * stands for anything.
func Matches(pattern, text string) bool {
	parts := strings.Split(pattern, "*")
	rest, starts := strings.CutPrefix(text, parts[0])
	if len(parts) == 1 || !starts {
		return pattern == text
	}
	for _, part := range parts[1 : len(parts)-1] {
		if _, rest, starts = strings.Cut(rest, part); !starts {
			return false
		}
	}
	return strings.HasSuffix(rest, parts[len(parts)-1])
}

// A Value holds wherever no table has one.
type Value struct {
	Value any    `json:"value"`
	Unit  string `json:"unit"`
}

// Read returns a mapping whose words all have a meaning. Every error is an *input.Error.
func Read(path string) (*Mapping, error) {
	name, text, keys, err := tomltext.Read(path)
	if err != nil {
		return nil, err
	}
	m := &Mapping{
		Name: name, Text: text, Tables: map[string]Table{}, Columns: map[string]map[string]Column{},
		Rows: map[string]Rows{}, Values: map[string]Value{}, Units: units.Exact(),
	}
	if format, isGiven := keys["format"]; isGiven && format != Format {
		return nil, input.Errorf(name, "the format is %v, and this build reads %s; a newer relaxfix may read it", format, Format)
	}
	delete(keys, "format")
	sections := map[string]func(key string, value any) error{"tables": m.addTable, "columns": m.addColumns, "rows": m.addRows, "values": m.addValue, "units": m.addUnit}
	return m, input.At(name, each(keys, func(section string, content any) error {
		if sections[section] == nil {
			return tomltext.UnknownKey(section, slices.Sorted(maps.Keys(sections)))
		}
		return each(content, func(key string, value any) error {
			if err := sections[section](key, value); err != nil {
				return fmt.Errorf("[%s] %s: %w", section, Key(key), err)
			}
			return nil
		})
	}))
}

func each(table any, visit func(key string, value any) error) error {
	keys, isTable := table.(map[string]any)
	if !isTable {
		return fmt.Errorf("%v stands where a table of keys is expected", table)
	}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		if err := visit(key, keys[key]); err != nil {
			return err
		}
	}
	return nil
}

func oneOf(word string, meanings []string) error {
	if meanings = append(meanings, Ignore); word == Open || slices.Contains(meanings, word) {
		return nil
	}
	return fmt.Errorf("unknown meaning %s%s", input.Excerpt(word), cmp.Or(suggest.Hint(word, meanings), "; the meanings are "+strings.Join(meanings, ", ")))
}

func (m *Mapping) addColumns(table string, columns any) error {
	m.Columns[table] = map[string]Column{}
	return each(columns, func(key string, value any) (err error) {
		var c Column
		if meaning, isText := value.(string); isText {
			c.As = meaning
		} else {
			err = tomltext.DecodeAll(value, &c)
		}
		if m.Columns[table][key] = c; cmp.Or(err, c.validate()) != nil {
			return fmt.Errorf("%s: %w", Key(key), cmp.Or(err, c.validate()))
		}
		return nil
	})
}

var roundings = map[string]func(float64) float64{"up": math.Ceil, "down": math.Floor, "nearest": math.Round}

// Rounded returns a number as the column's rule has it rounded, if at all.
func (c *Column) Rounded(value float64) float64 {
	if c.Round == "" {
		return value
	}
	return roundings[c.Round](value)
}

func (c *Column) validate() error {
	switch {
	case c.Factor != nil && !(*c.Factor > 0):
		return errors.New("the factor must be above 0")
	case c.Zero != "" && c.Zero != "empty":
		return errors.New(`zero can only be "empty"`)
	case c.Combine != "" && c.Combine != "sum" && c.Combine != "larger":
		return errors.New(`combine is "sum" or "larger"`)
	case c.Round != "" && roundings[c.Round] == nil:
		return errors.New(`round is "up", "down" or "nearest"`)
	}
	return oneOf(c.As, vocabulary.Meanings())
}

func (m *Mapping) addRows(table string, filters any) error {
	var rows Rows
	err := tomltext.DecodeAll(filters, &rows)
	m.Rows[table] = rows
	return err
}

func (m *Mapping) addValue(meaning string, given any) error {
	value := Value{Value: given}
	if _, isTable := given.(map[string]any); isTable {
		if err := tomltext.DecodeAll(given, &value); err != nil {
			return err
		}
	}
	m.Values[meaning] = value
	return oneOf(meaning, vocabulary.Meanings())
}

var definition = regexp.MustCompile(`^\s*(\d+\.?\d*)?\s*(\D.*)$`)

func (m *Mapping) addUnit(key string, value any) error {
	name, parts := units.Name(key), definition.FindStringSubmatch(fmt.Sprint(value))
	if name == "" || parts == nil || units.Name(parts[2]) == "" {
		return errors.New(`a unit is defined by another, as in shift = "8 hours"`)
	}
	count, _ := strconv.ParseFloat(cmp.Or(parts[1], "1"), 64) // the pattern has only digits
	if m.Units[name] = (units.Definition{Count: count, Of: units.Name(parts[2])}); count == 0 || m.Units.Root(name).Of == "" {
		return errors.New("this defines the unit as nothing, or by itself; define the larger unit by the smaller")
	}
	return nil
}

var bareKey = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)

// Key returns a key as TOML has it.
func Key(key string) string {
	if bareKey.MatchString(key) {
		return key
	}
	return Quoted(key)
}

// Quoted returns a text as TOML has it.
func Quoted(text string) string {
	var quoted strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			quoted.WriteString(`\` + string(r))
		case unicode.IsControl(r):
			fmt.Fprintf(&quoted, `\u%04X`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	return `"` + quoted.String() + `"`
}

// Entry returns the value of a column that has a meaning and some more keys, each of them as "key = value".
func Entry(meaning string, more ...string) string {
	if len(more) == 0 {
		return Quoted(meaning)
	}
	return "{ as = " + strings.Join(append([]string{Quoted(meaning)}, more...), ", ") + " }"
}
