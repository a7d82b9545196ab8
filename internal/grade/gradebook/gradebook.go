// Package gradebook fills grades into the teacher's own download, a Moodle
// grading worksheet or a Canvas gradebook, and changes no other byte of it.
package gradebook

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"algebraworker/internal/core"
	"algebraworker/internal/grade/intake"
	"algebraworker/internal/grade/sheet"
)

// A Book is a worksheet or a gradebook.
type Book struct {
	Platform intake.Platform
	Rows     []*Row
	Notes    []string // for the teacher

	file   *sheet.CSV
	header sheet.Row
	column int // of the grade
}

// A Row is one student's line.
type Row struct {
	ID, Name   string
	OnlineText string
	Maximum    float64 // 0 if the book does not say

	row          sheet.Row
	group        string
	decimalComma bool
	grade        string // "" leaves the cell as it is
}

// Read reads a book. column chooses among Canvas's assignments. Its errors are *core.InputError.
func Read(data []byte, column string) (*Book, error) {
	const remedy = "give Moodle's grading worksheet or Canvas's gradebook export, as the CSV file that was downloaded"
	if sheet.IsWorkbook(data) {
		return nil, core.Refuse("the worksheet is a workbook, which neither platform imports", remedy)
	}
	file, err := sheet.ReadCSV(data, func(s sheet.Sheet) int {
		if len(s.Rows) == 0 {
			return 0
		}
		return len(s.Rows[0].Cells) + len(s.Rows[min(1, len(s.Rows)-1)].Cells)
	})
	if err != nil {
		return nil, err
	}
	rows := slices.DeleteFunc(slices.Clone(file.Rows), func(r sheet.Row) bool { return r.IsBlank(0) })
	for i, header := range rows[:min(len(rows), 10)] {
		b := &Book{file: file, header: header}
		if header.Column("id") >= 0 && header.Column("student,lastname,sis user id,sis login id") >= 0 {
			return b, b.readCanvas(rows[i+1:], column)
		}
		if maximum := moodleMaximum(header, rows[i+1:]); maximum > 1 {
			return b, b.readMoodle(rows[i+1:], maximum)
		}
	}
	return nil, core.Refuse("the worksheet has neither Moodle's columns (Identifier, Grade, Maximum grade) nor Canvas's (Student, ID)", remedy)
}

var (
	moodleIdentifier = regexp.MustCompile(`^\pL\D*\d+$`)
	moodleNumber     = regexp.MustCompile(`^\d+[.,]\d+$`)
	canvasAssignment = regexp.MustCompile(`(?s)^(.*) \((\d+)\)$`)
)

// moodleMaximum finds the column of the maximum grade: by its header or, in another language, as the last that has one decimal number throughout.
func moodleMaximum(header sheet.Row, rows []sheet.Row) int {
	if column := header.Column("maximum grade,nota maxima,calificacion maxima"); column >= 0 {
		return column
	}
	for column := len(header.Cells) - 1; column > 1 && len(rows) > 0; column-- {
		if moodleNumber.MatchString(rows[0].At(column)) && !slices.ContainsFunc(rows, func(r sheet.Row) bool {
			return r.At(column) != rows[0].At(column) || !moodleIdentifier.MatchString(r.At(0))
		}) && header.Column("scale,escala") < 0 {
			return column
		}
	}
	return -1
}

func (b *Book) readMoodle(rows []sheet.Row, maximum int) error {
	b.Platform, b.column = intake.Moodle, maximum-1
	for _, row := range rows {
		r := &Row{
			ID: sheet.Participant(row.At(max(0, b.header.Column(sheet.ParticipantHeaders)))), Name: row.At(b.header.Column(sheet.NameHeaders)),
			OnlineText: row.Raw(b.header.Column(sheet.OnlineTextHeaders)), group: row.At(b.header.Column("group,grupo")),
		}
		if err := b.add(r, row, row.At(maximum)); err != nil {
			return err
		}
	}
	return nil
}

func (b *Book) readCanvas(rows []sheet.Row, title string) error {
	b.Platform = intake.Canvas
	id := b.header.Column("id")
	var points sheet.Row
	for _, row := range rows {
		if row.At(id) == "" && (row.Column("points possible") >= 0 || points.Cells == nil && row.At(0) != "") {
			points = row
		}
	}
	var fitting []int
	var titles []string
	for column := range b.header.Cells {
		if found := canvasAssignment.FindStringSubmatch(b.header.At(column)); found != nil && !strings.HasPrefix(points.At(column), "(") {
			titles = append(titles, strconv.Quote(found[0]))
			if title == "" || slices.ContainsFunc(found, func(name string) bool { return sheet.Fold(name) == sheet.Fold(title) }) {
				fitting = append(fitting, column)
			}
		}
	}
	if len(titles) == 0 {
		return core.Refuse("the gradebook has no column of an assignment, titled like Week 4 (1234)", "create and publish the assignment in Canvas, and export the gradebook again")
	} else if len(fitting) != 1 {
		return core.Refuse("it is not clear which assignment of the gradebook to fill in", "under grade, set worksheet_column to one of "+strings.Join(titles, ", "))
	}
	b.column = fitting[0]
	for _, row := range rows {
		if row.At(id) == "" {
			continue
		}
		if err := b.add(&Row{ID: row.At(id), Name: row.At(0)}, row, points.At(b.column)); err != nil {
			return err
		}
	}
	return nil
}

func (b *Book) add(r *Row, row sheet.Row, maximum string) error {
	r.row, r.decimalComma = row, strings.LastIndexByte(maximum, ',') > strings.LastIndexByte(maximum, '.')
	digits := strings.ReplaceAll(maximum, ",", "")
	if r.decimalComma {
		digits = strings.NewReplacer(".", "", ",", ".").Replace(maximum)
	}
	var err error
	if r.Maximum, err = strconv.ParseFloat(digits, 64); err != nil && maximum != "" || r.ID == "" || len(row.Cells) <= b.column || !row.IsBlank(len(b.header.Cells)) {
		return core.Refuse(fmt.Sprintf("row %d of the worksheet does not fit its header: it needs an identifier, a cell for the grade and a number as the maximum", row.Number),
			"download the worksheet again, and give it unchanged")
	}
	if slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return strings.HasPrefix(c.Text, "=") || strings.HasPrefix(c.Text, "@") }) {
		b.Notes = append(b.Notes, fmt.Sprintf("row %d of the worksheet has a cell that a spreadsheet would run as a formula; it was left as downloaded, so upload worksheet.csv without opening it", row.Number))
	}
	b.Rows = append(b.Rows, r)
	return nil
}

// InGroup reports whether the row is graded with a group.
func (r *Row) InGroup() bool { return r.group != "" }

// Fill sets a row's grade.
func (r *Row) Fill(grade float64) {
	if r.grade = strconv.FormatFloat(grade, 'f', 2, 64); r.decimalComma {
		r.grade = strings.Replace(r.grade, ".", ",", 1)
	}
}

// Bytes is the file with the grades in it, in its own encoding.
func (b *Book) Bytes() ([]byte, error) {
	var out strings.Builder
	copied := 0
	for _, r := range b.Rows {
		if r.grade == "" {
			continue
		}
		cell, grade := r.row.Cells[b.column], r.grade
		if strings.IndexByte(grade, b.file.Delimiter) >= 0 || strings.HasPrefix(b.file.Text[cell.Start:cell.End], `"`) {
			grade = `"` + grade + `"`
		}
		out.WriteString(b.file.Text[copied:cell.Start] + grade)
		copied = cell.End
	}
	return b.file.Encoding.Encode(out.String() + b.file.Text[copied:])
}
