package typed

import (
	"regexp"
	"strings"
)

// A Loss is the damage to one crop, as text.
type Loss struct{ Crop, Quantity, Unit string }

// Losses are several crops in one text, as a flag or a cell holds them:
// "banana: 20 plants; paddy: 0.5 acre". A second colon may set the unit apart, and a
// backslash makes the character after it plain.
type Losses string

var (
	escapeLoss    = strings.NewReplacer(`\`, `\\`, `;`, `\;`, `:`, `\:`)
	numberAndUnit = regexp.MustCompile(`^([\d.]+) ([\pL\pM]+)$`)
)

// LossesOf writes losses so that [Losses.List] gives them back. It leaves out the empty ones.
func LossesOf(list ...Loss) Losses {
	var texts []string
	for _, loss := range list {
		if loss == (Loss{}) {
			continue
		}
		crop, quantity, unit := escapeLoss.Replace(loss.Crop), escapeLoss.Replace(loss.Quantity), escapeLoss.Replace(loss.Unit)
		text := crop
		if quantity != "" || unit != "" {
			text = strings.TrimSpace(crop + ": " + quantity + " " + unit)
		}
		if read := Losses(text).List(); len(read) != 1 || read[0] != loss {
			text = strings.TrimSpace(crop + ": " + quantity + ": " + unit)
		}
		texts = append(texts, text)
	}
	return Losses(strings.Join(texts, "; "))
}

// List gives each crop's part of the text.
func (l Losses) List() (list []Loss) {
	if l == "" {
		return nil
	}
	for _, text := range splitUnescaped(string(l), ';', -1) {
		if loss := lossIn(text); loss != (Loss{}) {
			list = append(list, loss)
		}
	}
	return list
}

var escapedCharacter = regexp.MustCompile(`\\(.)`)

func lossIn(text string) Loss {
	var plain [3]string
	parts := splitUnescaped(text, ':', len(plain))
	for i, part := range parts {
		plain[i] = strings.TrimSpace(escapedCharacter.ReplaceAllString(part, "$1"))
	}
	if amount := numberAndUnit.FindStringSubmatch(plain[1]); amount != nil && len(parts) == 2 {
		return Loss{plain[0], amount[1], amount[2]}
	}
	return Loss{plain[0], plain[1], plain[2]}
}

// splitUnescaped is [strings.SplitN], except that it passes over a mark that follows a backslash.
func splitUnescaped(text string, mark byte, most int) (parts []string) {
	start := 0
	for i := 0; i < len(text) && len(parts)+1 != most; i++ {
		switch text[i] {
		case '\\':
			i++
		case mark:
			parts = append(parts, text[start:i])
			start = i + 1
		}
	}
	return append(parts, text[start:])
}
