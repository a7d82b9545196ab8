package jobs

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"algebraworker/internal/config"
	"algebraworker/internal/core"
	"algebraworker/internal/grade"
	"algebraworker/internal/textenc"
	"algebraworker/internal/yamldoc"
)

// A Judge is the reference solution of one problem, in the format of online judges.
type Judge struct {
	reader caseReader
	config *config.Config
}

// NewJudge checks a problem's name and its settings, each a key and a value.
func NewJudge(name string, c *config.Config, settings ...[2]string) (*Judge, error) {
	name, err := yamldoc.Choice(Problems())(name)
	if err != nil {
		return nil, fmt.Errorf("the problem %w", err)
	}
	p := findProblem(name)
	text := "{"
	for _, setting := range settings {
		text += fmt.Sprintf("%s: %q, ", setting[0], setting[1])
	}
	doc := yamldoc.Parse([]byte(text+"}"), yamldoc.Limits{})
	judge := &Judge{config: c}
	if m, ok := doc.Top("the settings").Mapping(); ok {
		m.Allow(p.settings, adviceFor(m.Keys, name+" has no such setting"))
		judge.reader = p.configure(m, c)
	}
	if mistakes := doc.Errors(); len(mistakes) > 0 {
		return nil, mistakes[0]
	}
	return judge, nil
}

// Exam is the tests that students' programs get for a seed.
func (j *Judge) Exam(seed uint64) *grade.Exam {
	spec, _ := j.reader.exercise() // no flag sets what would rule it out
	return grade.NewExam(spec, seed, nil)
}

// Solve answers the cases in input until they end or one is wrong. It returns the mistakes of that one.
func (j *Judge) Solve(ctx context.Context, input []byte, w io.Writer) ([]yamldoc.Error, error) {
	text, _, err := textenc.Lines(input)
	if damage := (*textenc.Error)(nil); errors.As(err, &damage) {
		return []yamldoc.Error{{Cause: damage.Cause, Line: damage.Line, Column: damage.Column}}, nil
	}
	helpers := NewPool(j.config.Workers - 1) // this goroutine is the other
	defer helpers.Close()
	ctx = helpers.Lending(ctx)
	in := &judgeInput{Scanner: core.Scanner{Text: text}}
	buffered := bufio.NewWriterSize(w, 1<<16)
	out := &output{text: buffered}
	for t := j.reader.fromJudge(in); t != nil; t = j.reader.fromJudge(in) {
		out.number++
		_, err := weigh(ctx, []*task{t}, j.config, float64(j.config.MemoryBudget))
		if err == nil && len(in.mistakes) == 0 {
			err = blame(t, t.solve(ctx, out))
		}
		if err != nil || len(in.mistakes) > 0 {
			return in.mistakes, errors.Join(err, buffered.Flush())
		}
	}
	return in.mistakes, buffered.Flush()
}

// judgeInput hands out the words or lines of a judge's input as fields.
type judgeInput struct {
	core.Scanner
	mistakes []yamldoc.Error
}

func (in *judgeInput) nextWord() *judgeField {
	return in.next(func(r rune) bool { return !unicode.IsSpace(r) })
}

// nextLine passes over blank lines.
func (in *judgeInput) nextLine() *judgeField {
	return in.next(func(r rune) bool { return r != '\n' })
}

func (in *judgeInput) next(belongs func(rune) bool) *judgeField {
	if in.SkipBlanks() == core.End {
		return nil
	}
	start := in.Pos
	return &judgeField{in: in, start: start, text: in.TakeWhile(belongs)}
}

type judgeField struct {
	in    *judgeInput
	start int
	text  string
}

func (f *judgeField) Text() (string, bool) { return f.text, true }

func (f *judgeField) Check(err error) bool {
	if err == nil {
		return true
	}
	refusal := core.Refuse(err.Error(), "")
	errors.As(err, &refusal)
	at := f.start + max(0, refusal.Offset)
	before := f.in.Text[:at]
	after, _, _ := strings.Cut(f.in.Text[at:], "\n")
	f.in.mistakes = append(f.in.mistakes, yamldoc.At(1+strings.Count(before, "\n"),
		before[strings.LastIndexByte(before, '\n')+1:], after, refusal.Cause, refusal.Remedy))
	return false
}
