package textenc

import (
	"errors"
	"testing"
)

func TestEveryEncodingIsReadAndWrittenBack(t *testing.T) {
	for data, guessed := range map[string]bool{
		"a: é\r\n":             false,
		"\xef\xbb\xbfa: é\r\n": false,
		"a: \xe9\r\n":          true,
		"\xff\xfea\x00:\x00 \x00\xe9\x00\r\x00\n\x00": false,
		"a\x00:\x00 \x00\xe9\x00\r\x00\n\x00":         true,
		"\x00a\x00:\x00 \x00\xe9\x00\r\x00\n":         true,
	} {
		text, enc, err := Decode([]byte(data))
		if err != nil || text != "a: é\r\n" || enc.Guessed != guessed {
			t.Errorf("%q = %q as %+v (%v)", data, text, enc, err)
		}
		if back, err := enc.Encode(text); err != nil || string(back) != data {
			t.Errorf("%q was saved as %q (%v)", data, back, err)
		}
	}
}

func TestDamageIsPlaced(t *testing.T) {
	for data, want := range map[string][2]int{
		"problem: tree\r\nab\x00\x00": {2, 3},
		"é é\nx\xe9":                  {2, 2},
		"\xff\xfea\x00b":              {1, 2},
	} {
		var e *Error
		if _, _, err := Decode([]byte(data)); !errors.As(err, &e) || [2]int{e.Line, e.Column} != want {
			t.Errorf("%q: %#v, want a fault at %v", data, err, want)
		}
	}
}

func TestPrintable(t *testing.T) {
	if got := Printable("é\x1b[2J\n\xff\u202e"); got != `é\x1b[2J\x0a\xff\u202e` {
		t.Error(got)
	}
}
