package words

import (
	"strings"
	"unicode/utf16"
)

// SMS has a small alphabet of its own, GSM 03.38, in which a few signs take two places.
const (
	smsLetters = "\n\r !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz" +
		"£¥¤§¡¿ÄÅÆÇÉÑÖØÜßàäåæèéìñòöøùüΓΔΘΛΞΠΣΦΨΩ"
	smsWideSigns = "\f[\\]^{|}~€"
)

// SMSParts counts the messages that a text takes. One holds 160 letters of the SMS alphabet,
// but only 70 if there is any other, as in an Indian script. The parts of a longer text hold
// a little less, since each says where it belongs.
func SMSParts(text string) int {
	var length int
	for _, letter := range text {
		switch {
		case strings.ContainsRune(smsLetters, letter):
			length++
		case strings.ContainsRune(smsWideSigns, letter):
			length += 2
		default:
			return partsOf(len(utf16.Encode([]rune(text))), 70, 67)
		}
	}
	return partsOf(length, 160, 153)
}

func partsOf(length, alone, asPart int) int {
	if length <= alone {
		return min(length, 1)
	}
	return (length + asPart - 1) / asPart
}

// SMSCost says in a sentence how many parts a text takes.
func SMSCost(text string) string {
	return N(SMSParts(text), "As an SMS, this takes {n} part.", "As an SMS, this takes {n} parts.")
}
