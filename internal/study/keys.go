package study

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/suggest"
	"github.com/relaxfix/relaxfix/internal/format/input"
)

var flagName = regexp.MustCompile(`--[a-z-]+`)

func keyForFlag(flag string) string { return strings.ReplaceAll(flag[2:], "-", "_") }

func unknownKey(key string, known []string) error {
	return fmt.Errorf("unknown key %s%s", input.Excerpt(key), suggest.Hint(key, known))
}

// keysOf returns the JSON keys of a struct, which are also its keys in a study.
func keysOf(target any) []string {
	var keys []string
	for field := range reflect.TypeOf(target).Elem().Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		keys = append(keys, key)
	}
	return keys
}

func decodeAll(section, target any) error {
	keys, isTable := section.(map[string]any)
	if !isTable {
		return errors.New("it must be a table")
	}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		if !slices.Contains(keysOf(target), key) {
			return unknownKey(key, keysOf(target))
		}
		if err := decode(key, keys[key], target); err != nil {
			return err
		}
	}
	return nil
}

// decode sets one field of a struct from a TOML value. A single text stands for a list of one.
func decode(key string, value, target any) error {
	field := reflect.ValueOf(target).Elem().Field(slices.Index(keysOf(target), key))
	if text, isText := value.(string); isText && field.Kind() == reflect.Slice {
		value = []string{text}
	} else if whole, isWhole := value.(int64); isWhole && field.Kind() == reflect.String {
		value = fmt.Sprint(whole)
	}
	field.SetZero() // or the copies of a config would share a pointer or a list
	text, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(text, field.Addr().Interface())
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		wanted := map[reflect.Kind]string{reflect.Int: "a whole number", reflect.Float64: "a number", reflect.Bool: "true or false"}[mismatch.Type.Kind()]
		if wanted == "" {
			wanted = "text in quotes"
		}
		return fmt.Errorf("%s must be %s, not %s", key, wanted, text)
	} else if err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	return nil
}
