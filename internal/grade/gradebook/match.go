package gradebook

import (
	"slices"
	"strings"
	"unicode"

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
	if from != intake.Plain && from != b.Platform { // their numbers have nothing to do with each other
		return make([][]*Row, len(owners))
	}
	ownID, rowID := func(o Owner) []string { return []string{o.ID} }, func(r *Row) string { return r.ID }
	hasGroups := slices.ContainsFunc(b.Rows, func(r *Row) bool { return r.group != "" })
	switch {
	case from == intake.Moodle && hasGroups:
		// A folder's number is then the group's, and may by chance be some participant's too. Its name has lost some punctuation.
		groups := b.matchBy(owners, rule{func(o Owner) []string { return []string{lettersOf(o.Name)} }, func(r *Row) string { return lettersOf(r.group) }, true, false})
		if matched(groups) > 0 {
			return groups
		}
		return b.matchBy(owners, rule{ownID, rowID, false, true})
	case from != intake.Plain:
		return b.matchBy(owners, rule{ownID, rowID, false, false})
	}
	// A table or a plain folder may go by any column. One serves the whole class, so that a stray equal number
	// misleads nobody; and of two that fit as well, the earlier here, since a form numbers its rows from 1 too.
	anyKey := func(o Owner) []string { return append([]string{o.ID}, o.Aliases...) }
	byColumns := func(headers string, checkNames bool) (rules []rule) {
		for _, column := range b.header.Columns(headers) {
			rules = append(rules, rule{anyKey, func(r *Row) string { return r.row.At(column) }, false, checkNames})
		}
		return rules
	}
	byName := rule{func(o Owner) []string { return []string{o.Name} }, func(r *Row) string { return r.Name }, false, false}
	best := make([][]*Row, len(owners))
	for _, r := range slices.Concat(byColumns(sheet.EmailHeaders, false), []rule{{ownID, rowID, false, true}},
		byColumns(sheet.IDHeaders, true), byColumns(sheet.LoginHeaders, false), []rule{byName}) {
		if other := b.matchBy(owners, r); matched(other) > matched(best) {
			best = other
		}
	}
	return best
}

// A rule is one way to match.
type rule struct {
	keysOf     func(Owner) []string
	keyOf      func(*Row) string
	shared     bool // several rows may have one key
	checkNames bool // an equal key is not enough if the names disagree
}

func wordsOf(name string) []string {
	return strings.FieldsFunc(sheet.Fold(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func lettersOf(name string) string { return strings.Join(wordsOf(name), "") }

// Disagrees reports whether an owner and a row both have names, and these have no word in common.
func (o Owner) Disagrees(r *Row) bool {
	own := wordsOf(o.Name)
	return o.Name != o.ID && len(own) > 0 && r.Name != "" && !slices.ContainsFunc(wordsOf(r.Name), func(word string) bool { return slices.Contains(own, word) })
}

// matchBy leaves out a key that several rows have, unless shared, and a row that several owners claim.
func (b *Book) matchBy(owners []Owner, by rule) [][]*Row {
	index := map[string][]*Row{}
	for _, r := range b.Rows {
		if key := sheet.Fold(by.keyOf(r)); key != "" {
			index[key] = append(index[key], r)
		}
	}
	matches, claims := make([][]*Row, len(owners)), map[*Row]int{}
	for i, owner := range owners {
		for _, key := range by.keysOf(owner) {
			if rows := index[sheet.Fold(key)]; len(rows) == 1 && (!by.checkNames || !owner.Disagrees(rows[0])) || len(rows) > 1 && by.shared {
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
