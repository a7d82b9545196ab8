package jobs

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"algebraworker/internal/config"
	"algebraworker/internal/core"
	"algebraworker/internal/core/fibword"
	"algebraworker/internal/grade/exercise"
	"algebraworker/internal/yamldoc"
)

type fibonacciReader struct {
	words     fibword.Words
	modulus   uint64
	method    fibword.Method
	style     fibword.Style
	maxExactN uint64
	// broken is set when words or modulus is wrong: checking cases against the defaults would only mislead.
	broken bool
}

func configureFibonacci(settings *yamldoc.Mapping, c *config.Config) caseReader {
	r := &fibonacciReader{method: fibword.Algebraic, style: fibword.Classic, maxExactN: c.Limits.ExactN}
	yamldoc.Read(settings.Get("method"), &r.method, yamldoc.Choice(fibword.Methods))
	yamldoc.Read(settings.Get("style"), &r.style, yamldoc.Choice(fibword.Styles))
	if modulus := settings.Get("modulus"); modulus.Present() {
		r.broken = !yamldoc.Read(modulus, &r.modulus, yamldoc.Whole[uint64](1, math.MaxInt64))
	}
	if words := settings.Get("words"); words.Present() && !r.readWords(words) {
		r.broken = true
	}
	return r
}

func (r *fibonacciReader) readWords(words yamldoc.Value) bool {
	pair := words.OneOrList()
	if len(pair) != 2 {
		words.Fail("words must be a list of two words", "write words: [A, B], with F0 first")
		return false
	}
	var first, second bool
	r.words[0], first = pair[0].Text()
	r.words[1], second = pair[1].Text()
	return first && second
}

func (r *fibonacciReader) fromJob(inputs *yamldoc.Mapping) *task {
	return r.task(inputs.Need("n", "37"), inputs.Need("pattern", "AB"))
}

func (r *fibonacciReader) fromJudge(in *judgeInput) *task {
	n := in.nextWord()
	if n == nil {
		return nil
	}
	pattern := in.nextWord()
	if pattern == nil {
		n.Check(core.Refuse("this n has no pattern after it", "give n and then the pattern, for each case"))
		return nil
	}
	return r.task(n, pattern)
}

func (r *fibonacciReader) task(nField, patternField field) *task {
	n, nOK := parseField(nField, func(text string) (uint64, error) {
		return yamldoc.Whole[uint64](0, fibword.MaxModularN)(strings.TrimSpace(text))
	})
	if r.broken {
		return nil
	}
	q, patternOK := parseField(patternField, func(text string) (fibword.Query, error) { return fibword.NewQuery(n, text, r.words) })
	if !nOK || !patternOK {
		return nil
	}
	q.Modulus, q.Method = r.modulus, r.method
	cost, err := q.Cost(r.maxExactN)
	if !nField.Check(err) {
		return nil
	}
	t := &task{at: nField, cost: cost}
	t.solve = func(ctx context.Context, out *output) error {
		digits, err := q.Digits(ctx)
		if err != nil {
			return err
		}
		out.explain(func() (string, error) { return q.Explain(ctx, string(digits)) })
		_, err = out.text.Write(slices.Concat([]byte(r.style.Label(out.number)), digits, []byte("\n")))
		return err
	}
	t.judgeCase = func() exercise.Case { return exercise.Case{strconv.FormatUint(q.N, 10), q.Pattern} }
	t.question = func(ctx context.Context, number int) (*exercise.Question, error) {
		digits, err := q.Digits(ctx)
		return exercise.CountQuestion(q, r.style.Label(number), string(digits)), err
	}
	return t
}

func (r *fibonacciReader) exercise() (spec exercise.Spec, unsupported string) {
	usual := fibword.Letters
	if r.style == fibword.ICPC {
		usual = fibword.Bits
	}
	if r.modulus != 0 {
		unsupported = "modulus"
	} else if r.words != usual && r.words != (fibword.Words{}) {
		unsupported = "words"
	}
	return exercise.Spec{Problem: "fibonacci", Style: string(r.style)}, unsupported
}
