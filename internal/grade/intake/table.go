package intake

import (
	"fmt"
	"slices"
	"strings"

	"algebraworker/internal/core"
	"algebraworker/internal/grade/sheet"
	"algebraworker/internal/words"
)

// A Paper is one student's typed answers, one for each question.
type Paper struct {
	ID, Name string
	Aliases  []string // other cells that identify the student
	Answers  []string
	Fault    words.Text // why the answers cannot be told
	Notes    []string   // for the teacher
}

// IsBlank reports whether nothing was handed in.
func (p *Paper) IsBlank() bool {
	return p.Fault.IsZero() && !slices.ContainsFunc(p.Answers, func(answer string) bool { return strings.TrimSpace(answer) != "" })
}

// A Table is the papers in an answer table.
type Table struct {
	Papers []*Paper
	Notes  []string // for the teacher
	// IsWorksheet is set if it is Moodle's grading worksheet, with the answers in its online text.
	IsWorksheet bool
}

// TableSettings say how to read a table.
type TableSettings struct {
	Questions       int
	StudentColumn   string
	QuestionColumns []string
	Tab             string
	MaxBytes        int64 // of a workbook, unpacked
}

// ReadTable reads a CSV or xlsx file. Its errors are *core.InputError.
func ReadTable(data []byte, settings TableSettings) (*Table, error) {
	table := &Table{}
	s, err := table.chooseSheet(data, settings)
	if err != nil {
		return nil, err
	}
	at, _ := settings.findHeader(s)
	if at < 0 {
		return nil, settings.noHeader(s)
	}
	rows := slices.DeleteFunc(slices.Clone(s.Rows[at+1:]), func(r sheet.Row) bool { return r.IsBlank(0) })
	l := layout{header: s.Rows[at], table: table}
	if err := l.findQuestions(settings); err != nil {
		return nil, err
	}
	rows = slices.DeleteFunc(rows, l.repeatsHeader)
	if err := l.findStudent(settings, rows); err != nil {
		return nil, err
	}
	byID := map[string]int{}
	for _, row := range rows {
		paper := l.paper(row, settings.Questions)
		switch {
		case namesNobody(paper.ID) && paper.IsBlank():
			continue
		case isTotal(paper.ID):
			table.Notes = append(table.Notes, fmt.Sprintf("row %d, %q, was not taken for a student", row.Number, paper.ID))
			continue
		case namesNobody(paper.ID):
			paper.ID, paper.Notes = fmt.Sprint("row-", row.Number), []string{"has answers but nothing in the column that names the student"}
			if namesNobody(paper.Name) {
				paper.Name = paper.ID
			}
		}
		earlier, seen := byID[strings.ToLower(paper.ID)]
		if !seen {
			byID[strings.ToLower(paper.ID)], table.Papers = len(table.Papers), append(table.Papers, paper)
			continue
		}
		note := fmt.Sprintf("appears more than once: row %d is empty, so an earlier one counts", row.Number)
		if !paper.IsBlank() {
			table.Papers[earlier], note = paper, fmt.Sprintf("appears more than once: the last row with answers, %d, counts", row.Number)
		}
		table.Papers[earlier].Notes = append(table.Papers[earlier].Notes, note)
	}
	return table, nil
}

func (t *Table) chooseSheet(data []byte, settings TableSettings) (sheet.Sheet, error) {
	if !sheet.IsWorkbook(data) {
		file, err := sheet.ReadCSV(data, func(s sheet.Sheet) int { _, fit := settings.findHeader(s); return fit })
		if err != nil {
			return sheet.Sheet{}, err
		}
		if file.Encoding.Guessed {
			t.Notes = append(t.Notes, "the answers are not in UTF-8 and were read as "+file.Encoding.Name)
		}
		return file.Sheet, nil
	}
	tabs, err := sheet.ReadWorkbook(data, settings.MaxBytes)
	if err != nil {
		return sheet.Sheet{}, err
	}
	var names []string
	fitting := slices.DeleteFunc(slices.Clone(tabs), func(s sheet.Sheet) bool {
		names = append(names, core.Quote(s.Name))
		if settings.Tab != "" {
			return sheet.Fold(s.Name) != sheet.Fold(settings.Tab)
		}
		at, _ := settings.findHeader(s)
		return at < 0
	})
	if len(fitting) > 1 || len(fitting) == 0 && settings.Tab != "" {
		return sheet.Sheet{}, core.Refuse("it is not clear which tab of the workbook has the answers", "under grade, set sheet to one of "+strings.Join(names, ", "))
	}
	return append(fitting, tabs[0])[0], nil
}

// A layout is which columns of a table hold what. -1 stands for none.
type layout struct {
	table             *Table
	header            sheet.Row
	questions         []int
	id, name, surname int
	aliases           []int
	idIsParticipant   bool
	dashMeansNoAnswer bool
}

func (l *layout) repeatsHeader(row sheet.Row) bool {
	return slices.EqualFunc(row.Cells, l.header.Cells, func(a, b sheet.Cell) bool { return strings.TrimLeft(a.Text, "\ufeff") == b.Text })
}

func (l *layout) paper(row sheet.Row, questions int) *Paper {
	p := &Paper{ID: row.At(l.id), Name: strings.TrimSpace(row.At(l.name) + " " + row.At(l.surname))}
	if number := sheet.Participant(p.ID); l.idIsParticipant && number != "" {
		p.ID = number
	}
	if p.Name == "" {
		p.Name = p.ID
	}
	for _, column := range l.aliases {
		p.Aliases = append(p.Aliases, row.At(column))
	}
	if l.table.IsWorksheet {
		p.Answers, p.Fault = SplitAnswers(CellText(row.Raw(l.questions[0])), questions)
		return p
	}
	for _, column := range l.questions {
		answer := CellText(row.Raw(column))
		if l.dashMeansNoAnswer && strings.TrimSpace(answer) == "-" {
			answer = ""
		}
		p.Answers = append(p.Answers, answer)
	}
	if !row.IsBlank(len(l.header.Cells)) {
		p.Fault = words.F("row %d has more cells than the header, so its answers may have slipped; a comma outside quotes does that",
			"a linha %d tem mais células que o cabeçalho, e as respostas podem ter se deslocado; uma vírgula fora de aspas causa isso", row.Number)
	}
	return p
}
