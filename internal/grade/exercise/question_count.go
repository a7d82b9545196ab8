package exercise

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"algebraworker/internal/core/fibword"
	"algebraworker/internal/words"
)

// CountQuestion asks for a count, whose digits are given. label is what the style prints before them.
func CountQuestion(query fibword.Query, label, digits string) *Question {
	q := &Question{Prompt: fmt.Sprintf("n = %d, %s", query.N, query.Pattern), Expected: label + digits}
	if query.Modulus != 0 {
		q.Prompt += fmt.Sprintf(" (mod %d)", query.Modulus)
	}
	var predictions []string
	// Beyond these sizes nobody makes the modelled mistakes by hand, and modelling them would be slow.
	modelled := query.Modulus == 0 && query.N <= 1000 && len(query.Pattern) <= 1000 && len(query.Words[0]+query.Words[1]) <= 20
	for i, m := range countModels(false) {
		prediction := ""
		if modelled {
			if n := m.count(query); n != nil {
				prediction = n.String()
			}
		}
		if q.models, predictions = append(q.models, m.mistake), append(predictions, prediction); !m.unlikely {
			q.likely = i + 1
		}
	}
	q.mark = func(answer string, strict bool) Marking {
		got, marking := readCount(answer, digits)
		if marking.Outcome == CannotRead {
			return marking
		}
		if got != digits && (hasAfterthought(answer) || slices.Contains(strings.FieldsFunc(withoutGrouping(caseLabel.ReplaceAllString(leadUp(answer), "")), isNotDigit), digits)) {
			return unclearWhich
		}
		for _, prediction := range predictions {
			marking.fits = append(marking.fits, prediction == got)
		}
		switch {
		case got != digits && (got[0] == '-' || len(got) < len(digits) || len(got) == len(digits) && got < digits):
			marking.Outcome, marking.Hint = Wrong, words.F("The number is too small.", "O número é pequeno demais.")
		case got != digits:
			marking.Outcome, marking.Hint = Wrong, words.F("The number is too large.", "O número é grande demais.")
		case strict && strings.TrimSpace(answer) != q.Expected:
			return Marking{Outcome: Wrong, Hint: notAsPrinted}
		}
		return marking
	}
	return q
}

var (
	// aroundCount are the words that may stand beside a count without changing what it says.
	aroundCount = regexp.MustCompile(`(?i)^(?:(?:the|answer|count|is|it|occurs|a|resposta|é|ocorre)\s+)+|\s*(?:times?|occurrences?|vez|vezes|ocorrências?)$`)
	groupedBy   = regexp.MustCompile(`^\d{1,3}(?:(?:,\d{3})+|(?:\.\d{3})+|(?:[ \x{202f}\x{2009}]\d{3})+|(?:['’]\d{3})+|(?:_\d{3})+)$|^\d{1,2}(?:,\d\d)+,\d{3}$`)
	caseLabel   = regexp.MustCompile(`(?i)^\s*case \d+`)
	wholeNumber = regexp.MustCompile(`^(\d+)(?:[.,]00?)?$`)
	scientific  = regexp.MustCompile(`^\d+(?:[.,]\d+)?[eE][-+]?\d+$`)
)

func isNotDigit(r rune) bool { return r < '0' || r > '9' }

var withoutGrouping = strings.NewReplacer(",", "", ".", "").Replace

// readCount returns a typed number's digits. It needs the right ones only to notice what a spreadsheet has done to them.
func readCount(answer, right string) (digits string, marking Marking) {
	text := strings.TrimLeft(aroundCount.ReplaceAllString(lastPart(width.Fold.String(answer)), ""), "'+")
	text, negative := strings.CutPrefix(strings.Replace(text, "−", "-", 1), "-")
	lostDigits := cannotRead("A spreadsheet has rounded this number, so some of its digits are lost.", "Uma planilha arredondou este número, e alguns algarismos se perderam.")
	switch whole := wholeNumber.FindStringSubmatch(text); {
	case scientific.MatchString(text):
		return "", lostDigits
	case text == right+".000" || text == right+",000":
		return "", cannotRead("This could be thousands or decimals.", "Isto pode indicar milhares ou casas decimais.")
	case groupedBy.MatchString(text):
		digits = strings.Join(strings.FieldsFunc(text, isNotDigit), "")
	case whole != nil:
		digits = whole[1]
	default:
		return "", cannotRead("This cannot be read as one whole number.", "Isto não pode ser lido como um único número inteiro.")
	}
	if digits = strings.TrimLeft(digits, "0"); digits == "" {
		return "0", marking
	} else if negative {
		return "-" + digits, marking
	}
	const kept = 15 // by a spreadsheet, which turns the rest into zeros
	if len(digits) == len(right) && len(right) > kept && digits != right && strings.Trim(digits[kept:], "0") == "" {
		got, _ := new(big.Int).SetString(digits[:kept], 10)
		want, _ := new(big.Int).SetString(right[:kept], 10)
		if got.Sub(got, want).BitLen() <= 1 {
			return "", lostDigits
		}
	}
	return digits, marking
}
