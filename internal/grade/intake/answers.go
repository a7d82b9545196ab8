package intake

import (
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"algebraworker/internal/sandbox"
	"algebraworker/internal/textenc"
	"algebraworker/internal/words"
)

const questionWord = `(?:q|question|quest[aã]o|pergunta|pregunta|answer|resposta|respuesta|ex|exercise|exerc[ií]cio|problem|case)`

var (
	// A number alone needs its punctuation and then a blank, or 14.930.352 would be an answer to question 14.
	marker       = regexp.MustCompile(`(?i)^\s*(?:` + questionWord + `\.? ?#?(\d{1,4})(?:[.):]| -\s|\s|$)|#?(\d{1,4})(?:[):]|\.(?:\s|$))|\((\d{1,4})\)(?:\s|$))`)
	questionFile = regexp.MustCompile(`(?i)^` + questionWord + `?[ _-]?(\d{1,4})$`)
	blankLines   = regexp.MustCompile(`\n\s*\n`)
)

// SplitAnswers divides one text among the questions: by their numbers if it has
// them, and otherwise if it has just as many lines, or blocks of lines.
func SplitAnswers(text string, questions int) ([]string, words.Text) {
	answers := make([]string, questions)
	if strings.TrimSpace(text) == "" {
		return answers, words.Text{}
	}
	current, seen, before := -1, map[int]bool{}, ""
	for line := range strings.Lines(text) {
		if found := marker.FindStringSubmatch(line); found != nil && (questions > 1 || strings.TrimSpace(text) != strings.TrimSpace(found[0])) {
			number, _ := strconv.Atoi(found[1] + found[2] + found[3])
			if seen[number] {
				return answers, words.F("answer %d is given twice", "a resposta %d aparece duas vezes", number)
			}
			if 1 <= number && number <= questions {
				current, seen[number] = number-1, true
				// Blanks in the number's place keep the columns of whatever is drawn beside it.
				label := strings.TrimRight(found[0], "\n")
				line = strings.Repeat(" ", utf8.RuneCountInString(label)) + line[len(label):]
			}
		}
		if current >= 0 {
			answers[current] += line
		} else {
			before += line
		}
	}
	// What comes before the first number is a name or a greeting, unless answer 1 has no number.
	if len(seen) > 0 && (seen[1] || strings.TrimSpace(before) == "") {
		return answers, words.Text{}
	}
	lines := slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
	for _, pieces := range [][]string{{text}, blocksOf(text), lines} {
		if len(pieces) == questions && len(seen) == 0 {
			return pieces, words.Text{}
		}
	}
	return answers, words.F("it is not clear which text answers which of the %d questions; they should be numbered 1), 2) and so on",
		"não está claro qual texto responde a cada uma das %d questões; elas devem ser numeradas 1), 2) e assim por diante", questions)
}

func blocksOf(text string) []string {
	return slices.DeleteFunc(blankLines.Split(text, -1), func(block string) bool { return strings.TrimSpace(block) == "" })
}

// Paper reads a submission's typed answers: from one text, or from a file for each question.
func (s *Submission) Paper(platform Platform, questions int) *Paper {
	p := &Paper{ID: s.ID, Name: s.Name, Notes: s.Notes, Answers: make([]string, questions)}
	files, fault := s.Files()
	var texts, others []sandbox.File
	for _, f := range files {
		text, isText := answerText(f, platform)
		isCopy := slices.ContainsFunc(texts, func(other sandbox.File) bool {
			return strings.TrimSpace(string(other.Data)) == strings.TrimSpace(text) && !questionFile.MatchString(stem(f.Path))
		})
		if !isText {
			others = append(others, f)
		} else if strings.TrimSpace(text) != "" && !isCopy {
			texts = append(texts, sandbox.File{Path: f.Path, Data: []byte(text)})
		}
	}
	switch {
	case !fault.IsZero():
		p.Fault = fault
	case len(texts) == 0 && len(others) > 0:
		p.Fault = words.F("answers are read from plain text or HTML, and not from %s", "as respostas são lidas de texto simples ou HTML, e não de %s", namesOf(others))
	case len(texts) == 0 || fillFromNumberedFiles(p.Answers, texts):
	case len(texts) == 1:
		p.Answers, p.Fault = SplitAnswers(string(texts[0].Data), questions)
	default:
		p.Fault = words.F("there are several texts, and nothing says which holds the answers: %s", "há vários textos, e nada indica qual contém as respostas: %s", namesOf(texts))
	}
	if p.Fault.IsZero() && len(others) > 0 {
		p.Notes = append(p.Notes, "also handed in "+namesOf(others)+", which was not read")
	}
	return p
}

func answerText(f sandbox.File, platform Platform) (string, bool) {
	text, _, err := textenc.Lines(f.Data)
	switch ending := strings.ToLower(path.Ext(f.Path)); {
	case err != nil || strings.HasPrefix(text, `{\rtf`) || platform == Canvas && f.Path == "link.html":
		return "", false
	case (ending == ".html" || ending == ".htm") && strings.Contains(text, "<"):
		return pageText(text, platform == Canvas && f.Path == "text.html"), true
	}
	return text, true
}

// fillFromNumberedFiles takes q1.txt, q2.txt and so on. A lone file with several numbered answers in it is not one of those.
func fillFromNumberedFiles(answers []string, texts []sandbox.File) bool {
	filled := make([]string, len(answers))
	for _, f := range texts {
		found := questionFile.FindStringSubmatch(stem(f.Path))
		if found == nil {
			return false
		}
		number, _ := strconv.Atoi(found[1])
		if number < 1 || number > len(answers) || filled[number-1] != "" {
			return false
		}
		filled[number-1] = string(f.Data)
	}
	if _, fault := SplitAnswers(string(texts[0].Data), len(answers)); len(texts) == 1 && fault.IsZero() {
		return false
	}
	copy(answers, filled)
	return true
}

func namesOf(files []sandbox.File) string {
	var names []string
	for _, f := range files[:min(len(files), 5)] {
		names = append(names, f.Path)
	}
	return strings.Join(names, ", ")
}
