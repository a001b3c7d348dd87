package tomltext

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/internal/base/suggest"
	"github.com/relaxfix/relaxfix/internal/format/input"
)

// UnknownKey is the error for one, with the nearest that is known.
func UnknownKey(key string, known []string) error {
	return fmt.Errorf("unknown key %s%s", input.Excerpt(key), suggest.Hint(key, known))
}

// keyed returns the JSON keys of a struct and their fields, with those of an embedded struct in its place.
func keyed(target any) (keys []string, fields []reflect.StructField) {
	for _, field := range reflect.VisibleFields(reflect.TypeOf(target).Elem()) {
		if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); !field.Anonymous {
			keys, fields = append(keys, key), append(fields, field)
		}
	}
	return keys, fields
}

// KeysOf returns the JSON keys of a struct, which are also its keys in TOML.
func KeysOf(target any) []string {
	keys, _ := keyed(target)
	return keys
}

// FieldOf returns the field for one of those keys.
func FieldOf(target any, key string) reflect.Value {
	keys, fields := keyed(target)
	return reflect.ValueOf(target).Elem().FieldByIndex(fields[slices.Index(keys, key)].Index)
}

// DecodeAll sets the fields of a struct from a TOML table.
func DecodeAll(section, target any) error {
	keys, isTable := section.(map[string]any)
	if !isTable {
		return errors.New("it must be a table")
	}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		if !slices.Contains(KeysOf(target), key) {
			return UnknownKey(key, KeysOf(target))
		}
		if err := Decode(key, keys[key], target); err != nil {
			return err
		}
	}
	return nil
}

// Decode sets one field of a struct from a TOML value. A single text stands for a list of one.
func Decode(key string, value, target any) error {
	field := FieldOf(target, key)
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
