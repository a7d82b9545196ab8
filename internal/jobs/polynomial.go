package jobs

import (
	"cmp"
	"context"
	"strings"

	"algebraworker/internal/config"
	"algebraworker/internal/core"
	"algebraworker/internal/core/poly"
	"algebraworker/internal/grade/exercise"
	"algebraworker/internal/yamldoc"
)

type polynomialReader struct {
	style    poly.Style
	divides  bool
	maxDepth int
	// maxQuotient is the memory granted to a division whose size cannot be known before it is done.
	maxQuotient float64
}

func configurePolynomial(settings *yamldoc.Mapping, c *config.Config) caseReader {
	r := &polynomialReader{style: poly.Classic, maxDepth: c.Limits.Depth, maxQuotient: float64(c.MemoryBudget) / 2}
	yamldoc.Read(settings.Get("style"), &r.style, yamldoc.Choice(poly.Styles))
	var operation string
	yamldoc.Read(settings.Get("operation"), &operation, yamldoc.Choice([]string{"multiply", "divide"}))
	r.divides = operation == "divide"
	return r
}

func (r *polynomialReader) fromJob(inputs *yamldoc.Mapping) *task {
	return r.task(inputs.Need("a", "x + 1"), inputs.Need("b", "x - 1"))
}

func (r *polynomialReader) fromJudge(in *judgeInput) *task {
	var pair [2]*judgeField
	for i := range pair {
		if pair[i] = in.nextLine(); pair[i] == nil || strings.HasPrefix(strings.TrimSpace(pair[i].text), "#") {
			if i == 1 {
				pair[0].Check(core.Refuse("this polynomial has no partner", "give the polynomials in pairs of lines"))
			}
			return nil
		}
	}
	return r.task(pair[0], pair[1])
}

// operands are the two polynomials of a case.
type operands struct {
	texts  [2]string
	exprs  [2]*poly.Expr
	memory [2]float64 // to multiply each out
}

func (o *operands) expand(ctx context.Context) (a, b poly.Poly, err error) {
	var both [2]poly.Poly
	one := func(i int) (err error) {
		both[i], err = o.exprs[i].Expand(ctx)
		return err
	}
	if min(o.memory[0], o.memory[1]) < smallMemory/2 { // too little to share out
		err = cmp.Or(one(0), one(1))
	} else {
		err = core.Each(ctx, 2, one)
	}
	return both[0], both[1], err
}

// withBoth adapts a step that needs the operands multiplied out.
func withBoth[T any](ctx context.Context, o *operands, step func(a, b poly.Poly) (T, error)) (result T, err error) {
	a, b, err := o.expand(ctx)
	if err != nil {
		return result, err
	}
	return step(a, b)
}

func (r *polynomialReader) task(fields ...field) *task {
	o, sound := &operands{}, true
	for i, f := range fields {
		_, ok := parseField(f, func(text string) (cost core.Cost, err error) {
			if o.exprs[i], err = poly.Parse(text, r.maxDepth); err == nil {
				cost, err = o.exprs[i].Cost()
			}
			o.texts[i], o.memory[i] = text, cost.Memory
			return cost, err
		})
		sound = sound && ok
	}
	if !sound {
		return nil
	}
	t := &task{at: fields[0], refineMemory: o.memory[0] + o.memory[1], judgeCase: func() exercise.Case { return exercise.Case(o.texts) }}
	if o.memory[1] > o.memory[0] || r.divides && o.memory[0] < smallMemory {
		t.at = fields[1]
	}
	if r.divides {
		return r.division(t, o)
	}
	return r.product(t, o)
}

func (r *polynomialReader) product(t *task, o *operands) *task {
	var err error
	if t.cost, err = poly.ProductCost(o.exprs[0], o.exprs[1], r.style); !t.at.Check(err) {
		return nil
	}
	t.refine = func(ctx context.Context) (core.Cost, error) {
		cost, err := withBoth(ctx, o, func(a, b poly.Poly) (core.Cost, error) { return poly.EstimateProduct(ctx, a, b, r.style) })
		cost.Memory += t.refineMemory
		return cost, err
	}
	t.solve = func(ctx context.Context, out *output) error {
		a, b, err := o.expand(ctx)
		if err != nil {
			return err
		}
		out.explain(func() (string, error) {
			return poly.ExplainProduct(asWritten(o.exprs[0], a), asWritten(o.exprs[1], b), r.style), nil
		})
		return poly.WriteProduct(ctx, out.text, a, b, r.style)
	}
	t.question = func(ctx context.Context, _ int) (*exercise.Question, error) {
		return withBoth(ctx, o, func(a, b poly.Poly) (*exercise.Question, error) {
			product, err := poly.Mul(ctx, a, b)
			return exercise.ProductQuestion(o.prompt("×"), a, b, product, r.style), err
		})
	}
	return t
}

// asWritten prefers the terms in their author's order, as the paper lists them.
func asWritten(e *poly.Expr, expanded poly.Poly) poly.Poly {
	if vars, terms, simple := e.Written(); simple {
		return poly.Poly{Vars: vars, Terms: terms}
	}
	return expanded
}

func (o *operands) prompt(sign string) string {
	return "(" + o.texts[0] + ") " + sign + " (" + o.texts[1] + ")"
}

func (r *polynomialReader) division(t *task, o *operands) *task {
	t.cost.Memory = r.maxQuotient + t.refineMemory
	t.refine = func(ctx context.Context) (core.Cost, error) {
		return withBoth(ctx, o, func(a, b poly.Poly) (core.Cost, error) {
			cost, exact, err := poly.EstimateDivision(ctx, a, b)
			if !exact && cost.Memory < r.maxQuotient {
				cost.Memory = r.maxQuotient
			} else if !exact {
				cost.Memory *= 2 // it would outgrow its half of the budget
			}
			cost.Memory += t.refineMemory
			return cost, err
		})
	}
	t.solve = func(ctx context.Context, out *output) error {
		division, err := withBoth(ctx, o, func(a, b poly.Poly) (poly.Division, error) {
			out.explain(func() (string, error) { return poly.ExplainDivision(ctx, a, b, r.style) })
			return poly.Divide(ctx, a, b, r.maxQuotient)
		})
		if err != nil {
			return err
		}
		return division.Write(ctx, out.text, r.style)
	}
	t.question = func(ctx context.Context, _ int) (*exercise.Question, error) {
		return withBoth(ctx, o, func(a, b poly.Poly) (*exercise.Question, error) {
			division, err := poly.Divide(ctx, a, b, r.maxQuotient)
			return exercise.DivisionQuestion(o.prompt("÷"), division, r.style), err
		})
	}
	return t
}

func (r *polynomialReader) exercise() (spec exercise.Spec, unsupported string) {
	if r.divides {
		unsupported = "operation"
	}
	return exercise.Spec{Problem: "polynomial", Style: string(r.style)}, unsupported
}
