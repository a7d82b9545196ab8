package exercise

import (
	"slices"
	"strings"

	"algebraworker/internal/core/tree"
	"algebraworker/internal/words"
)

// DrawingQuestion asks for the drawing of a tree that suits the layout.
func DrawingQuestion(root *tree.Node, layout tree.Layout, bars bool) *Question {
	d := drawing{layout: layout, bars: bars}
	q := &Question{Prompt: root.String(), Expected: strings.TrimSuffix(d.draw(root), "\n")}
	var predictions []string
	for _, s := range d.slips() {
		prediction := ""
		if len(q.Prompt) <= maxNodes*maxLabel {
			prediction = WithoutOuterLines(s.draw(root, d))
		}
		q.models, predictions = append(q.models, s.mistake), append(predictions, prediction)
	}
	q.likely = len(q.models)
	want := Lines(q.Expected)
	q.mark = func(answer string, _ bool) (marking Marking) {
		for _, prediction := range predictions {
			marking.fits = append(marking.fits, prediction == answer)
		}
		got := Lines(answer)
		line, column, differs := FirstDifference(want, got)
		switch {
		case !differs:
		case lostItsSpacing(want, got) && !slices.Contains(marking.fits, true):
			return cannotRead("The drawing has lost its blanks or line breaks, perhaps on its way here.",
				"O desenho perdeu os espaços ou as quebras de linha, talvez no caminho até aqui.")
		case strings.Contains(answer, "\t"):
			return cannotRead("The drawing has tabs, so its columns cannot be told.", "O desenho tem tabulações, e não é possível saber suas colunas.")
		default:
			marking.Outcome = Wrong
			marking.Hint = words.F("The drawing first differs in line %d, column %d.", "O desenho começa a diferir na linha %d, coluna %d.", line+1, column+1)
		}
		return marking
	}
	return q
}

// lostItsSpacing recognises what forms do to a drawing: they trim its start, collapse its blanks or join its lines.
func lostItsSpacing(want, got []string) bool {
	squeezed := func(lines []string) string { return strings.ReplaceAll(strings.Join(lines, ""), " ", "") }
	if len(got) == 0 || strings.HasPrefix(got[0], " ") || squeezed(want) != squeezed(got) {
		return false
	}
	collapsed := !slices.ContainsFunc(got, func(line string) bool { return strings.HasPrefix(line, " ") || strings.Contains(line, "  ") })
	return len(got) == 1 || collapsed || slices.Equal(want[1:], got[1:])
}

// FirstDifference returns the line and the letter in it, both from 0, at which two outputs part.
func FirstDifference(want, got []string) (line, column int, differs bool) {
	for ; line < min(len(want), len(got)); line++ {
		if want[line] == got[line] {
			continue
		}
		a, b := []rune(want[line]), []rune(got[line])
		for column < min(len(a), len(b)) && a[column] == b[column] {
			column++
		}
		return line, column, true
	}
	return line, 0, len(want) != len(got)
}
