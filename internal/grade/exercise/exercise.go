// Package exercise knows the three problems as exercises: what a student's
// program may be asked, which tests to ask, and what the usual mistakes print.
package exercise

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"algebraworker/internal/textenc"
)

// A Spec is a problem and its settings. It is a plain value, so that it can travel with a unit of work.
type Spec struct {
	Problem string
	Style   string // of polynomial and fibonacci
	Layout  string // of tree
	Bars    bool
}

// A Case is one case in the judge format: two polynomials, n and a pattern, or an s-expression alone.
type Case [2]string

// A Test is the cases of one run of a program.
type Test struct {
	Name  string
	Cases []Case
}

// rules is what each problem supplies.
type rules interface {
	// suite lists the tests from small to large. Every case in them passes admit.
	suite(rng *rand.Rand) []Test
	// admit rewrites a case in the judge's notation, or says which rule it breaks.
	admit(c Case) (Case, error)
	input(cases []Case) string
	// answer is the core's output for the case with that number, from 1.
	answer(c Case, number int) string
	// smaller proposes simpler cases, the boldest first. They need not pass admit.
	smaller(c Case) []Case
	models() []model
	statement() string
}

var problems = map[string]func(Spec) rules{"polynomial": newPolynomial, "fibonacci": newFibonacci, "tree": newTree}

// An Exercise is a problem as it is set for students' programs.
type Exercise struct {
	rules rules
	all   []model
}

// New returns the exercise of a Spec whose settings have been checked.
func New(spec Spec) *Exercise {
	r := problems[spec.Problem](spec)
	return &Exercise{rules: r, all: r.models()}
}

// Suite returns the tests for a seed, from small to large.
func (e *Exercise) Suite(seed uint64) []Test {
	tests := e.rules.suite(rand.New(rand.NewPCG(seed, 0x616c67)))
	for i := range tests {
		tests[i].Name = fmt.Sprintf("%02d-%s", i+1, tests[i].Name)
	}
	return tests
}

// Admit rewrites a teacher's case in the judge's notation, or says which of the exercise's rules it breaks.
func (e *Exercise) Admit(c Case) (Case, error) { return e.rules.admit(c) }

// Input is what a program reads.
func (e *Exercise) Input(cases []Case) string { return e.rules.input(cases) }

// Answer is what it must print.
func (e *Exercise) Answer(cases []Case) string { return printAll(cases, e.rules.answer) }

// Statement describes the input and the output, in Markdown, for students.
func (e *Exercise) Statement() string {
	sample := e.Suite(0)[0].Cases
	return fmt.Sprintf("%s\nRead from standard input and write to standard output. Blanks at the end of a line and empty lines\n"+
		"at the end of the output do not matter.\n\n## Sample input\n\n```\n%s```\n\n## Sample output\n\n```\n%s```\n",
		e.rules.statement(), e.Input(sample), e.Answer(sample))
}

func printAll(cases []Case, answer func(c Case, number int) string) string {
	var out strings.Builder
	for i, c := range cases {
		out.WriteString(answer(c, i+1))
	}
	return out.String()
}

// Lines splits an output as it is compared: without line ends, trailing blanks and final empty lines.
func Lines(output string) []string {
	lines := strings.Split(textenc.UnixLines(output), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " \t")
	}
	for len(lines) > 0 && lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	return lines
}

// SameLines compares two outputs.
func SameLines(a, b string) bool { return a == b || slices.Equal(Lines(a), Lines(b)) }

func breaksRule(format string, args ...any) error {
	return errors.New("students' programs are promised " + fmt.Sprintf(format, args...))
}

// draw makes a test of the first cases from next that the rules admit.
func draw(r rules, name string, count int, next func() Case) Test {
	test := Test{Name: name}
	for len(test.Cases) < count {
		if c, err := r.admit(next()); err == nil {
			test.Cases = append(test.Cases, c)
		}
	}
	return test
}

// listed makes a test of cases given as their two parts in turn.
func listed(name, parts string) Test {
	test := Test{Name: name}
	for pair := range slices.Chunk(strings.Fields(parts), 2) {
		test.Cases = append(test.Cases, Case(pair))
	}
	return test
}
