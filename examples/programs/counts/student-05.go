// Intended: accepted
package main

import (
	"fmt"
	"strings"
)

func occurrences(text, pattern string) (found int64) {
	for at := range text {
		if strings.HasPrefix(text[at:], pattern) {
			found++
		}
	}
	return found
}

func main() {
	words := []string{"A", "B"}
	for k := 2; k < 12; k++ {
		words = append(words, words[k-1]+words[k-2])
	}
	var n int
	var pattern string
	for read, _ := fmt.Scan(&n, &pattern); read == 2; read, _ = fmt.Scan(&n, &pattern) {
		var counts [52]int64
		for k, edge := 0, len(pattern)-1; k <= n; k++ {
			if k < len(words) {
				counts[k] = occurrences(words[k], pattern)
				continue
			}
			left := words[10+(k-1)%2] // ends as F(k-1) does
			counts[k] = counts[k-1] + counts[k-2] + occurrences(left[len(left)-edge:]+words[10][:edge], pattern)
		}
		fmt.Println(counts[n])
	}
}
