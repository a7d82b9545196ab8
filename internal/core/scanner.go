package core

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// End is what a Scanner sees after the last character.
const End = -1

// A Scanner is a parser's place in a text.
type Scanner struct {
	Text string
	Pos  int
}

// Peek returns the next character, or End.
func (s *Scanner) Peek() rune {
	if s.Pos >= len(s.Text) {
		return End
	}
	if c := s.Text[s.Pos]; c < utf8.RuneSelf {
		return rune(c)
	}
	r, _ := utf8.DecodeRuneInString(s.Text[s.Pos:])
	return r
}

// Advance steps over one character.
func (s *Scanner) Advance() {
	_, size := utf8.DecodeRuneInString(s.Text[s.Pos:])
	s.Pos += size
}

// SkipBlanks steps over white space and returns the character after it.
func (s *Scanner) SkipBlanks() rune {
	for {
		r := s.Peek()
		if !unicode.IsSpace(r) {
			return r
		}
		s.Advance()
	}
}

// Accept steps over word if it comes next.
func (s *Scanner) Accept(word string) bool {
	found := strings.HasPrefix(s.Text[s.Pos:], word)
	if found {
		s.Pos += len(word)
	}
	return found
}

// TakeWhile steps over the characters that pass the test and returns them.
func (s *Scanner) TakeWhile(test func(rune) bool) string {
	start := s.Pos
	for r := s.Peek(); r != End && test(r); r = s.Peek() {
		s.Advance()
	}
	return s.Text[start:s.Pos]
}

// Fail returns an error that points at the next character.
func (s *Scanner) Fail(cause, remedy string) error { return FailAt(s.Pos, cause, remedy) }

// FailAt returns an error that points at the given byte.
func FailAt(offset int, cause, remedy string) error {
	return &InputError{Offset: offset, Cause: cause, Remedy: remedy}
}

// IsDigit reports whether r is one of 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// IsMinus reports whether r is a minus sign or a dash that word processors put in its place.
func IsMinus(r rune) bool { return r == '-' || r == '−' || '\u2010' <= r && r <= '\u2014' }
