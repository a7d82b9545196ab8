package grade

import (
	"slices"
	"strconv"
	"strings"

	"algebraworker/internal/core"
	"algebraworker/internal/grade/exercise"
	"algebraworker/internal/grade/intake"
	"algebraworker/internal/grade/sheet"
	"algebraworker/internal/words"
)

// QuestionName is the name of a question, counted from 0, among a student's tests.
func QuestionName(i int) string { return "Q" + strconv.Itoa(i+1) }

// MarkPaper grades one student's typed answers, leaving the name and score to the caller.
func MarkPaper(paper *intake.Paper, questions []*exercise.Question, strict bool) Student {
	if !paper.Fault.IsZero() {
		return Undecided(Unreadable, paper.Fault)
	}
	if paper.IsBlank() {
		return Student{Verdict: Missing}
	}
	student := Student{Verdict: Accepted, Tests: make([]TestResult, len(questions))}
	var read []exercise.Marking
	var mistakes []string // one for each wrong answer
	for i, q := range questions {
		t := &student.Tests[i]
		*t = TestResult{Name: QuestionName(i), Verdict: Missing, Answer: shown([]byte(paper.Answers[i]))}
		if strings.TrimSpace(t.Answer) == "" {
			t.Answer = ""
			continue
		}
		marking := mark(q, paper.Answers[i], strict)
		t.Verdict, t.Hint = [...]Verdict{exercise.Right: Accepted, exercise.Wrong: WrongAnswer, exercise.CannotRead: Unreadable}[marking.Outcome], marking.Hint
		if t.Verdict != Unreadable {
			read = append(read, marking)
		} else if student.Reason.IsZero() {
			student.Reason = words.F("%s is %s. %s", "%s é %s. %s", t.Name, core.Quote(strings.TrimSpace(t.Answer)), t.Hint)
		}
		if t.Verdict == WrongAnswer {
			t.Diagnosis = q.Diagnose(marking)
			mistakes = append(mistakes, t.Diagnosis)
			if student.Counterexample == nil || len(q.Prompt) < len(student.Counterexample.Input) {
				student.Counterexample = &Counterexample{Input: shown([]byte(q.Prompt)), Expected: shown([]byte(q.Expected)), Got: t.Answer}
				if q.OneLine != "" && !strict {
					student.Counterexample.Expected = shown([]byte(q.OneLine))
				}
			}
		}
	}
	if len(mistakes) > 0 {
		// The other answers may settle what one alone leaves open; or one mistake may show in every wrong answer, and only there.
		if student.Diagnosis = questions[0].Diagnose(read...); student.Diagnosis == "" && len(slices.Compact(mistakes)) == 1 {
			student.Diagnosis = mistakes[0]
		}
	}
	if !student.Reason.IsZero() {
		student.Verdict = Unreadable
		student.Reason = words.F("%s Right so far: %d of %d.", "%s Certas até aqui: %d de %d.", student.Reason, student.Passed(), len(questions))
	} else if firstFailure(student.Tests) != Accepted {
		student.Verdict = WrongAnswer
	}
	return student
}

func mark(q *exercise.Question, answer string, strict bool) exercise.Marking {
	switch {
	case strings.Contains(answer, intake.Picture):
		return exercise.Marking{Outcome: exercise.CannotRead, Hint: words.F("The answer has a picture in it.", "A resposta contém uma imagem.")}
	case strings.HasPrefix(answer, sheet.Converted) || slices.Contains([]string{"#NAME?", "#NOME?", "#VALUE!", "#VALOR!", "#ERROR!", "#REF!"}, answer):
		return exercise.Marking{Outcome: exercise.CannotRead,
			Hint: words.F("A spreadsheet took the answer for a date or a formula.", "Uma planilha tratou a resposta como data ou fórmula.")}
	}
	return q.Mark(answer, strict)
}
