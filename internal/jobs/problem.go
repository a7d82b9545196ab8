// Package jobs turns a job file into its result: it reads the file, picks the
// problem, runs the work in a bounded pool and writes the status record.
package jobs

import (
	"context"
	"slices"

	"algebraworker/internal/config"
	"algebraworker/internal/core"
	"algebraworker/internal/grade/exercise"
	"algebraworker/internal/yamldoc"
)

// A problem is one entry in the table of problems.
type problem struct {
	name     string
	settings []string // the keys that stand beside `problem`
	inputs   []string // the keys of one case
	// configure reads the settings. Those that are wrong keep their defaults, so that the cases can still be checked.
	configure func(settings *yamldoc.Mapping, c *config.Config) caseReader
}

var problems = []problem{
	{"polynomial", []string{"operation", "style"}, []string{"a", "b"}, configurePolynomial},
	{"fibonacci", []string{"words", "modulus", "method", "style"}, []string{"n", "pattern"}, configureFibonacci},
	{"tree", []string{"layout", "bars", "svg"}, []string{"expression", "sexpr", "tree"}, configureTree},
}

// Problems lists the names of the problems that have a solver.
func Problems() []string {
	names := make([]string, len(problems))
	for i, p := range problems {
		names[i] = p.name
	}
	return names
}

func findProblem(name string) problem {
	return problems[slices.IndexFunc(problems, func(p problem) bool { return p.name == name })]
}

// A caseReader reads the cases of one problem under one job's settings. It
// returns nil for a case that is wrong, having recorded why.
type caseReader interface {
	fromJob(inputs *yamldoc.Mapping) *task
	// fromJudge also returns nil at the end of the input.
	fromJudge(in *judgeInput) *task
	// exercise is the problem as it is set for programs, or else the key of a setting that rules that out.
	exercise() (spec exercise.Spec, unsupported string)
}

// A field is a piece of text that knows its place, in a job file or in judge input.
type field interface {
	Text() (string, bool)
	// Check records err, unless it is nil, at the field's place.
	Check(err error) bool
}

// A task is one case that has been read and checked.
type task struct {
	at   field // where to point if the case is refused
	cost core.Cost
	// refine, if set, gives a closer cost than the quick bound. It needs refineMemory to do so.
	refine       func(ctx context.Context) (core.Cost, error)
	refineMemory float64
	solve        func(ctx context.Context, out *output) error

	// For grading, the case as a test for programs, and as the question with that number.
	judgeCase func() exercise.Case
	question  func(ctx context.Context, number int) (*exercise.Question, error)
}

// parseField converts a field's text, and records the error if that fails.
func parseField[T any](f field, parse func(string) (T, error)) (value T, ok bool) {
	text, ok := f.Text()
	if !ok {
		return value, false
	}
	value, err := parse(text)
	return value, f.Check(err)
}
