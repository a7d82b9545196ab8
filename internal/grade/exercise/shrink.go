package exercise

import "slices"

// Shrink makes failing cases as small as it can, staying inside the rules.
// It calls fails at most budget times, and the same answers give the same result.
func (e *Exercise) Shrink(cases []Case, budget int, fails func([]Case) bool) []Case {
	tried := map[string]bool{e.Input(cases): true}
	try := func(candidate []Case) bool {
		input := e.Input(candidate)
		if tried[input] || len(tried) > budget {
			return false
		}
		if tried[input] = true; !fails(candidate) {
			return false
		}
		cases = candidate
		return true
	}
	for shrunk := true; shrunk && len(tried) <= budget; {
		shrunk = slices.ContainsFunc(fewer(cases), try)
		for i := 0; i < len(cases) && !shrunk; i++ {
			shrunk = slices.ContainsFunc(e.rules.smaller(cases[i]), func(c Case) bool {
				c, err := e.rules.admit(c)
				return err == nil && try(slices.Replace(slices.Clone(cases), i, i+1, c))
			})
		}
	}
	return cases
}

// fewer proposes each half, then all but one case. Two cases may be the least: some programs fail only on a second.
func fewer(cases []Case) (candidates [][]Case) {
	if len(cases) < 2 {
		return nil
	}
	candidates = [][]Case{cases[:len(cases)/2], cases[len(cases)/2:]}
	for i := range cases {
		candidates = append(candidates, slices.Delete(slices.Clone(cases), i, i+1))
	}
	return candidates
}

// below proposes numbers from least up to n-1, closing in on n by halves.
func below(n, least int) (candidates []int) {
	for gap := n - least; gap > 0; gap /= 2 {
		candidates = append(candidates, n-gap)
	}
	return candidates
}

func shorterThan(c Case, cases []Case) []Case {
	return slices.DeleteFunc(slices.Clone(cases), func(other Case) bool { return len(other[0])+len(other[1]) >= len(c[0])+len(c[1]) })
}
