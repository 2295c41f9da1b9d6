package crops

import (
	"math"
	"testing"
)

func TestEstimates(t *testing.T) {
	const unknown = -1
	scales := Default().WithCrop("tea", Crop{Name: "tea", KgPerAcre: 800}).Scales()
	for _, c := range []struct {
		quantity   float64
		unit, crop string
		kg         float64
	}{
		{180, "kg", "no such crop", 180},
		{180, "", "", 180},
		{2, "Quintals", "", 200},
		{34, "plants", "Bananas", 408},
		{50, "cents", "rice", 600},
		{20, "guntha", "paddy", 600},
		{1, "Ha.", "paddy", 2965.265},
		{100, "ares", "paddy", 2965.265},
		{2300, "₹", "paddy", 100},
		{1, "acre", "no such crop", 2000},
		{0, "cartload", "paddy", 0},
		{3, "cartload", "paddy", unknown},
		{3, "%", "paddy", unknown},
		{3, "rupees", "tea", unknown},
	} {
		if got := scales.Kg(c.quantity, c.unit, c.crop).Or(unknown); got != c.kg {
			t.Errorf("%v %s of %s weigh %v kg, want %v", c.quantity, c.unit, c.crop, got, c.kg)
		}
	}
}

func TestCheck(t *testing.T) {
	if err := Default().Check(); err != nil {
		t.Fatal(err)
	}
	for fault, table := range map[string]Table{
		"a name twice":      Default().WithCrop("Rice", Crop{Name: "Rice"}),
		"no name":           Default().WithCrop("paddy", Crop{Name: " "}),
		"a negative yield":  Default().WithCrop("tea", Crop{Name: "tea", KgPerAcre: -1}),
		"a yield of NaN":    Default().WithCrop("tea", Crop{Name: "tea", KgPerAcre: math.NaN()}),
		"a unit of no size": Default().WithUnit("bag", Unit{Name: "bag", Measure: Kg}),
		"an odd measure":    Default().WithUnit("bag", Unit{Name: "bag", Measure: "litres", Size: 1}),
	} {
		if table.Check() == nil {
			t.Errorf("a table with %s passes", fault)
		}
	}
}
