package poly

import (
	"context"
	"io"
	"math"
	"math/big"
	"math/bits"

	"algebraworker/internal/core"
	"algebraworker/internal/core/ntt"
)

// The fast paths give what MulPlain gives. Exponents are packed into keys, so
// that a product is a sum over pairs of keys, and the range of keys is cut into
// blocks that are worked out on their own and in the order of printing. No more
// than a few blocks are ever in memory, and idle workers can take some.

// A path is a way to work out a product.
type path int

const (
	plainPath     path = iota // MulPlain: for a few terms, or exponents that no key can hold
	arrayPath                 // every pair, summed in an array: coefficients of one word, keys close together
	tablePath                 // every pair, summed in a hash table: any coefficients, keys far apart
	transformPath             // no pairs: a convolution over all keys, modulo enough primes
)

// A plan is a product that is ready to be worked out.
type plan struct {
	a, b Poly // aligned, with a the shorter
	path path

	grid    grid
	x, y    packed // a and b
	den     *big.Int
	sumBits int  // bounds every coefficient's numerator, and every partial sum
	inWords bool // the factors' numerators fit an int64, and the sums 127 bits
	words   [2]int
}

// plainUpToPairs are left to the paper's own form, which takes a few microseconds over them.
const plainUpToPairs = 16

// What each path costs, in nanoseconds, from BenchmarkPaths. It also marks the path that these choose.
const (
	arrayPairCost    = 2.0
	arrayCellCost    = 1.0
	tablePairCost    = 8.0
	bigPairCost      = 55.0
	wordProductCost  = 0.6 // of two words, inside a multiplication of large numbers
	butterflyCost    = 2.0
	residueCost      = 12.0 // of one word of a coefficient, for one prime
	combineCost      = 40.0 // of one prime, for one coefficient
	transformSetUp   = 20_000.0
	maxTransformSize = 512 << 20 // bytes
	maxPrimes        = 2000      // a basis takes their square in memory, and cannot be stopped while it is made
)

func newPlan(a, b Poly, style Style) *plan {
	if a, b = Align(a, b); len(a.Terms) > len(b.Terms) {
		a, b = b, a
	}
	p := &plan{a: a, b: b}
	if len(a.Terms) == 0 || len(a.Terms)*len(b.Terms) <= plainUpToPairs && bitLen(a.Terms[0].Coef)+bitLen(b.Terms[0].Coef) < 1<<12 {
		return p
	}
	if p.pack(style) {
		p.path = p.cheapest()
	}
	return p
}

func (p *plan) pack(style Style) (ok bool) {
	first, second := spansOf(p.a), spansOf(p.b)
	sums := make([]span, len(first))
	for v := range sums {
		sums[v] = span{low: first[v].low + second[v].low, high: first[v].high + second[v].high, step: gcd(first[v].step, second[v].step)}
	}
	if p.grid, ok = newGrid(p.a.Vars, sums, style); !ok {
		return false
	}
	p.x, p.y = p.grid.pack(p.a, first), p.grid.pack(p.b, second)
	p.den = new(big.Int).Mul(p.x.den, p.y.den)
	xBits, yBits := p.x.bits(), p.y.bits()
	p.sumBits = xBits + yBits + bits.Len(uint(len(p.x.keys)-1))
	p.inWords, p.words = xBits < 64 && yBits < 64 && p.sumBits < 128, [2]int{xBits/64 + 1, yBits/64 + 1}
	return true
}

func (p packed) bits() (most int) {
	for _, c := range p.coefs {
		most = max(most, c.BitLen())
	}
	return most
}

func (p *plan) cheapest() path {
	pairs, cells := float64(len(p.x.keys))*float64(len(p.y.keys)), float64(p.grid.size)
	best, cost := tablePath, pairs*(bigPairCost+wordProductCost*float64(p.words[0])*float64(p.words[1]))
	if p.inWords {
		cost = pairs * tablePairCost
		if array := pairs*arrayPairCost + cells*arrayCellCost; array < cost {
			best, cost = arrayPath, array
		}
	}
	if primes := ntt.PrimesFor(p.sumBits); primes <= maxPrimes && transformBytes(cells, primes) <= maxTransformSize {
		length := float64(ntt.Length(int(p.grid.size)))
		perPrime := transformSetUp + 1.5*butterflyCost*length*math.Log2(length) +
			residueCost*float64(len(p.x.keys)*p.words[0]+len(p.y.keys)*p.words[1])
		if primes > 1 {
			perPrime += min(cells, pairs) * (combineCost + wordProductCost*float64(primes))
		}
		if float64(primes)*perPrime < cost {
			best = transformPath
		}
	}
	return best
}

// transformBytes is the residues, and the working space of a few transforms.
func transformBytes(cells float64, primes int) float64 { return 8 * cells * float64(primes+10) }

// A sink takes a block's terms in order. Numerators are over the plan's den, and never zero.
type sink interface {
	word(key uint64, num int128)
	big(key uint64, num *big.Int) error // it must not keep num
}

// A kernel works out the blocks of one path.
type kernel struct {
	blocks int
	// worker returns a function, with working space of its own, that works one block out.
	worker func() func(block int, to sink) error
}

func (p *plan) kernel(ctx context.Context) (kernel, error) {
	switch p.path {
	case arrayPath:
		return p.arrayKernel(ctx), nil
	case transformPath:
		return p.transformKernel(ctx)
	}
	return p.tableKernel(ctx), nil
}

// blocksAtOnce are worked out while the ones before them are handed over.
const blocksAtOnce = 6

// stream fills sinks block by block, and hands each to deliver in order, which must leave it empty.
func stream[S sink](ctx context.Context, p *plan, newSink func() S, deliver func(S) error) error {
	k, err := p.kernel(ctx)
	if err != nil {
		return err
	}
	var sinks [2][]S // being filled, and being delivered
	workers := make(chan func(int, sink) error, blocksAtOnce)
	for start, ready := 0, 0; start < k.blocks || ready > 0; {
		count := min(blocksAtOnce, k.blocks-start)
		for len(sinks[0]) < count {
			sinks[0] = append(sinks[0], newSink())
		}
		deliveries := min(ready, 1)
		if err := core.Each(ctx, deliveries+count, func(i int) error {
			if i < deliveries {
				return deliverAll(sinks[1][:ready], deliver)
			}
			var work func(int, sink) error
			select {
			case work = <-workers:
			default:
				work = k.worker()
			}
			defer func() { workers <- work }()
			return work(start+i-deliveries, sinks[0][i-deliveries])
		}); err != nil {
			return err
		}
		sinks[0], sinks[1], start, ready = sinks[1], sinks[0], start+count, count
	}
	return nil
}

func deliverAll[S sink](sinks []S, deliver func(S) error) error {
	for _, s := range sinks {
		if err := deliver(s); err != nil {
			return err
		}
	}
	return nil
}

// Mul returns a·b.
func Mul(ctx context.Context, a, b Poly) (Poly, error) { return newPlan(a, b, Plain).collect(ctx) }

func (p *plan) collect(ctx context.Context) (Poly, error) {
	if p.path == plainPath {
		return MulPlain(ctx, p.a, p.b)
	}
	product := Poly{Vars: p.a.Vars}
	err := stream(ctx, p, func() *termSink { return &termSink{plan: p} }, func(s *termSink) error {
		product.Terms, s.terms = append(product.Terms, s.terms...), s.terms[:0]
		return nil
	})
	return product, err
}

// WriteProduct prints a·b as it is worked out. A style of two lines keeps the second in memory.
func WriteProduct(ctx context.Context, w io.Writer, a, b Poly, style Style) error {
	return newPlan(a, b, style).write(ctx, w, style)
}

func (p *plan) write(ctx context.Context, w io.Writer, style Style) error {
	if p.path == plainPath {
		product, err := MulPlain(ctx, p.a, p.b)
		if err != nil {
			return err
		}
		return product.Write(ctx, w, style)
	}
	out := lineWriter{w: w, style: style}
	newSink := func() *textSink {
		return &textSink{plan: p, printer: printer{ctx: ctx, style: style, vars: p.a.Vars}, exps: make([]int64, len(p.a.Vars))}
	}
	if err := stream(ctx, p, newSink, func(s *textSink) error { return out.add(&s.printer) }); err != nil {
		return err
	}
	return out.finish()
}
