package exercise

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"

	"algebraworker/internal/core/fibword"
)

type fibonacci struct {
	style      fibword.Style
	words      fibword.Words
	maxN       int
	maxLetters int
}

func newFibonacci(spec Spec) rules {
	if style := fibword.Style(spec.Style); style == fibword.ICPC {
		return fibonacci{style: style, words: fibword.Bits, maxN: 100, maxLetters: 100_000}
	}
	return fibonacci{style: fibword.Classic, words: fibword.Letters, maxN: 50, maxLetters: 20}
}

func (f fibonacci) query(c Case) fibword.Query {
	n, _ := strconv.ParseUint(c[0], 10, 64)
	return fibword.Query{N: n, Pattern: c[1], Words: f.words}
}

func count(q fibword.Query) *big.Int {
	q.Method = fibword.Algebraic
	n, _ := q.Count(context.Background()) // it fails only if its context ends
	return n
}

func (f fibonacci) admit(c Case) (Case, error) {
	c[1] = strings.NewReplacer("A", f.words[0], "0", f.words[0], "B", f.words[1], "1", f.words[1]).Replace(c[1])
	switch q := f.query(c); {
	case q.N > uint64(f.maxN):
		return c, breaksRule("an n of at most %d", f.maxN)
	case c[1] == "" || len(c[1]) > f.maxLetters:
		return c, breaksRule("a pattern of 1 to %d letters", f.maxLetters)
	case q.N > 90 && !count(q).IsInt64(): // F90 has fewer than 2^63 letters
		return c, breaksRule("a count below 2^63")
	}
	return c, nil
}

func (f fibonacci) input(cases []Case) string {
	separator := " "
	if f.style == fibword.ICPC {
		separator = "\n"
	}
	return printAll(cases, func(c Case, _ int) string { return c[0] + separator + c[1] + "\n" })
}

func (f fibonacci) answer(c Case, number int) string {
	return f.style.Label(number) + count(f.query(c)).String() + "\n"
}

func (f fibonacci) smaller(c Case) (candidates []Case) {
	n, pattern := int(f.query(c).N), c[1]
	for _, less := range below(n, 0) {
		candidates = append(candidates, Case{strconv.Itoa(less), pattern})
	}
	for _, length := range below(len(pattern), 1) {
		candidates = append(candidates, Case{c[0], pattern[:length]}, Case{c[0], pattern[len(pattern)-length:]})
	}
	// A failure can skip an n, and another short pattern can fail sooner.
	for less := range min(n, 8) {
		for _, short := range []string{pattern, "A", "B", "AB", "BA", "BB"} {
			if len(short) <= len(pattern) {
				candidates = append(candidates, Case{strconv.Itoa(less), short})
			}
		}
	}
	if n > 8 {
		candidates = append(candidates, Case{strconv.Itoa(n - 2), pattern}, Case{strconv.Itoa(n - 1), "B"})
	}
	return candidates
}

// smallN is the largest n of the tests that a program which builds the word must pass.
const smallN = 24

func (f fibonacci) suite(rng *rand.Rand) []Test {
	long := f.words.Word(27)
	between := func(least, most int) int { return least + rng.IntN(most-least+1) }
	piece := func(length int) string { return long[rng.IntN(len(long)-length):][:length] }
	flipped := func(pattern string) string {
		letters := []byte(pattern)
		at := []int{0, len(letters) - 1, rng.IntN(len(letters))}[rng.IntN(3)]
		letters[at] ^= f.words[0][0] ^ f.words[1][0]
		return string(letters)
	}
	// Nearly every random pattern is absent, so patterns are cut from the word, and some then spoilt.
	random := func(name string, cases, leastN, mostN, shortest, longest int) Test {
		return draw(f, name, cases, func() Case {
			pattern := piece(between(shortest, longest))
			if rng.IntN(5) == 0 {
				pattern = flipped(pattern)
			}
			return Case{strconv.Itoa(between(leastN, mostN)), pattern}
		})
	}
	fixed := func(name, parts string) Test {
		test := listed(name, parts)
		for i, c := range test.Cases {
			test.Cases[i], _ = f.admit(c) // only changes the letters
		}
		return test
	}
	var wholeWords, largest strings.Builder
	for n := uint64(2); n <= 6; n++ {
		word := fibword.Letters.Word(n)
		fmt.Fprintf(&wholeWords, "%d %s %d %s %d %sB %d %s ", n, word, n-1, word, n, word, n+2, word)
	}
	top, longest := f.maxN, min(f.maxLetters, 60)
	fmt.Fprintf(&largest, "%d AA %d BBB %d %s %d %s", top, top, top, long[:min(f.maxLetters, 400)], top-1, long[1:][:min(f.maxLetters, 400)])
	tests := []Test{
		fixed("sample", "4 B  6 AB  7 BAB"),
		fixed("first-words", "0 A  0 B  1 A  1 B  2 A  2 B  2 BA  2 AB  3 BAB"),
		fixed("single-letters", "3 A  4 B  5 A  8 B  11 A  12 B"),
		fixed("pattern-longer-than-word", "0 AB  1 BA  1 BB  2 BAB  3 BABB  4 BABBAB"),
		fixed("whole-words", wholeWords.String()),
		fixed("junctions", "3 AB  4 BB  5 AB  6 BB  7 ABAB  9 ABBA  10 BBABB"),
		fixed("overlaps", "5 BAB  6 BABAB  6 BABBAB  8 BABBAB  10 ABBABA  12 BABBABAB"),
		fixed("absent", "5 AA  9 BBB  12 ABABA  15 AAB"),
		random("random-tiny", 30, 0, 8, 1, 4),
		random("random-small", 20, 6, 15, 2, 10),
		random("random-long-patterns", 20, 5, 15, 11, 20),
		random("random-medium", 6, 16, smallN, 1, 20),
		random("random-large", 8, 36, 44, 1, 20),
		fixed("beyond-32-bits", "47 B  48 A  49 AB  50 B  50 BAB"),
		random("random-largest", 10, top-5, top, 3, 20),
		random("every-length", 20, top/2, top, 8, longest),
		fixed("largest-n", largest.String()),
	}
	if f.style != fibword.ICPC {
		return append(tests, random("longest-patterns", 10, 40, top, 19, 20), random("mixed-sizes", 40, 0, top, 1, 20), random("many-cases", 300, 30, top, 1, 20))
	}
	return append(tests,
		fixed("near-2-to-the-63", "92 B  93 A  92 AB  96 BABBABABBABBAB"),
		random("long-patterns", 6, 80, top, 1000, 20_000),
		draw(f, "longest-patterns", 3, func() Case { return Case{strconv.Itoa(between(26, top)), piece(f.maxLetters)} }))
}

func (f fibonacci) statement() string {
	input, output := "Each line is one case: n, a blank and the pattern.", "For each case, a line with the count."
	if f.style == fibword.ICPC {
		input = "Each case is two lines: n, and then the pattern."
		output = "For each case, a line `Case k: count`, where k counts the cases from 1. Every count is below 2^63."
	}
	return fmt.Sprintf(`# Counting in Fibonacci words

F0 is %[1]s, F1 is %[2]s, and from then on Fn is F(n-1) followed by F(n-2). So F4 is %[3]s.
Count the occurrences of a pattern in Fn, overlapping ones included.

## Input

%[4]s Cases go on until the end of the input; there are at most 300.
n is from 0 to %[5]d. The pattern has from 1 to %[6]d characters, each %[1]s or %[2]s.

## Output

%[7]s
`, f.words[0], f.words[1], f.words.Word(4), input, f.maxN, f.maxLetters, output)
}
