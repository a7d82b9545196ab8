// Package yamldoc reads YAML as people save it, keeps every value as the text
// that was typed, and collects mistakes with their lines and columns.
package yamldoc

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"gopkg.in/yaml.v3"

	"algebraworker/internal/textenc"
)

// A Doc is one YAML document and what has been found wrong with it so far.
type Doc struct {
	Root     *yaml.Node // nil if the file is empty or could not be parsed
	Size     int64      // in bytes, with aliases expanded
	Warnings []string

	errors   []Error
	omitted  int
	original cursor // the text as it was saved
	repaired cursor // the text as it was parsed; the two have the same lines
}

// Limits bounds a document before it is built in memory.
type Limits struct {
	Bytes int64 // with aliases expanded
	// The list under the top-level key List may have at most Entries entries.
	List       string
	Entries    int
	ListRemedy string
}

// Parse reads a file. Its mistakes are in the Doc, to which the caller adds its own.
func Parse(data []byte, limits Limits) *Doc {
	d := &Doc{Size: int64(len(data))}
	text, encoding, err := textenc.Lines(data)
	if damage := (*textenc.Error)(nil); errors.As(err, &damage) {
		d.add(Error{Cause: damage.Cause, Remedy: "save it again as plain text, in UTF-8", Line: damage.Line, Column: damage.Column})
		return d
	}
	if encoding.Guessed {
		d.Warnf("the file is not UTF-8 and was read as %s", encoding.Name)
	}
	d.original.text = unicodeLineEnds(text)
	d.repaired.text = d.repair(d.original.text)
	if line := entryPastLimit(d.repaired.text, limits.List, limits.Entries); line > 0 {
		d.failAt(line, 1, limits.TooManyEntries(), limits.ListRemedy)
		return d
	}
	documents := d.parseForgivingly()
	if len(documents) > 1 {
		d.Fail(documents[1], "the file holds a second document",
			"remove the --- line; for several cases, write inputs as a list with a - before each")
	}
	if len(documents) > 0 && d.checkNodes(documents[0], limits.Bytes) {
		d.Root = documents[0]
	}
	return d
}

// TooManyEntries is the cause given for a list past its limit.
func (l Limits) TooManyEntries() string {
	return fmt.Sprintf("%s has more entries than the limit of %d", l.List, l.Entries)
}

// Warnf records a guess that was made about the file.
func (d *Doc) Warnf(format string, args ...any) {
	d.Warnings = append(d.Warnings, fmt.Sprintf(format, args...))
}

// parse returns the first two documents that are not empty.
func parse(text string) (documents []*yaml.Node, err error) {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for len(documents) < 2 {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if root := document.Content[0]; root.Kind != yaml.ScalarNode || root.Value != "" {
			documents = append(documents, root)
		}
	}
	return documents, nil
}

// checkNodes refuses alias cycles and blow-ups, and reports tags.
func (d *Doc) checkNodes(root *yaml.Node, maxBytes int64) bool {
	const open, bytesPerNode = -1, 4
	sizes := map[*yaml.Node]int64{} // of anchored nodes
	unused := map[*yaml.Node]bool{}
	mayHaveTags := strings.Contains(d.repaired.text, "!")
	var measure func(n *yaml.Node) (int64, bool)
	measure = func(n *yaml.Node) (int64, bool) {
		if n.Kind == yaml.AliasNode {
			size, known := sizes[n.Alias]
			delete(unused, n.Alias)
			if d.Size += size; size == open || !known {
				d.Fail(n, "this alias stands inside the value that it names", "write the value out")
				return 0, false
			} else if d.Size > maxBytes {
				d.Fail(n, "with its aliases written out, the file passes the limit of "+humanize.IBytes(uint64(maxBytes)),
					"use fewer aliases, or raise limits.job_file")
				return 0, false
			}
			return size, true
		}
		if mayHaveTags {
			d.checkTag(n)
		}
		if n.Anchor != "" {
			sizes[n], unused[n] = open, n.Kind == yaml.ScalarNode && n.Value != ""
		}
		total := int64(len(n.Value) + bytesPerNode)
		for _, child := range n.Content {
			size, ok := measure(child)
			if !ok {
				return 0, false
			}
			total += size
		}
		if n.Anchor != "" {
			sizes[n] = total
		}
		return total, true
	}
	_, ok := measure(root)
	for _, n := range slices.SortedFunc(maps.Keys(unused), func(a, b *yaml.Node) int { return a.Line - b.Line }) {
		if ok && unused[n] {
			d.Warnf("on line %d, &%s was read as an anchor; if it is part of the value, %s", n.Line, n.Anchor, putInQuotes)
			break
		}
	}
	return ok
}

var standardTags = []string{"!!str", "!!int", "!!float", "!!bool", "!!map", "!!seq"}

// checkTag catches a value such as "!a + b", whose start YAML would drop as a tag.
func (d *Doc) checkTag(n *yaml.Node) {
	if rest := d.repaired.from(n.Line, n.Column); strings.HasPrefix(rest, "!") && !slices.Contains(standardTags, strings.TrimSpace(rest[:min(len(rest), len(n.Tag))])) {
		d.Fail(n, "YAML reads a value that starts with ! as a tag", putInQuotes)
	}
}

// EndsWithMarker reports whether the last bytes of a file, in any encoding that Parse reads, are YAML's closing line.
func EndsWithMarker(tail []byte) bool {
	lines := strings.Split(textenc.UnixLines(strings.ReplaceAll(string(tail), "\x00", "")), "\n")
	for i := len(lines) - 1; i > 0; i-- {
		line, _, _ := strings.Cut(lines[i], "#")
		if line = strings.TrimRight(line, " \t\x1a"); line != "" {
			return line == "..." || line == "…" // word processors join the dots
		}
	}
	return false
}
