package intake

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"algebraworker/internal/core"
	"algebraworker/internal/grade/sheet"
)

var (
	// A quiz export has both "Question 1", the text that was asked, and "Response 1". So the second kind comes first.
	questionHeaders = []*regexp.Regexp{
		regexp.MustCompile(`^(?:response|answer|resposta|respuesta)(?: (?:to )?q)? ?#?(\d*)$`),
		regexp.MustCompile(`^(?:(?:q|p|question|questao|pergunta|pregunta|ex|exercise|exercicio|problem|problema) ?#?)?(\d+)(?:[.):]?$|[.):] | [-–] )`),
	}
	// Google Forms adds these beside each question of a quiz.
	markingHeader = regexp.MustCompile(`\[[^\]]*(score|feedback|pontuacao|puntuacion|comentarios)\]$`)
)

const timeHeaders = "timestamp,carimbo de data/hora,marca temporal,start time,completion time,hora de inicio,hora de conclusao,date,time,data"

// candidates returns, for each question number, the columns whose header could mean it.
func (s TableSettings) candidates(header sheet.Row) map[int][]int {
	found := map[int][]int{}
	for i, name := range s.QuestionColumns {
		if columns := named(header, name); len(columns) > 0 {
			found[i+1] = columns
		}
	}
	for _, pattern := range questionHeaders {
		if len(found) > 0 || len(s.QuestionColumns) > 0 {
			break
		}
		for column, cell := range header.Cells {
			title := sheet.Fold(cell.Text)
			if match := pattern.FindStringSubmatch(title); match != nil && !markingHeader.MatchString(title) {
				number, _ := strconv.Atoi(match[1])
				if match[1] == "" {
					number = 1
				}
				found[number] = append(found[number], column)
			}
		}
	}
	return found
}

// named finds the columns that a setting means: those with that header or, failing that, the one with that letter.
func named(header sheet.Row, name string) (columns []int) {
	for column, cell := range header.Cells {
		if sheet.Fold(cell.Text) == sheet.Fold(name) {
			columns = append(columns, column)
		}
	}
	if letters, ok := strings.CutPrefix(sheet.Fold(name), "column "); ok && len(columns) == 0 {
		for column := range header.Cells {
			if strings.EqualFold(letterOf(column), letters) && header.At(column) != "" {
				return []int{column}
			}
		}
	}
	return columns
}

func letterOf(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return letterOf(column/26-1) + letterOf(column%26)
}

func isWorksheet(header sheet.Row) bool {
	return header.Column(sheet.ParticipantHeaders) >= 0 && header.Column(sheet.OnlineTextHeaders) >= 0
}

// findHeader returns the first row with a column for every question, or -1, and a rating of the best row.
func (s TableSettings) findHeader(table sheet.Sheet) (at, fit int) {
	const titleRows = 50
	for i, row := range table.Rows[:min(len(table.Rows), titleRows)] {
		found, present := s.candidates(row), 0
		for number := 1; number <= s.Questions; number++ {
			present += min(1, len(found[number]))
		}
		fit = max(fit, 1000*present+min(999, len(row.Cells)))
		if isWorksheet(row) || present == s.Questions && len(row.Cells) > s.Questions && !startsWithData(table.Rows[:i]) {
			return i, 1000*(s.Questions+1) + len(row.Cells)
		}
	}
	return -1, fit
}

// startsWithData keeps a student's row, whose answers happen to be 1, 2, 3, from passing for the header of a table whose real one was not recognised.
func startsWithData(above []sheet.Row) bool {
	return slices.ContainsFunc(above, func(row sheet.Row) bool {
		return !row.IsBlank(2) && row.Column(strings.Join([]string{sheet.IDHeaders, sheet.EmailHeaders, sheet.NameHeaders, sheet.LoginHeaders}, ",")) >= 0 ||
			!row.IsBlank(1) && row.Column("id,student,email,aluno") >= 0
	})
}

func (s TableSettings) noHeader(table sheet.Sheet) error {
	if len(table.Rows) == 0 {
		return core.Refuse("the table is empty", "export it again")
	}
	widest := slices.MaxFunc(table.Rows[:min(len(table.Rows), 10)], func(a, b sheet.Row) int { return len(a.Cells) - len(b.Cells) })
	return core.Refuse(
		fmt.Sprintf("no row has a header for the student and for each of the %d questions; row %d has %s", s.Questions, widest.Number, describe(widest, nil)),
		"title the columns Q1, Q2 and so on or, under grade, list their headers in order as question_columns")
}

// describe lists some columns of a header, or all of them.
func describe(header sheet.Row, columns []int) string {
	var titles []string
	for column := range header.Cells {
		if (columns == nil || slices.Contains(columns, column)) && len(titles) < 20 {
			titles = append(titles, fmt.Sprintf("%s (column %s)", core.Quote(header.At(column)), letterOf(column)))
		}
	}
	return strings.Join(titles, ", ")
}

func (l *layout) findQuestions(s TableSettings) error {
	if l.table.IsWorksheet = isWorksheet(l.header) && len(s.QuestionColumns) == 0; l.table.IsWorksheet {
		l.questions = []int{l.header.Column(sheet.OnlineTextHeaders)}
		return nil
	}
	found := s.candidates(l.header)
	for number := 1; number <= s.Questions; number++ {
		if len(found[number]) != 1 {
			return core.Refuse(fmt.Sprintf("question %d could be any of %s", number, describe(l.header, found[number])),
				`under grade, list the right ones in order as question_columns, by header or as "column C"`)
		}
		l.questions = append(l.questions, found[number][0])
	}
	if extra := found[s.Questions+1]; len(extra) > 0 {
		l.table.Notes = append(l.table.Notes, fmt.Sprintf("%s was not graded: the job has only %d questions", describe(l.header, extra), s.Questions))
	}
	l.dashMeansNoAnswer = questionHeaders[0].MatchString(sheet.Fold(l.header.At(l.questions[0]))) // as in Moodle's quiz export
	return nil
}

// findStudent takes the most telling kind of column that is filled in, and says so if there was a choice.
func (l *layout) findStudent(s TableSettings, rows []sheet.Row) error {
	h := l.header
	l.name, l.surname = h.Column(sheet.NameHeaders), h.Column(sheet.SurnameHeaders)
	if l.surname >= 0 {
		l.name = h.Column(sheet.GivenNameHeaders)
	}
	kinds := [][]int{h.Columns(sheet.ParticipantHeaders), h.Columns(sheet.IDHeaders), h.Columns(sheet.LoginHeaders), h.Columns(sheet.EmailHeaders)}
	if h.Column("start time,hora de inicio") == 1 { // in Microsoft Forms, the ID before it numbers the responses
		kinds[1] = slices.DeleteFunc(kinds[1], func(column int) bool { return column == 0 })
	}
	l.aliases = slices.Concat(kinds...)
	choice := l.bestFilled(kinds, rows)
	if s.StudentColumn != "" {
		choice = named(h, s.StudentColumn)
	}
	if len(choice) != 1 {
		return core.Refuse("it is not clear which column names the student among "+describe(h, choice),
			`under grade, set student_column to its header, or to its letter as "column B"`)
	}
	l.id, l.idIsParticipant = choice[0], slices.Contains(kinds[0], choice[0])
	if others := slices.DeleteFunc(slices.Clone(l.aliases), func(column int) bool { return column == l.id }); len(others) > 0 && s.StudentColumn == "" && !l.idIsParticipant {
		l.table.Notes = append(l.table.Notes, fmt.Sprintf("students are identified by %s, not by %s; student_column changes that", describe(h, choice), describe(h, others)))
	}
	return nil
}

func (l *layout) bestFilled(kinds [][]int, rows []sheet.Row) []int {
	answered := slices.DeleteFunc(slices.Clone(rows), func(row sheet.Row) bool {
		return !slices.ContainsFunc(l.questions, func(column int) bool { return row.At(column) != "" })
	})
	// A column that is mostly empty names nobody.
	isUseless := func(column int) bool {
		empty := 0
		for _, row := range answered {
			if namesNobody(row.At(column)) {
				empty++
			}
		}
		return 2*empty > len(answered)
	}
	if l.surname < 0 {
		kinds = append(kinds, l.header.Columns(sheet.NameHeaders))
	}
	var others []int
	for column := range l.header.Cells {
		if !slices.Contains(l.questions, column) && !slices.Contains(l.header.Columns(timeHeaders), column) {
			others = append(others, column)
		}
	}
	for _, kind := range append(kinds, others) {
		if kind = slices.DeleteFunc(slices.Clone(kind), isUseless); len(kind) > 0 {
			return kind
		}
	}
	return nil
}

// namesNobody recognises what exports and people put in place of an id.
func namesNobody(cell string) bool {
	return slices.Contains([]string{"", "-", "?", "n/a", "anonymous", "anonimo"}, sheet.Fold(cell))
}

func isTotal(cell string) bool {
	return slices.Contains([]string{"total", "totals", "average", "overall average", "mean", "media", "media geral"}, sheet.Fold(cell))
}
