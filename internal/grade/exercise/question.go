package exercise

import (
	"strings"

	"algebraworker/internal/words"
)

// A Question is one case, to be answered by typing. It may be used by many goroutines.
type Question struct {
	Prompt   string
	Expected string // as the job's style prints it
	OneLine  string // a polynomial in the plain style, to set beside an answer in any notation
	mark     func(answer string, strict bool) Marking
	// models are the names of the mistakes that Marking.fits is about, the likeliest forms of each first.
	models []string
	likely int // how many of them are the likeliest forms
}

// An Outcome is how a typed answer compares with the right one.
type Outcome int

// The outcomes.
const (
	Right Outcome = iota
	Wrong
	CannotRead
)

// A Marking is the judgement of one typed answer.
type Marking struct {
	Outcome Outcome
	Hint    words.Text // what is wrong, or why it cannot be read
	fits    []bool     // for each of the question's models, whether it predicts the answer
}

func cannotRead(en, pt string, args ...any) Marking {
	return Marking{Outcome: CannotRead, Hint: words.F(en, pt, args...)}
}

// Mark judges an answer that is not blank. With strict, a right value must also have the exact printed form.
func (q *Question) Mark(answer string, strict bool) Marking {
	if len(answer) > 4*len(q.Expected)+10_000 {
		return cannotRead("The answer is far too long to be read.", "A resposta é longa demais para ser lida.")
	}
	return q.mark(WithoutOuterLines(strings.NewReplacer("\u00a0", " ", "\u200b", "", "\ufeff", "").Replace(answer)), strict)
}

// WithoutOuterLines drops the empty lines around a text, and the blanks at the ends of its lines.
func WithoutOuterLines(text string) string {
	lines := Lines(text)
	for len(lines) > 0 && lines[0] == "" {
		lines = lines[1:]
	}
	return strings.Join(lines, "\n")
}

// Diagnose names the one mistake that predicts all of some markings of this
// question and others of the same job, at least one of them wrong.
func (q *Question) Diagnose(markings ...Marking) string {
	for _, end := range []int{q.likely, len(q.models)} {
		var holding []string
		for i, mistake := range q.models[:end] {
			holds := true
			for _, m := range markings {
				holds = holds && i < len(m.fits) && m.fits[i]
			}
			if holds {
				holding = append(holding, mistake)
			}
		}
		if len(holding) > 0 {
			return onlyMistake(holding, func(mistake string) (string, bool) { return mistake, true })
		}
	}
	return ""
}

var notAsPrinted = words.F("The value is right, but it is not written in the exact form that was asked for.",
	"O valor está certo, mas não está escrito exatamente na forma pedida.")

// lastPart drops what leads up to a result, as in "p(x) = " or "Answer:", and a full stop after it.
func lastPart(answer string) string {
	return strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(answer[strings.LastIndexAny(answer, "=:")+1:]), "."))
}

// leadUp is what lastPart drops.
func leadUp(answer string) string { return answer[:max(0, strings.LastIndexAny(answer, "=:"))] }

// hasAfterthought reports whether the last = or : is on a line of its own making, such as
// "Student number: 7" under the answer, and not the next step of a calculation.
func hasAfterthought(answer string) bool {
	lead := leadUp(answer)
	at := strings.LastIndexByte(lead, '\n')
	return at >= 0 && strings.TrimSpace(lead[at:]) != ""
}

var unclearWhich = cannotRead("It is not clear which part of this is the answer.", "Não está claro qual parte disto é a resposta.")
