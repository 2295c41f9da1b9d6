package report

import (
	"slices"
	"strings"

	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// Label is what one of the details is called on a screen or on paper.
func Label(field typed.Field) string { return LabelIn(words.InUse(), field) }

// LabelIn is [Label] in any language.
func LabelIn(l *words.Language, field typed.Field) string {
	switch field {
	case typed.BullsField:
		return l.T("Bulls")
	case typed.CowsField:
		return l.T("Cows")
	case typed.CalvesField:
		return l.T("Calves")
	case typed.SignsField:
		return l.T("Signs only")
	case typed.HeadingField:
		return l.T("Heading")
	case typed.AnimalField:
		return l.T("Known animal")
	case typed.HousesField:
		return l.T("Houses damaged")
	case typed.InjuredField:
		return l.T("People injured")
	case typed.KilledField:
		return l.T("People killed")
	case typed.OtherCropsField:
		return l.T("Other crops")
	case typed.CropDamageField:
		return l.T("Crop damage")
	}
	return string(field)
}

// HeadingName spells out one of [typed.Headings]. It is empty for any other text.
func HeadingName(heading string) string { return HeadingNameIn(words.InUse(), heading) }

// HeadingNameIn is [HeadingName] in any language.
func HeadingNameIn(l *words.Language, heading string) string {
	at := slices.Index(typed.Headings(), heading)
	if at < 0 {
		return ""
	}
	return naming.CompassIn(l, at)
}

// Summary sums up the harm, the elephants and the damage in a phrase, which may be empty.
// The harm comes first, since a list may cut the phrase short.
func (r *Report) Summary() string { return r.SummaryIn(words.InUse()) }

// SummaryIn is [Report.Summary] in any language.
func (r *Report) SummaryIn(l *words.Language) string {
	return listed(r.HarmIn(l), r.AnimalsIn(l), r.DamageIn(l))
}

// Harm tells of the people killed or injured, and the houses damaged. It is empty if there were none.
func (r *Report) Harm() string { return r.HarmIn(words.InUse()) }

// HarmIn is [Report.Harm] in any language.
func (r *Report) HarmIn(l *words.Language) string {
	d := r.Details()
	houses := d.Houses.Or(0)
	return listed(CasualtiesTextIn(l, d.Injured.Or(0), d.Killed.Or(0)), ifAny(houses, l.N(houses, "{n} house damaged", "{n} houses damaged")))
}

// CasualtiesText tells of the people killed and injured. It is empty if there were none.
func CasualtiesText(injured, killed int) string {
	return CasualtiesTextIn(words.InUse(), injured, killed)
}

// CasualtiesTextIn is [CasualtiesText] in any language.
func CasualtiesTextIn(l *words.Language, injured, killed int) string {
	return listed(
		ifAny(killed, l.N(killed, "{n} person killed", "{n} people killed")),
		ifAny(injured, l.N(injured, "{n} person injured", "{n} people injured")),
	)
}

// Animals tells how many elephants there were, of what kinds, which, and where they went.
func (r *Report) Animals() string { return r.AnimalsIn(words.InUse()) }

// AnimalsIn is [Report.Animals] in any language.
func (r *Report) AnimalsIn(l *words.Language) string {
	total := r.Elephants.Text(func(n int) string { return l.N(n, "{n} elephant", "{n} elephants") })
	if !r.HasDetails() {
		return total
	}
	d := r.Details()
	herd := herdText(l, d)
	if total != "" && herd != "" {
		total += " (" + herd + ")"
	} else {
		total += herd
	}
	phrases := []string{total, d.Animal}
	if d.Signs {
		phrases = append(phrases, l.T("signs only"))
	}
	if d.Heading != "" {
		phrases = append(phrases, l.T("heading {direction}", HeadingNameIn(l, d.Heading)))
	}
	return listed(phrases...)
}

func herdText(l *words.Language, d ledger.Details) string {
	bulls, cows, calves := d.Bulls.Or(0), d.Cows.Or(0), d.Calves.Or(0)
	return listed(
		ifAny(bulls, l.N(bulls, "{n} bull", "{n} bulls")),
		ifAny(cows, l.N(cows, "{n} cow", "{n} cows")),
		ifAny(calves, l.N(calves, "{n} calf", "{n} calves")),
	)
}

// Damage tells of each crop as it was written, and the weight of them all.
func (r *Report) Damage() string { return r.DamageIn(words.InUse()) }

// DamageIn is [Report.Damage] in any language.
func (r *Report) DamageIn(l *words.Language) string {
	losses := r.Losses()
	phrases := make([]string, len(losses))
	var written float64
	for i, loss := range losses {
		phrases[i] = LossTextIn(l, loss)
		written += loss.Quantity.Or(0)
	}
	damage := listed(phrases...)
	if kg, known := r.Kg.Get(); known && kg != written {
		return l.T("{damage} (about {kg} kg)", damage, words.Rounded(kg))
	}
	return damage
}

// LossText gives one crop and its quantity as they were written.
func LossText(loss ledger.Loss) string { return LossTextIn(words.InUse(), loss) }

// LossTextIn is [LossText] in any language.
func LossTextIn(l *words.Language, loss ledger.Loss) string {
	return strings.Join(strings.Fields(crops.LabelIn(l, loss.Crop)+" "+loss.Quantity.Text(words.Exact)+" "+crops.LabelIn(l, loss.Unit)), " ")
}

func ifAny(count int, phrase string) string {
	if count == 0 {
		return ""
	}
	return phrase
}

func listed(phrases ...string) string {
	return words.OneLine(strings.Join(slices.DeleteFunc(phrases, func(phrase string) bool { return phrase == "" }), ", "))
}
