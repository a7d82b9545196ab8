package jobs

import (
	"context"
	"io"
	"strings"

	"algebraworker/internal/config"
	"algebraworker/internal/core"
	"algebraworker/internal/core/poly"
	"algebraworker/internal/grade/exercise"
	"algebraworker/internal/yamldoc"
)

type polynomialReader struct {
	style    poly.Style
	maxDepth int
}

func configurePolynomial(settings *yamldoc.Mapping, limits config.Limits) caseReader {
	r := &polynomialReader{style: poly.Classic, maxDepth: limits.Depth}
	yamldoc.Read(settings.Get("style"), &r.style, yamldoc.Choice(poly.Styles))
	yamldoc.Read(settings.Get("operation"), new(string), yamldoc.Choice([]string{"multiply"}))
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

func (r *polynomialReader) task(first, second field) *task {
	t := &task{at: first}
	var operands [2]*poly.Expr
	var texts [2]string
	heaviest := 0.0
	for i, f := range []field{first, second} {
		e, ok := parseField(f, func(text string) (*poly.Expr, error) {
			texts[i] = text
			return poly.Parse(text, r.maxDepth)
		})
		if !ok {
			continue
		}
		if cost, err := e.Cost(); f.Check(err) {
			operands[i] = e
			if t.refineMemory += cost.Memory; cost.Memory > heaviest {
				t.at, heaviest = f, cost.Memory
			}
		}
	}
	if operands[0] == nil || operands[1] == nil {
		return nil
	}
	var err error
	if t.cost, err = poly.ProductCost(operands[0], operands[1], r.style); !t.at.Check(err) {
		return nil
	}
	t.refine = func(ctx context.Context) (core.Cost, error) {
		a, b, err := expandBoth(ctx, operands)
		if err != nil {
			return core.Cost{}, err
		}
		cost, err := poly.EstimateProduct(ctx, a, b, r.style)
		cost.Memory += t.refineMemory
		return cost, err
	}
	t.solve = func(ctx context.Context, out *output) error {
		a, b, err := expandBoth(ctx, operands)
		if err != nil {
			return err
		}
		product, err := poly.MulPlain(ctx, a, b)
		if err != nil {
			return err
		}
		_, err = io.WriteString(out.text, product.Format(r.style))
		return err
	}
	t.judgeCase = func() exercise.Case { return exercise.Case(texts) }
	t.question = func(ctx context.Context, _ int) (*exercise.Question, error) {
		a, b, err := expandBoth(ctx, operands)
		if err != nil {
			return nil, err
		}
		product, err := poly.MulPlain(ctx, a, b)
		return exercise.ProductQuestion("("+texts[0]+") × ("+texts[1]+")", a, b, product, r.style), err
	}
	return t
}

func (r *polynomialReader) exercise() (exercise.Spec, string) {
	return exercise.Spec{Problem: "polynomial", Style: string(r.style)}, ""
}

func expandBoth(ctx context.Context, operands [2]*poly.Expr) (a, b poly.Poly, err error) {
	if a, err = operands[0].Expand(ctx); err == nil {
		b, err = operands[1].Expand(ctx)
	}
	return a, b, err
}
