package crops

import "herds/app/internal/words"

// labels translate the names in [Default]. Reports keep the English name, so
// that devices in different languages agree.
var labels = map[string]func(*words.Language) string{
	"paddy":      func(l *words.Language) string { return l.T("paddy") },
	"banana":     func(l *words.Language) string { return l.T("banana") },
	"coconut":    func(l *words.Language) string { return l.T("coconut") },
	"areca":      func(l *words.Language) string { return l.T("areca") },
	"tapioca":    func(l *words.Language) string { return l.T("tapioca") },
	"sugarcane":  func(l *words.Language) string { return l.T("sugarcane") },
	"maize":      func(l *words.Language) string { return l.T("maize") },
	"ragi":       func(l *words.Language) string { return l.T("ragi") },
	"wheat":      func(l *words.Language) string { return l.T("wheat") },
	"jackfruit":  func(l *words.Language) string { return l.T("jackfruit") },
	"pineapple":  func(l *words.Language) string { return l.T("pineapple") },
	"coffee":     func(l *words.Language) string { return l.T("coffee") },
	"vegetables": func(l *words.Language) string { return l.T("vegetables") },
	Other:        func(l *words.Language) string { return l.T("other") },
	"kg":         func(l *words.Language) string { return l.T("kg") },
	"quintal":    func(l *words.Language) string { return l.T("quintal") },
	"tonne":      func(l *words.Language) string { return l.T("tonne") },
	"plants":     func(l *words.Language) string { return l.T("plants") },
	"acre":       func(l *words.Language) string { return l.T("acre") },
	"cent":       func(l *words.Language) string { return l.T("cent") },
	"decimal":    func(l *words.Language) string { return l.T("decimal") },
	"guntha":     func(l *words.Language) string { return l.T("guntha") },
	"are":        func(l *words.Language) string { return l.T("are") },
	"hectare":    func(l *words.Language) string { return l.T("hectare") },
	"bigha":      func(l *words.Language) string { return l.T("bigha") },
	"rupees":     func(l *words.Language) string { return l.T("rupees") },
}

// Label is how a crop or unit is shown. A name of the user's own stays as it is.
func Label(name string) string { return LabelIn(words.InUse(), name) }

// LabelIn is [Label] in a given language.
func LabelIn(l *words.Language, name string) string {
	if label, known := labels[name]; known {
		return label(l)
	}
	return name
}

// NameOf undoes [Label].
func NameOf(label string) string {
	for name, translated := range labels {
		if translated(words.InUse()) == label {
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
