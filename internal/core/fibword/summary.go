// Package fibword counts a pattern in Fibonacci words without building them.
// A word is summed up as (prefix, count, suffix), and ⊕ on such summaries
// mirrors the joining of words.
package fibword

import (
	"math/big"
	"unicode/utf8"

	"algebraworker/internal/core"
)

// A Summary stands for a word. Count is the pattern's occurrences in it.
// Prefix and Suffix are its first and last |pattern|-1 letters, or the whole
// word if it is shorter: too short to hold the pattern, yet long enough to
// hold one side of any occurrence that crosses a junction.
type Summary struct {
	Prefix string
	Count  *big.Int
	Suffix string
}

// An algebra is the operations on summaries for one pattern.
type algebra struct {
	matcher
	edge int // letters in a full prefix or suffix
}

func newAlgebra(pattern string) algebra {
	return algebra{matcher: newMatcher(pattern), edge: utf8.RuneCountInString(pattern) - 1}
}

func (a algebra) summarize(word string) Summary {
	return Summary{
		Prefix: core.FirstLetters(word, a.edge),
		Count:  big.NewInt(a.count(word)),
		Suffix: core.LastLetters(word, a.edge),
	}
}

// junction is ∩: the occurrences that start in left and end in right.
func (a algebra) junction(left, right Summary) int64 {
	return a.count(left.Suffix, right.Prefix)
}

// join is ⊕, and also says what the junction added. The paper keeps left's prefix and right's
// suffix as they are, which holds only for long words; here a short one grows across the junction.
func (a algebra) join(left, right Summary) (joined Summary, added int64) {
	added = a.junction(left, right)
	count := big.NewInt(added)
	return Summary{
		Prefix: core.FirstLetters(left.Prefix+right.Prefix, a.edge),
		Count:  count.Add(count, left.Count).Add(count, right.Count),
		Suffix: core.LastLetters(left.Suffix+right.Suffix, a.edge),
	}, added
}
