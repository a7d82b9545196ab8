// Package core holds what the solvers in its subpackages share. Nothing at or
// below it knows about files, YAML or logging.
package core

import (
	"fmt"
	"strconv"
	"unicode/utf8"
)

// NoOffset marks an InputError that is about an input as a whole.
const NoOffset = -1

// An InputError says why an input cannot be answered: it is wrong, or past a limit.
type InputError struct {
	Offset int // in bytes from the start of the text that was read, or NoOffset
	Cause  string
	Remedy string
}

func (e *InputError) Error() string { return e.Cause + ": " + e.Remedy }

// Refuse returns an InputError that points at no particular character.
func Refuse(cause, remedy string) *InputError {
	return &InputError{Offset: NoOffset, Cause: cause, Remedy: remedy}
}

// TooDeep is the refusal of nesting past the depth limit.
func TooDeep(offset, limit int) *InputError {
	return &InputError{
		Offset: offset,
		Cause:  fmt.Sprintf("the nesting is deeper than the limit of %d levels", limit),
		Remedy: "flatten the input, or raise limits.depth",
	}
}

// Cost is what answering one case is expected to take, in bytes. The figures
// are floats because those of a refused case can pass any integer type.
type Cost struct {
	Output float64
	Memory float64
}

// Quote returns a user's text, shortened and escaped, for use in a message.
func Quote(text string) string { return strconv.Quote(Shorten(text, 40)) }

// Shorten keeps the two ends of a text that has more than limit letters.
func Shorten(text string, limit int) string {
	if len(text) <= limit || utf8.RuneCountInString(text) <= limit {
		return text
	}
	return FirstLetters(text, limit/2) + "…" + LastLetters(text, (limit-1)/2)
}

// FirstLetters returns the first n code points of text, or all of it.
func FirstLetters(text string, n int) string {
	for i := range text {
		if n == 0 {
			return text[:i]
		}
		n--
	}
	return text
}

// LastLetters returns the last n code points of text, or all of it.
func LastLetters(text string, n int) string {
	start := len(text)
	for ; n > 0 && start > 0; n-- {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	return text[start:]
}
