package poly

import (
	"bytes"
	"cmp"
	"math/big"
	"slices"
	"strconv"
)

// A Style is a way to print a polynomial.
type Style string

// The styles. Classic and UVa raise the exponents to a line of their own.
const (
	Classic Style = "classic"
	UVa     Style = "uva"
	Plain   Style = "plain"
	LaTeX   Style = "latex"
)

// Styles lists the styles, the default first.
var Styles = []Style{Classic, UVa, Plain, LaTeX}

func (s Style) lines() int {
	if s == Classic || s == UVa {
		return 2
	}
	return 1
}

// rises reports whether the style prints a variable's low exponents first.
func (s Style) rises(variable byte) bool { return s == UVa && variable == 'y' }

// Ordered returns p's terms in the order in which the style prints them.
func (p Poly) Ordered(style Style) []Term {
	if style != UVa {
		return p.Terms
	}
	return slices.SortedFunc(slices.Values(p.Terms), func(t, u Term) int {
		for v := range t.Exps {
			if order := cmp.Compare(u.Exps[v], t.Exps[v]); order != 0 && style.rises(p.Vars[v]) {
				return -order
			} else if order != 0 {
				return order
			}
		}
		return 0
	})
}

// Format prints p, with a line end after each line.
func (p Poly) Format(style Style) string { return FormatTerms(p.Vars, p.Ordered(style), style) }

// String is p on one line, in the plain style.
func (p Poly) String() string {
	line := p.Format(Plain)
	return line[:len(line)-1]
}

// FormatTerms prints terms as they stand, without cleaning or ordering them.
func FormatTerms(vars string, terms []Term, style Style) string {
	out := printer{style: style, vars: vars}
	for _, t := range terms {
		out.rational(t.Coef, t.Exps)
	}
	return string(out.finish())
}

// A printer collects terms on a base line and, in the two-line styles, their
// exponents on a raised line.
type printer struct {
	style        Style
	vars         string
	started      bool
	base, raised []byte
	num, den     []byte // scratch
}

func (p *printer) rational(c *big.Rat, exps []int64) {
	p.num, p.den = c.Num().Append(p.num[:0], 10), p.den[:0]
	if !c.IsInt() {
		p.den = c.Denom().Append(p.den, 10)
	}
	p.term(c.Sign() < 0, bytes.TrimPrefix(p.num, []byte("-")), p.den, exps)
}

// term prints one term, given the digits of its coefficient. A whole coefficient has no den.
func (p *printer) term(negative bool, num, den []byte, exps []int64) {
	p.sign(negative)
	isConstant := Term{Exps: exps}.isConstant()
	needsStar := isConstant || len(den) > 0 || len(num) != 1 || num[0] != '1'
	if needsStar {
		p.coefficient(num, den, isConstant)
	}
	for v, e := range exps {
		if e == 0 {
			continue
		}
		if needsStar && p.style == Plain {
			p.base = append(p.base, '*')
		}
		needsStar = true
		p.base = append(p.base, p.vars[v])
		if e > 1 {
			p.exponent(e)
		}
	}
}

func (p *printer) sign(negative bool) {
	switch {
	case p.started && negative:
		p.base = append(p.base, " - "...)
	case p.started:
		p.base = append(p.base, " + "...)
	case negative && p.style == Classic:
		p.base = append(p.base, "- "...)
	case negative:
		p.base = append(p.base, '-')
	}
	p.started = true
}

func (p *printer) coefficient(num, den []byte, isConstant bool) {
	if len(den) == 0 {
		p.base = append(p.base, num...)
		return
	}
	before, between, after := "(", "/", ")" // 1/2x could mean 1/(2x)
	if p.style == LaTeX {
		before, between, after = `\frac{`, "}{", "}"
	} else if p.style == Plain || isConstant {
		before, after = "", ""
	}
	p.base = append(append(p.base, before...), num...)
	p.base = append(append(p.base, between...), den...)
	p.base = append(p.base, after...)
}

func (p *printer) exponent(e int64) {
	switch p.style {
	case Plain:
		p.base = strconv.AppendInt(append(p.base, '^'), e, 10)
	case LaTeX:
		p.base = append(strconv.AppendInt(append(p.base, "^{"...), e, 10), '}')
	default:
		p.raised = strconv.AppendInt(padTo(p.raised, len(p.base)), e, 10)
		p.base = padTo(p.base, len(p.raised))
	}
}

func padTo(line []byte, width int) []byte {
	for len(line) < width {
		line = append(line, ' ')
	}
	return line
}

func (p *printer) finish() []byte {
	if !p.started {
		p.base = append(p.base, '0')
	}
	if p.style == UVa {
		p.raised = padTo(p.raised, len(p.base))
	} else {
		p.base = bytes.TrimRight(p.base, " ")
	}
	if p.style.lines() == 1 {
		return append(p.base, '\n')
	}
	return slices.Concat(p.raised, []byte("\n"), p.base, []byte("\n"))
}
