package gradebook

import (
	"slices"

	"algebraworker/internal/grade/intake"
	"algebraworker/internal/grade/sheet"
)

// An Owner is whoever handed a submission in.
type Owner struct {
	ID, Name string
	Aliases  []string
}

// Match returns the rows of each owner: one, none, or in a group assignment all of the group's.
// from is the platform whose download the submissions came in.
func (b *Book) Match(owners []Owner, from intake.Platform) [][]*Row {
	byID := func(r *Row) string { return r.ID }
	ownID := func(o Owner) []string { return []string{o.ID} }
	if from != intake.Plain && from != b.Platform { // their numbers have nothing to do with each other
		return make([][]*Row, len(owners))
	}
	if from == intake.Moodle {
		// There a folder's number is the group's, and may by chance be some participant's too.
		groups := b.matchBy(owners, func(o Owner) []string { return []string{o.Name} }, func(r *Row) string { return r.group }, true)
		if matched(groups) > 0 {
			return groups
		}
	}
	best := b.matchBy(owners, ownID, byID, false)
	if from != intake.Plain {
		return best
	}
	// A table or a plain folder may go by another column. One column serves the whole class, so that a stray equal number misleads nobody.
	anyKey := func(o Owner) []string { return append([]string{o.ID}, o.Aliases...) }
	for _, headers := range []string{sheet.IDHeaders, sheet.LoginHeaders, sheet.EmailHeaders, sheet.NameHeaders} {
		for _, column := range b.header.Columns(headers) {
			if other := b.matchBy(owners, anyKey, func(r *Row) string { return r.row.At(column) }, false); matched(other) > matched(best) {
				best = other
			}
		}
	}
	return best
}

// matchBy leaves out a key that several rows have, unless shared, and a row that several owners claim.
func (b *Book) matchBy(owners []Owner, keysOf func(Owner) []string, keyOf func(*Row) string, shared bool) [][]*Row {
	index := map[string][]*Row{}
	for _, r := range b.Rows {
		if key := sheet.Fold(keyOf(r)); key != "" {
			index[key] = append(index[key], r)
		}
	}
	matches, claims := make([][]*Row, len(owners)), map[*Row]int{}
	for i, owner := range owners {
		for _, key := range keysOf(owner) {
			if rows := index[sheet.Fold(key)]; len(rows) == 1 || len(rows) > 1 && shared {
				matches[i] = rows
				claims[rows[0]]++
				break
			}
		}
	}
	for i, rows := range matches {
		if slices.ContainsFunc(rows, func(r *Row) bool { return claims[r] > 1 }) {
			matches[i] = nil
		}
	}
	return matches
}

func matched(matches [][]*Row) (n int) {
	for _, rows := range matches {
		n += min(1, len(rows))
	}
	return n
}
