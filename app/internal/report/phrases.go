package report

import (
	"slices"
	"strings"

	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// Label is what one of the details is called on a screen or on paper.
func Label(field typed.Field) string {
	switch field {
	case typed.BullsField:
		return words.T("Bulls")
	case typed.CowsField:
		return words.T("Cows")
	case typed.CalvesField:
		return words.T("Calves")
	case typed.SignsField:
		return words.T("Signs only")
	case typed.HeadingField:
		return words.T("Heading")
	case typed.AnimalField:
		return words.T("Known animal")
	case typed.HousesField:
		return words.T("Houses damaged")
	case typed.InjuredField:
		return words.T("People injured")
	case typed.KilledField:
		return words.T("People killed")
	case typed.OtherCropsField:
		return words.T("Other crops")
	case typed.CropDamageField:
		return words.T("Crop damage")
	}
	return string(field)
}

// HeadingName spells out one of [typed.Headings]. It is empty for any other text.
func HeadingName(heading string) string {
	at := slices.Index(typed.Headings(), heading)
	if at < 0 {
		return ""
	}
	return []string{
		words.T("north"), words.T("north-east"), words.T("east"), words.T("south-east"),
		words.T("south"), words.T("south-west"), words.T("west"), words.T("north-west"),
	}[at]
}

// Summary sums up the harm, the elephants and the damage in a phrase, which may be empty.
// The harm comes first, since a list may cut the phrase short.
func (r *Report) Summary() string {
	return listed(r.Harm(), r.Animals(), r.Damage())
}

// Harm tells of the people killed or injured, and the houses damaged. It is empty if there were none.
func (r *Report) Harm() string {
	d := r.Details()
	houses := d.Houses.Or(0)
	return listed(CasualtiesText(d.Injured.Or(0), d.Killed.Or(0)), ifAny(houses, words.N(houses, "{n} house damaged", "{n} houses damaged")))
}

// CasualtiesText tells of the people killed and injured. It is empty if there were none.
func CasualtiesText(injured, killed int) string {
	return listed(
		ifAny(killed, words.N(killed, "{n} person killed", "{n} people killed")),
		ifAny(injured, words.N(injured, "{n} person injured", "{n} people injured")),
	)
}

// Animals tells how many elephants there were, of what kinds, which, and where they went.
func (r *Report) Animals() string {
	total := r.Elephants.Text(func(n int) string { return words.N(n, "{n} elephant", "{n} elephants") })
	if !r.HasDetails() {
		return total
	}
	d := r.Details()
	herd := herdText(d)
	if total != "" && herd != "" {
		total += " (" + herd + ")"
	} else {
		total += herd
	}
	phrases := []string{total, d.Animal}
	if d.Signs {
		phrases = append(phrases, words.T("signs only"))
	}
	if d.Heading != "" {
		phrases = append(phrases, words.T("heading {direction}", HeadingName(d.Heading)))
	}
	return listed(phrases...)
}

func herdText(d ledger.Details) string {
	bulls, cows, calves := d.Bulls.Or(0), d.Cows.Or(0), d.Calves.Or(0)
	return listed(
		ifAny(bulls, words.N(bulls, "{n} bull", "{n} bulls")),
		ifAny(cows, words.N(cows, "{n} cow", "{n} cows")),
		ifAny(calves, words.N(calves, "{n} calf", "{n} calves")),
	)
}

// Damage tells of each crop as it was written, and the weight of them all.
func (r *Report) Damage() string {
	losses := r.Losses()
	phrases := make([]string, len(losses))
	var written float64
	for i, loss := range losses {
		phrases[i] = LossText(loss)
		written += loss.Quantity.Or(0)
	}
	damage := listed(phrases...)
	if kg, known := r.Kg.Get(); known && kg != written {
		return words.T("{damage} (about {kg} kg)", damage, words.Rounded(kg))
	}
	return damage
}

// LossText gives one crop and its quantity as they were written.
func LossText(loss ledger.Loss) string {
	return strings.Join(strings.Fields(crops.Label(loss.Crop)+" "+loss.Quantity.Text(words.Exact)+" "+crops.Label(loss.Unit)), " ")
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
