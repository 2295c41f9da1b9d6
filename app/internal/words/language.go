package words

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"

	"herds/app/internal/folders"
	"herds/assets"
)

// A Language has a catalogue. The zero value is English, as the source has it.
type Language struct {
	// Tag names the catalogue's file, and Name is in the language's own script.
	Tag, Name   string
	englishName string
	texts       catalogue
	localizer   *i18n.Localizer
}

// Languages lists those that the app has, English first. None is loaded.
func Languages() []Language {
	return []Language{
		{Tag: "en", Name: "English", englishName: "English"},
		{Tag: "ml", Name: "മലയാളം", englishName: "Malayalam"},
		{Tag: "kn", Name: "ಕನ್ನಡ", englishName: "Kannada"},
		{Tag: "ta", Name: "தமிழ்", englishName: "Tamil"},
		{Tag: "hi", Name: "हिन्दी", englishName: "Hindi"},
	}
}

var inUse atomic.Pointer[Language]

// Use switches every later text to a language.
func Use(l *Language) { inUse.Store(l) }

// InUse is the language of [T], [N] and errors.
func InUse() *Language {
	if l := inUse.Load(); l != nil {
		return l
	}
	return &Languages()[0]
}

// Load reads the language with a tag such as ml or ml-IN, or a name. A user's
// corrections in the folder take the place of the built-in texts.
func Load(name string, folder folders.Device) (*Language, error) {
	name = strings.TrimSpace(name)
	tag, _, _ := strings.Cut(strings.ReplaceAll(name, "_", "-"), "-")
	all := Languages()
	at := slices.IndexFunc(all, func(l Language) bool {
		return strings.EqualFold(tag, l.Tag) || strings.EqualFold(name, l.englishName) || name == l.Name
	})
	if at < 0 {
		return nil, Error("there is no language {name}: choose en, ml, kn, ta or hi", Quote(name))
	}
	l := &all[at]
	if at == 0 {
		return l, nil
	}
	var err error
	l.texts, err = builtIn(l.Tag)
	if err != nil {
		return nil, err
	}
	if content, err := os.ReadFile(l.CorrectionsIn(folder)); err == nil && folder != "" {
		corrections, _ := l.corrections(content) // what no longer fits this version is passed over
		maps.Copy(l.texts, corrections)
	}
	return l, l.compile()
}

func (l *Language) compile() error {
	tag := language.Make(l.Tag)
	bundle := i18n.NewBundle(tag)
	for key, f := range l.texts {
		if err := bundle.AddMessages(tag, &i18n.Message{ID: key, One: f.One, Other: f.Other}); err != nil {
			return err
		}
	}
	l.localizer = i18n.NewLocalizer(bundle, l.Tag)
	return nil
}

// CorrectionsIn is the file in which a folder keeps a user's corrections.
func (l *Language) CorrectionsIn(folder folders.Device) string {
	return folder.Join("corrections-" + l.Tag + ".json")
}

// Catalogue is the language's texts, as a file that a user can correct.
func (l *Language) Catalogue() ([]byte, error) { return l.texts.encode() }

// Corrections checks a corrected catalogue. It returns a file of the texts that
// differ from the built-in ones, and their number.
func (l *Language) Corrections(content []byte) (file []byte, count int, err error) {
	corrections, err := l.corrections(content)
	if err != nil {
		return nil, 0, err
	}
	file, err = corrections.encode()
	return file, len(corrections), err
}

// corrections gives the texts of a corrected catalogue that differ from the built-in ones. If
// one is invalid it gives an error, and the valid ones too.
func (l *Language) corrections(content []byte) (catalogue, error) {
	var given catalogue
	if err := json.Unmarshal(content, &given); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, Error("it is cut short or damaged at line {line} ({detail})", ID(1+bytes.Count(content[:syntax.Offset], []byte("\n"))), err.Error())
		}
		return nil, Error("it is not a file of this app's texts")
	}
	english, englishErr := builtIn("en")
	own, ownErr := builtIn(l.Tag)
	fault := errors.Join(englishErr, ownErr)
	for _, key := range slices.Sorted(maps.Keys(given)) {
		if source, known := english[key]; !known || given[key] == own[key] {
			delete(given, key)
		} else if !given[key].fits(source) {
			delete(given, key)
			fault = Error("the translation of {text} must keep its words in curly brackets, and any plural", Quote(key))
		}
	}
	return given, fault
}

// A catalogue maps an English text to its translation.
type catalogue map[string]forms

func builtIn(tag string) (c catalogue, err error) {
	content, err := fs.ReadFile(assets.Translations, "translations/"+tag+".json")
	if err == nil {
		err = json.Unmarshal(content, &c)
	}
	return c, err
}

func (c catalogue) encode() ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(c)
	return out.Bytes(), err
}

// forms are a text's CLDR plural forms, of which our languages have two. A text
// with no plural has only Other, and is stored as a plain string.
type forms struct {
	One   string `json:"one"`
	Other string `json:"other"`
}

type bothForms forms

func (f forms) MarshalJSON() ([]byte, error) {
	if f.One == "" {
		return json.Marshal(f.Other)
	}
	return json.Marshal(bothForms(f))
}

func (f *forms) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte(`"`)) {
		return json.Unmarshal(data, &f.Other)
	}
	return json.Unmarshal(data, (*bothForms)(f))
}

// fits reports whether a translation has the forms and placeholders of its source.
func (f forms) fits(source forms) bool {
	same := func(a, b string) bool {
		return (strings.TrimSpace(a) == "") == (b == "") &&
			slices.Equal(slices.Sorted(slices.Values(placeholders(a))), slices.Sorted(slices.Values(placeholders(b))))
	}
	return same(f.One, source.One) && same(f.Other, source.Other)
}
