// Package sheet reads tables as spreadsheets and course platforms save them.
package sheet

import (
	"fmt"
	"strings"

	"algebraworker/internal/core"
	"algebraworker/internal/textenc"
)

// A Sheet is one table.
type Sheet struct {
	Name string // of the tab, in a workbook
	Rows []Row
}

// A Row is a row's cells and its number, from 1, as a spreadsheet shows it.
type Row struct {
	Number int
	Cells  []Cell
}

// A Cell is a cell's text and, in a CSV file, the bytes of the file's text that it takes, quotes included.
type Cell struct {
	Text       string
	Start, End int
}

// At returns the text in a column without the blanks around it, or "" if there is none.
func (r Row) At(column int) string { return strings.TrimSpace(r.Raw(column)) }

// Raw is At with the blanks.
func (r Row) Raw(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column].Text
}

// IsBlank reports whether the row has no text from a column on.
func (r Row) IsBlank(from int) bool {
	for column := from; column < len(r.Cells); column++ {
		if r.At(column) != "" {
			return false
		}
	}
	return true
}

// A CSV is a sheet with all that is needed to save it again as it was.
type CSV struct {
	Sheet
	Text      string
	Encoding  textenc.Encoding
	Delimiter byte
}

// ReadCSV reads a file with whichever delimiter fit rates highest. encoding/csv
// does not say where a cell ends, which filling in a teacher's file needs.
func ReadCSV(data []byte, fit func(Sheet) int) (*CSV, error) {
	text, encoding, err := textenc.Decode(data)
	if err != nil {
		return nil, core.Refuse(err.Error(), "save it again as CSV in UTF-8")
	}
	delimiters, start := ",;\t|", 0
	if len(text) > 5 && strings.EqualFold(text[:4], "sep=") && strings.IndexByte("\r\n", text[5]) >= 0 { // Excel's own hint
		delimiters, start = text[4:5], 5
	}
	const headRows = 50
	file, best := &CSV{Text: text, Encoding: encoding}, -1
	for _, delimiter := range []byte(delimiters) {
		head, _ := split(text, start, delimiter, headRows)
		if score := fit(Sheet{Rows: head}); score > best {
			file.Delimiter, best = delimiter, score
		}
	}
	file.Rows, err = split(text, start, file.Delimiter, len(text)+1)
	return file, err
}

// split reads up to most rows. With an error it still returns the rows before it.
func split(text string, at int, delimiter byte, most int) (rows []Row, err error) {
	ends := string(delimiter) + "\r\n"
	text = strings.TrimRight(text, "\x1a")
	for row := (Row{Number: 1}); at < len(text) && len(rows) < most; row = (Row{Number: row.Number + 1}) {
		for more := true; more; at++ {
			cell, ok := readCell(text, at, ends)
			if !ok {
				return rows, core.Refuse(fmt.Sprintf("a quote opened in row %d, column %d is not closed at the end of its cell", row.Number, len(row.Cells)+1),
					`close it, and write "" for a quote inside a cell`)
			}
			row.Cells, at = append(row.Cells, cell), cell.End
			if more = at < len(text) && text[at] == delimiter; strings.HasPrefix(text[at:], "\r\n") {
				at++
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func readCell(text string, start int, ends string) (cell Cell, ok bool) {
	at := len(text) - len(strings.TrimLeft(text[start:], " "))
	quoted := strings.HasPrefix(text[at:], `"`)
	if quoted {
		open := at + 1
		for at = open; ; at += 2 {
			next := strings.IndexByte(text[at:], '"')
			if next < 0 {
				return cell, false
			}
			if at += next; !strings.HasPrefix(text[at:], `""`) {
				break
			}
		}
		cell.Text = textenc.UnixLines(strings.ReplaceAll(text[open:at], `""`, `"`))
		at++
	}
	cell.Start, cell.End = start, len(text)
	if next := strings.IndexAny(text[at:], ends); next >= 0 {
		cell.End = at + next
	}
	if !quoted {
		cell.Text = text[start:cell.End]
	}
	return cell, !quoted || strings.TrimSpace(text[at:cell.End]) == ""
}
