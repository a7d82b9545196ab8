package poly

import (
	"math"
	"math/big"
	"strconv"
)

// smallNumbers[smallLimit+n] is n. Terms share them, which spares most
// allocations when a long polynomial is read.
const smallLimit = 256

var (
	smallNumbers = func() (table [2*smallLimit + 1]*big.Rat) {
		for i := range table {
			table[i] = new(big.Rat).SetInt64(int64(i - smallLimit))
		}
		return table
	}()
	one = whole(1)
)

func whole(n int64) *big.Rat {
	if -smallLimit <= n && n <= smallLimit {
		return smallNumbers[smallLimit+n]
	}
	return new(big.Rat).SetInt64(n)
}

func negated(c *big.Rat) *big.Rat {
	if c.IsInt() && c.Num().BitLen() < 63 {
		return whole(-c.Num().Int64())
	}
	return new(big.Rat).Neg(c)
}

func parseDigits(digits string) *big.Rat {
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil {
		return whole(n)
	}
	return new(big.Rat).SetInt(parseLong(digits))
}

// parseLong works by halves, because big.Int.SetString is quadratic.
func parseLong(digits string) *big.Int {
	if len(digits) <= 2000 {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	half := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(digits)-half)), nil)
	n.Mul(n, parseLong(digits[:half]))
	return n.Add(n, parseLong(digits[half:]))
}

func ratPow(c *big.Rat, exp int64) *big.Rat {
	e := big.NewInt(exp)
	return new(big.Rat).SetFrac(new(big.Int).Exp(c.Num(), e, nil), new(big.Int).Exp(c.Denom(), e, nil))
}

func bitLen(c *big.Rat) int {
	if c.IsInt() {
		return c.Num().BitLen()
	}
	return c.Num().BitLen() + c.Denom().BitLen()
}

// log2 is the binary logarithm of |n|, and 0 for zero.
func log2(n *big.Int) float64 {
	if n.BitLen() > 1000 {
		return float64(n.BitLen())
	}
	f, _ := n.Float64()
	return math.Log2(max(1, math.Abs(f)))
}
