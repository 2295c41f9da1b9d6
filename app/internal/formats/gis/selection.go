package gis

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"herds/app/internal/words"
)

// A Selection picks some of a file's features. The zero value picks them all.
type Selection struct {
	// Texts each add the features with that name or attribute, as [Select] finds them.
	Texts []string
	// Numbers each add one feature, counted from 1 in the file's order.
	Numbers []int
	// Where keeps only the features for which every condition holds.
	Where []Condition
}

// A Condition holds for a feature whose attribute has a value, in any case.
type Condition struct{ Key, Value string }

// ParseCondition reads KEY=VALUE.
func ParseCondition(text string) (Condition, error) {
	key, value, found := strings.Cut(text, "=")
	if !found || folded(key) == "" {
		return Condition{}, words.Error("{text} is not an attribute and its value, such as Beat=Tala", words.Quote(text))
	}
	return Condition{key, value}, nil
}

func (c Condition) String() string { return c.Key + "=" + c.Value }

// valueIn finds the attribute in any case. A feature's own name serves as the attribute "name".
func (c Condition) valueIn(f Feature) (value string, found bool) {
	if value, found := f.Attributes[c.Key]; found {
		return value, true
	}
	wanted := folded(c.Key)
	for _, key := range slices.Sorted(maps.Keys(f.Attributes)) {
		if folded(key) == wanted {
			return f.Attributes[key], true
		}
	}
	if wanted == nameKey {
		return f.Name, f.Name != ""
	}
	return "", false
}

func (c Condition) holdsFor(f Feature) bool {
	value, _ := c.valueIn(f)
	return folded(value) == folded(c.Value) || isSameDecimal(value, c.Value)
}

// isSameDecimal reports whether a stored value such as 12.000 is the number that was typed.
// Codes such as 012 and 12 stay apart.
func isSameDecimal(stored, typed string) bool {
	a, storedErr := strconv.ParseFloat(stored, 64)
	b, typedErr := strconv.ParseFloat(strings.TrimSpace(typed), 64)
	return strings.Contains(stored, ".") && storedErr == nil && typedErr == nil && a == b
}

// Picked is what a selection found.
type Picked struct {
	// Chosen marks the features.
	Chosen []bool
	Matches
}

// Pick applies the selection. It fails if any part of it matches nothing.
func (s Selection) Pick(features []Feature) (picked Picked, err error) {
	texts := slices.DeleteFunc(slices.Clone(s.Texts), func(text string) bool { return folded(text) == "" })
	picked.Chosen, err = Select(features, texts...)
	if err != nil {
		return Picked{}, err
	}
	if len(texts) == 0 && len(s.Numbers) > 0 {
		clear(picked.Chosen)
	}
	for _, number := range s.Numbers {
		if number < 1 || number > len(features) {
			return Picked{}, words.Error("there is no feature {number}: the file has {count}", words.ID(number), words.Int(len(features)))
		}
		picked.Chosen[number-1] = true
	}
	for _, condition := range s.Where {
		if err := condition.narrow(features, picked.Chosen); err != nil {
			return Picked{}, err
		}
	}
	kept := Chosen(features, picked.Chosen)
	for _, text := range texts {
		picked.addText(text, kept)
	}
	if len(s.Where) > 0 && len(texts)+len(s.Numbers) == 0 {
		picked.addConditions(s.Where, kept)
	}
	return picked, nil
}

// narrow unmarks the features for which the condition does not hold. It fails if none is left.
func (c Condition) narrow(features []Feature, chosen []bool) error {
	before := Chosen(features, chosen)
	for i, feature := range features {
		chosen[i] = chosen[i] && c.holdsFor(feature)
	}
	if slices.Contains(chosen, true) {
		return nil
	}
	keys, values := map[string]bool{}, map[string]bool{}
	for _, feature := range before {
		for key := range feature.Attributes {
			keys[key] = true
		}
		if value, found := c.valueIn(feature); found {
			values[value] = true
		}
	}
	if len(values) == 0 {
		keys[nameKey] = true
		return words.Error("no feature has the attribute {key}: there are {keys}", words.Quote(c.Key), shortList(keys))
	}
	if slices.ContainsFunc(features, c.holdsFor) {
		return words.Error("no feature has {condition} and fits the rest of the selection too", words.Quote(c.String()))
	}
	return words.Error("no feature has {condition}: its values are {values}", words.Quote(c.String()), shortList(values))
}

func shortList(texts map[string]bool) string {
	return words.Shorten(strings.Join(slices.Sorted(maps.Keys(texts)), ", "), 300)
}
