package crops

import "herds/app/internal/words"

// labels translate the names in [Default]. Reports keep the English name, so
// that devices in different languages agree.
var labels = map[string]func() string{
	"paddy":      func() string { return words.T("paddy") },
	"banana":     func() string { return words.T("banana") },
	"coconut":    func() string { return words.T("coconut") },
	"areca":      func() string { return words.T("areca") },
	"tapioca":    func() string { return words.T("tapioca") },
	"sugarcane":  func() string { return words.T("sugarcane") },
	"maize":      func() string { return words.T("maize") },
	"ragi":       func() string { return words.T("ragi") },
	"wheat":      func() string { return words.T("wheat") },
	"jackfruit":  func() string { return words.T("jackfruit") },
	"pineapple":  func() string { return words.T("pineapple") },
	"coffee":     func() string { return words.T("coffee") },
	"vegetables": func() string { return words.T("vegetables") },
	Other:        func() string { return words.T("other") },
	"kg":         func() string { return words.T("kg") },
	"quintal":    func() string { return words.T("quintal") },
	"tonne":      func() string { return words.T("tonne") },
	"plants":     func() string { return words.T("plants") },
	"acre":       func() string { return words.T("acre") },
	"cent":       func() string { return words.T("cent") },
	"decimal":    func() string { return words.T("decimal") },
	"guntha":     func() string { return words.T("guntha") },
	"are":        func() string { return words.T("are") },
	"hectare":    func() string { return words.T("hectare") },
	"bigha":      func() string { return words.T("bigha") },
	"rupees":     func() string { return words.T("rupees") },
}

// Label is how a crop or unit is shown. A name of the user's own stays as it is.
func Label(name string) string {
	if label, known := labels[name]; known {
		return label()
	}
	return name
}

// NameOf undoes [Label].
func NameOf(label string) string {
	for name, translated := range labels {
		if translated() == label {
			return name
		}
	}
	return label
}

// Labels lists the table's crops and units as they are shown.
func (t Table) Labels() (crops, units []string) {
	for _, crop := range t.Crops {
		crops = append(crops, Label(crop.Name))
	}
	for _, unit := range t.Units {
		units = append(units, Label(unit.Name))
	}
	return crops, units
}
