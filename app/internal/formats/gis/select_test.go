package gis

import (
	"fmt"
	"strings"
	"testing"
)

func TestSelectMarksFeaturesOrListsTheNearestNames(t *testing.T) {
	features := []Feature{
		{Name: "Tala", Attributes: map[string]string{"range": "North  Core", "no": "7"}},
		{Name: "Magdhi", Attributes: map[string]string{"range": "North Core"}},
		{Name: "Caf\u00e9 Hill"},
	}
	for texts, want := range map[string]string{
		"":                "[true true true]",
		" tALA ":          "[true false false]",
		"north core":      "[true true false]",
		"7|magdhi":        "[true true false]",
		"cafe\u0301 hill": "[false false true]",
		"Magadhi":         "“Magadhi”: the nearest names are Magdhi, Tala",
		"hill":            "the nearest names are Café Hill, ",
		"Tala|T":          "“T”: the nearest names are Tala, ",
	} {
		chosen, err := Select(features, strings.Split(texts, "|")...)
		if got := fmt.Sprint(chosen, err); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", texts, got, want)
		}
	}
}

func TestFeaturesAreNamedByTheirBestAttribute(t *testing.T) {
	for _, c := range [][3]string{
		{`{"a":"x","Name":"Tala"}`, `{"a":"y","Name":"Tala"}`, "[Tala]"},
		{`{"a":"x","BEAT_NAME":"Tala"}`, `{"a":"y","BEAT_NAME":"Kallwah"}`, "[Kallwah Tala]"},
		{`{"area":1.5,"circle":"Core","beat":"Tala"}`, `{"area":2.5,"circle":"Core","beat":"Kallwah"}`, "[Kallwah Tala]"},
		{`{"area":1.5}`, `{"area":2.5}`, "[]"},
	} {
		features, err := Read(saved(t, "map", collection(feature(c[0], line), feature(c[1], line))))
		if got := fmt.Sprint(Names(features)); got != c[2] || err != nil {
			t.Errorf("%s: got %s, %v; want %s", c[0], got, err, c[2])
		}
	}
}
