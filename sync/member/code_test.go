package member

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"herds/storage/record"
)

var sample = Code{ToJoin, record.Range{1}, Secret{2}, Field, Address{"https://10.0.0.1:8443", PinOf([]byte("key"))}}

func TestACodeReadsAsPeopleCopyItButNotWithASlip(t *testing.T) {
	text := sample.String()
	copied := " " + strings.NewReplacer("0", "o", "1", "l", "-", " \n").Replace(strings.ToLower(text)) + "\n"
	if got, err := ParseCode(copied); err != nil || !reflect.DeepEqual(got, sample) {
		t.Errorf("got %+v, %v", got, err)
	}
	for i := range len(text) - 1 { // the last letter holds some bits of padding
		slip := text[:i] + "7" + text[i+1:]
		if text[i] != '7' {
			if _, err := ParseCode(slip); !errors.Is(err, ErrMistyped) {
				t.Errorf("a slip at letter %d gives %v", i, err)
			}
		}
	}
}

func FuzzACodeThatParsesWritesBackTheSame(f *testing.F) {
	f.Add(sample.String())
	f.Add(Code{Purpose: ToRecover}.String())
	f.Fuzz(func(t *testing.T, text string) {
		code, err := ParseCode(text)
		if err == nil {
			if again, err := ParseCode(code.String()); err != nil || !reflect.DeepEqual(again, code) {
				t.Errorf("%+v became %+v: %v", code, again, err)
			}
		}
	})
}
