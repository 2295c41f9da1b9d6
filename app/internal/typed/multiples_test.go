package typed

import "testing"

func TestAMultipleInATitleCanBeReadAfterANumber(t *testing.T) {
	for title, want := range map[string]float64{
		"Loss (Rs. in Lakhs)": 2e5, "Loss in lacs": 2e5, "Loss (crores)": 2e7, "Kg (thousands)": 2e3, "Rs '000": 2e3,
		"നഷ്ടം (ലക്ഷം)": 2e5, "ಹಾನಿ (ಲಕ್ಷ)": 2e5, "சேதம் (லட்சம்)": 2e5, "नुकसान (लाख)": 2e5, "Place": 2,
	} {
		amount, err := ReadAmount("2 " + MultipleIn(title))
		if err != nil || amount.Value.Or(0) != want || amount.Unit != "" {
			t.Errorf("2 under %q is %+v (%v), want %v", title, amount, err, want)
		}
	}
}
