package prose

import "strings"

// Nearest returns the name that the fewest edits turn typed into. A name that
// holds typed, or that typed holds, counts as two edits away at most.
func Nearest(typed string, names []string) string {
	typed = strings.ToLower(typed[:min(len(typed), 200)])
	best, fewest := "", -1
	for _, name := range names {
		lower := strings.ToLower(name)
		n := edits([]rune(typed), []rune(lower))
		if len(typed) > 3 && len(lower) > 3 && (strings.Contains(lower, typed) || strings.Contains(typed, lower)) {
			n = min(n, 2)
		}
		if fewest < 0 || n < fewest {
			best, fewest = name, n
		}
	}
	return best
}

// edits is the Levenshtein distance.
func edits(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
