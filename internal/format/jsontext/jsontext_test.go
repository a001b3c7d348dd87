package jsontext

import (
	"slices"
	"strings"
	"testing"
)

func readItem(text string) (name string, demand []float64, err error) {
	c, err := Open("a.json", text)
	if err != nil {
		return "", nil, err
	}
	fields, err := c.Object("the item", []string{"name", "demand", "notes"}, true)
	if err == nil {
		err = fields.Require("the item", "name", "demand")
	}
	if err == nil {
		name, err = fields.Get("name").String("the name")
	}
	if err != nil {
		return "", nil, err
	}
	list := fields.Get("demand")
	err = list.List("the demand", func(int) error {
		value, err := list.Number("a demand")
		demand = append(demand, value)
		return err
	})
	return name, demand, err
}

func TestBracketsAndQuotesWithinTextsAreText(t *testing.T) {
	name, demand, err := readItem(`{"notes": [{"a": "]}\""}], "demand": [1, -2.5e1], "name": "\u00e9\"["}`)
	if err != nil || name != `é"[` || !slices.Equal(demand, []float64{1, -25}) {
		t.Errorf("got %q, %v, %v", name, demand, err)
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"{\"name\": \"a\",\n\"name\": \"b\"}":      `a.json:2: the item has the key "name" twice`,
		`{"Name": "a"}`:                            `did you mean "name"`,
		`{"name": "a"}`:                            `lacks the key "demand"`,
		"{\"name\": \"a\", \"demand\": [\n\"1\"]}": `a.json:2: a demand must be a number, not the text "1"`,
		`{"name": "a", "demand": [1e999]}`:         "not a finite number",
		"{\n\n,}":                                  "a.json:3: this is not valid JSON",
	} {
		if _, _, err := readItem(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
