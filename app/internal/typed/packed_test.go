package typed

import (
	"errors"
	"reflect"
	"strings"
	"testing"
)

// It fills the form by reflection, so that it fails for a field that packing has not heard of.
func TestAPackedRowKeepsEveryField(t *testing.T) {
	row := Row{Number: 7, From: &Table{}, Fault: errors.New("torn")}
	if got := row.Pack().Unpack(); got != row {
		t.Errorf("an empty form came back as %+v", got)
	}
	form := reflect.ValueOf(&row.Form).Elem()
	for i, field := range reflect.VisibleFields(form.Type()) {
		switch value := form.FieldByIndex(field.Index); {
		case field.Anonymous:
		case value.Kind() == reflect.String:
			value.SetString(field.Name + strings.Repeat("ആന", i))
		case value.Kind() == reflect.Bool:
			value.SetBool(true)
		case value.CanInt():
			value.SetInt(1)
		default:
			t.Fatalf("the test cannot fill %s", field.Name)
		}
	}
	if got := row.Pack().Unpack(); got != row {
		t.Errorf("got %+v, want %+v", got, row)
	}
}
