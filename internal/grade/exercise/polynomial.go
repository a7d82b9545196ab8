package exercise

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"algebraworker/internal/core/poly"
)

// The limits of UVa 126.
const (
	maxNumber  = 100 // a coefficient's size, and an exponent
	maxColumns = 80
)

type polynomial struct{ style poly.Style }

func newPolynomial(spec Spec) rules { return polynomial{style: poly.Style(spec.Style)} }

// A written is one term as a test spells it.
type written struct {
	coef, x, y int
	yFirst     bool
	spellOnes  bool // 1x1 for x
}

func spell(terms []written) string {
	var out strings.Builder
	for i, t := range terms {
		if t.coef < 0 {
			out.WriteByte('-')
		} else if i > 0 {
			out.WriteByte('+')
		}
		if size := max(t.coef, -t.coef); size != 1 || t.spellOnes || t.x+t.y == 0 {
			out.WriteString(strconv.Itoa(size))
		}
		powers := []string{t.power("x", t.x), t.power("y", t.y)}
		if t.yFirst {
			slices.Reverse(powers)
		}
		out.WriteString(powers[0] + powers[1])
	}
	return out.String()
}

func (t written) power(variable string, exponent int) string {
	switch {
	case exponent == 0:
		return ""
	case exponent == 1 && !t.spellOnes:
		return variable
	}
	return variable + strconv.Itoa(exponent)
}

// readWritten reads a sum of terms in any notation, keeping their order and that of their letters.
func readWritten(text string) ([]written, error) {
	e, err := poly.Parse(text, maxColumns)
	if err != nil {
		return nil, breaksRule("at most %d columns", maxColumns)
	}
	vars, terms, expanded := e.Written()
	if !expanded || strings.Trim(vars, "xy") != "" {
		return nil, breaksRule("a sum of terms in x and y, without brackets")
	}
	pieces := strings.FieldsFunc(text, func(r rune) bool { return r == '+' || r == '-' })
	list := make([]written, len(terms))
	for i, t := range (poly.Poly{Vars: vars, Terms: terms}).Over("xy").Terms {
		if !t.Coef.IsInt() || t.Coef.Sign() == 0 || t.Coef.Num().BitLen() > 7 || max(t.Coef.Num().Int64(), -t.Coef.Num().Int64(), t.Exps[0], t.Exps[1]) > maxNumber {
			return nil, breaksRule("whole coefficients and exponents of size 1 to %d", maxNumber)
		}
		list[i] = written{coef: int(t.Coef.Num().Int64()), x: int(t.Exps[0]), y: int(t.Exps[1])}
		if len(pieces) == len(terms) {
			list[i].yFirst = strings.IndexByte(pieces[i], 'y') < strings.IndexByte(pieces[i], 'x')
			withOnes := list[i]
			withOnes.spellOnes = true
			list[i].spellOnes = strings.TrimPrefix(spell([]written{withOnes}), "-") == pieces[i] && strings.TrimPrefix(spell(list[i:i+1]), "-") != pieces[i]
		}
	}
	return list, nil
}

func (p polynomial) admit(c Case) (Case, error) {
	for i, text := range c {
		terms, err := readWritten(text)
		if err != nil {
			return c, err
		}
		if c[i] = spell(terms); len(c[i]) > maxColumns {
			return c, breaksRule("input lines of at most %d columns", maxColumns)
		}
	}
	product := operandsOf(c).product()
	if len(product.Terms) == 0 {
		return c, breaksRule("a product that is not zero")
	}
	for line := range strings.Lines(product.Format(p.style)) {
		if len(line)-1 > maxColumns {
			return c, breaksRule("output lines of at most %d columns", maxColumns)
		}
	}
	return c, nil
}

func (polynomial) input(cases []Case) string {
	return printAll(cases, func(c Case, _ int) string { return c[0] + "\n" + c[1] + "\n" }) + "#\n"
}

func (p polynomial) answer(c Case, _ int) string { return operandsOf(c).product().Format(p.style) }

// operands are the two factors' terms as they were written, over the same variables.
type operands struct {
	vars string
	a, b []poly.Term
}

// operandsOf reads a case that has been admitted.
func operandsOf(c Case) operands {
	var factors [2]poly.Poly
	for i, text := range c {
		e, _ := poly.Parse(text, 1)
		factors[i].Vars, factors[i].Terms, _ = e.Written()
	}
	return operands{vars: "xy", a: factors[0].Over("xy").Terms, b: factors[1].Over("xy").Terms}
}

func (o operands) product() poly.Poly {
	// It fails only if its context ends.
	product, _ := poly.MulPlain(context.Background(), poly.Poly{Vars: o.vars, Terms: o.a}, poly.Poly{Vars: o.vars, Terms: o.b})
	return product
}

// tiniestProducts show what no one step from a larger case reaches, such as two products that are like terms.
const tiniestProducts = "1 1  x 1  x x  y y  x2 1  -1 1  x+1 1  y+1 1  x-1 1  x-y 1  x+x 1  x+1 x+1  x+1 x-1"

func (polynomial) smaller(c Case) (candidates []Case) {
	candidates = shorterThan(c, listed("", tiniestProducts).Cases)
	var sides [2][]written
	for i := range sides {
		sides[i], _ = readWritten(c[i])
	}
	propose := func(side int, terms []written) {
		candidate := c
		candidate[side] = spell(terms)
		candidates = append(candidates, candidate)
	}
	for side, terms := range sides {
		propose(side, []written{{coef: 1}})
		for i := 0; i < len(terms) && len(terms) > 1; i++ {
			propose(side, slices.Delete(slices.Clone(terms), i, i+1))
		}
	}
	for side, terms := range sides {
		for i, t := range terms {
			for _, simpler := range t.simpler() {
				propose(side, slices.Replace(slices.Clone(terms), i, i+1, simpler))
			}
		}
	}
	return candidates
}

func (t written) simpler() (all []written) {
	change := func(edit func(*written)) {
		changed := t
		edit(&changed)
		all = append(all, changed)
	}
	change(func(u *written) { u.yFirst, u.spellOnes = false, false })
	change(func(u *written) { u.coef = max(t.coef, -t.coef) })
	for _, size := range below(max(t.coef, -t.coef), 1) {
		change(func(u *written) { u.coef = size * t.coef / max(t.coef, -t.coef) })
	}
	for _, e := range below(t.x, 0) {
		change(func(u *written) { u.x = e })
	}
	for _, e := range below(t.y, 0) {
		change(func(u *written) { u.y = e })
	}
	return all
}

func (p polynomial) suite(rng *rand.Rand) []Test {
	random := func(name string, count, terms, coef, exponent int) Test {
		return draw(p, name, count, func() Case {
			var c Case
			for i := range c {
				list := make([]written, 1+rng.IntN(terms))
				for j := range list {
					list[j] = written{coef: (1 + rng.IntN(coef)) * (1 - 2*rng.IntN(2)), yFirst: rng.IntN(3) == 0}
					list[j].x, list[j].y = rng.IntN(exponent+1)*min(1, rng.IntN(4)), rng.IntN(exponent+1)*min(1, rng.IntN(4))
				}
				c[i] = spell(list)
			}
			return c
		})
	}
	return []Test{
		listed("sample", "-yx8+9x3-1 x5y+2  1 1"),
		listed("constants", "2 3  -4 5  -7 -6  100 100"),
		listed("single-terms", "2x 3y  5x2 4x3  3y2x 2xy4  -2y3 7x"),
		listed("ones", "1 1  -1 1  x 1  -x y  -1 -xy  1x1 1y1"),
		listed("signs", "x-y 1  x-1 1  x+1 1  -x-1 -1  y-x x  xy-1 y  2 -y+1"),
		listed("exponents", "x2 x3  y2 y2  x9 x  x5y5 x6y7+2  x12+y3 3x"),
		listed("like-terms", "x+1 x+1  x+y x+y  2x+3x y  xy+yx+2 x+2"),
		listed("cancelling", "x+1 x-1  x-y x+y  x2+x+1 x-1  x-x+y 2  x2-xy+y2 x+y"),
		listed("order", "1+y+y2 2  y+x y2+1  1+x+x2 3  xy+xy3+xy2+x 1  y9+x x10+y"),
		random("random-tiny", 10, 2, 3, 2),
		random("random-small", 10, 3, 5, 3),
		random("random-linear", 10, 4, 9, 1),
		random("random-units", 10, 4, 1, 3),
		random("random-medium", 10, 3, 20, 12),
		random("random-coefficients", 10, 3, maxNumber, 2),
		random("random-exponents", 10, 3, 9, maxNumber),
		listed("largest-numbers", "100x100y100 100y100x100  -100x100+100y100 100x100+100y100  99x99-y100 -x+100"),
		listed("longest-lines", fmt.Sprintf("%s10 1  -x %s10  %s %[3]s", strings.Repeat("x+y+1+", 13), strings.Repeat("100xy-", 13), strings.Repeat("100+", 19)+"100")),
		p.widest(rng),
		random("many-cases", 200, 3, 12, 5),
	}
}

// widest makes products that print on nearly all of the columns.
func (p polynomial) widest(rng *rand.Rand) Test {
	return draw(p, "widest-output", 5, func() Case {
		var terms []written
		c := Case{"1", "x+" + strconv.Itoa(1+rng.IntN(9))}
		for misses := 0; misses < 30; {
			longer := append(slices.Clone(terms), written{coef: 1 + rng.IntN(9), x: rng.IntN(4), y: rng.IntN(4)})
			if _, err := p.admit(Case{spell(longer), c[1]}); err != nil {
				misses++
			} else {
				terms, c[0] = longer, spell(longer)
			}
		}
		return c
	})
}

func (p polynomial) statement() string {
	order, layout := "then by falling exponent of y", ""
	switch p.style {
	case poly.Classic:
		layout = "Print each product on two lines. Each exponent stands on the first line, starting one column after its letter, over\n" +
			"blanks on the second. If there is no exponent, the first line is empty. A leading minus has one blank after it."
	case poly.UVa:
		order = "then by rising exponent of y"
		layout = "Print each product on two lines. Each exponent stands on the first line, starting one column after its letter, over\n" +
			"blanks on the second. If there is no exponent, the first line is empty. A leading minus has no blank after it."
	case poly.Plain:
		layout = "Print each product on one line, with `*` between the factors of a term and `^` before an exponent.\nA leading minus has no blank after it."
	case poly.LaTeX:
		layout = "Print each product on one line, writing an exponent as `^{2}`. A leading minus has no blank after it."
	}
	return `# Multiplying polynomials

## Input

Pairs of lines, each line a polynomial, and then a line that holds ` + "`#`" + `. A line has no blanks and at most 80 characters.
Terms are joined by + or -, and the first may have a - before it. A term has a coefficient, an x and a y, the letters in either
order and each at most once; any two of the three may be absent. Digits straight after a letter are its exponent.
Coefficients and exponents are from 1 to 100, and a 1 may be left out. Like terms may occur. No product is zero.

## Output

The product of each pair, with like terms merged and zero terms dropped. Order the terms by falling exponent of x,
` + order + `, and put x before y. Leave out a coefficient of 1 (except in the constant term), an exponent of 1 and a
power of 0. A + or - between terms has one blank on each side. No line is longer than 80 characters.

` + layout + "\n"
}
