package exercise

import (
	"slices"
)

// A model is one way of making a mistake. A mistake may have several.
type model struct {
	mistake string
	// answer is what a program with the mistake prints for a case.
	answer func(c Case, number int) string
	// fits, if set, takes the place of comparing with answer, where the mistake leaves some freedom.
	fits func(cases []Case, got []string) bool
}

func (m model) predicts(cases []Case, got string) bool {
	if m.fits != nil {
		return m.fits(cases, Lines(got))
	}
	return SameLines(printAll(cases, m.answer), got)
}

// An Observation is how a program did on one test.
type Observation struct {
	Cases     []Case
	Output    string
	Finished  bool // it ended normally
	Right     bool
	Exhausted bool // it ran out of time or memory
}

// Diagnose names the mistake whose model predicts the output of every finished
// test. It names none if no model does, or if models of two mistakes do.
func (e *Exercise) Diagnose(observations []Observation) string {
	finished := slices.DeleteFunc(slices.Clone(observations), func(o Observation) bool { return !o.Finished })
	if !slices.ContainsFunc(finished, func(o Observation) bool { return !o.Right }) {
		if slow, ok := e.rules.(interface{ tooSlow([]Observation) bool }); ok && slow.tooSlow(observations) {
			return tooSlowForLargeN
		}
		return ""
	}
	return onlyMistake(e.all, func(m model) (string, bool) {
		return m.mistake, !slices.ContainsFunc(finished, func(o Observation) bool { return !m.predicts(o.Cases, o.Output) })
	})
}

// onlyMistake returns the mistake of the models that hold, if they all have the same one.
func onlyMistake[M any](models []M, holds func(M) (mistake string, ok bool)) (only string) {
	for _, m := range models {
		mistake, ok := holds(m)
		if ok && only != "" && mistake != only {
			return ""
		} else if ok {
			only = mistake
		}
	}
	return only
}
