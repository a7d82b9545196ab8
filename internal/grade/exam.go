package grade

import (
	"sync"

	"algebraworker/internal/grade/exercise"
	"algebraworker/internal/grade/kattis"
	"algebraworker/internal/language"
	"algebraworker/internal/sandbox"
)

// An Exam is what a class's programs are tried on. Its exported fields are plain values, so that it can travel.
type Exam struct {
	kattis.Package
	// Spec is set for the three problems. Cases then runs in step with Tests.
	Spec  *exercise.Spec
	Cases [][]exercise.Case
	// ShrinkRuns is the most extra runs spent on making one student's counterexample smaller.
	ShrinkRuns int

	// What is found out once for each machine:
	mu         sync.Mutex
	exercise   *exercise.Exercise
	trials     map[string]error
	validators []*language.Built
}

// NewExam generates the exam of one of the three problems. The teacher's cases, each a test, have been admitted.
func NewExam(spec exercise.Spec, seed uint64, own []exercise.Test) *Exam {
	e := &Exam{Package: kattis.Package{Limits: kattis.DefaultLimits}, Spec: &spec, exercise: exercise.New(spec)}
	for _, test := range append(e.exercise.Suite(seed), own...) {
		e.Tests, e.Cases = append(e.Tests, e.testOf(test.Name, test.Cases)), append(e.Cases, test.Cases)
	}
	return e
}

func (e *Exam) rules() *exercise.Exercise {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.exercise == nil {
		e.exercise = exercise.New(*e.Spec)
	}
	return e.exercise
}

func (e *Exam) testOf(name string, cases []exercise.Case) kattis.Test {
	return kattis.Test{Name: name, Input: []byte(e.rules().Input(cases)), Answer: []byte(e.rules().Answer(cases))}
}

// Statement describes the input and output of one of the three problems.
func (e *Exam) Statement() string { return e.rules().Statement() }

// A Unit is one student's program and its exam: all that a machine needs to grade it.
type Unit struct {
	Exam  *Exam
	Files []sandbox.File
}
