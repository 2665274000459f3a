package settings_test

import (
	"reflect"
	"testing"

	"otif/internal/settings"
)

// fill gives every field, element and key a value that is not its zero.
func fill(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			fill(v.Field(i))
		}
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(v.Elem())
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		fill(v.Index(0))
	case reflect.Map:
		key, value := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		fill(key)
		fill(value)
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(key, value)
	case reflect.String:
		v.SetString("x")
	case reflect.Bool:
		v.SetBool(true)
	default:
		v.Set(reflect.ValueOf(1).Convert(v.Type()))
	}
}

// A new option needs a field of the same name in reading.go.
func TestEveryReadingOptionIsStored(t *testing.T) {
	var s settings.Settings
	fill(reflect.ValueOf(&s.Read).Elem())
	s.Read.UsePrizes, s.Read.Near = false, 0 // they follow from the other settings
	text, err := s.Encode()
	if err != nil {
		t.Fatal(err)
	}
	again, err := settings.Decode(text)
	if err != nil || !reflect.DeepEqual(again.Read, s.Read) {
		t.Errorf("stored\n%+v\nand read back\n%+v, %v", s.Read, again.Read, err)
	}
}
