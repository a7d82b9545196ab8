package report

import (
	"archive/zip"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"
)

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// asText keeps a spreadsheet from running a cell as a formula.
func asText(cell string) string {
	if trimmed := strings.TrimSpace(cell); trimmed != "" && strings.ContainsRune("=+-@＝＋－＠", []rune(trimmed)[0]) {
		return "'" + cell
	}
	return cell
}

func (r *Results) writeCSV(w io.Writer) error {
	if _, err := io.WriteString(w, "\ufeff"); err != nil { // without the mark, Excel garbles accents
		return err
	}
	out, decimal := csv.NewWriter(w), "."
	if out.UseCRLF = true; r.Semicolons {
		out.Comma, decimal = ';', ","
	}
	// The writer keeps its first error for Error.
	_ = out.Write([]string{"id", "name", "verdict", "score", "max_score", "passed", "tests", "diagnosis", "note"})
	for i := range r.Students {
		s, score := &r.Students[i], ""
		if s.Score != nil {
			score = number(*s.Score)
		}
		_ = out.Write([]string{
			asText(s.ID), asText(s.Name), string(s.Verdict), strings.Replace(score, ".", decimal, 1), strings.Replace(number(s.MaxScore), ".", decimal, 1),
			strconv.Itoa(s.Passed()), strconv.Itoa(len(s.Tests)), s.Diagnosis, asText(s.remarks()),
		})
	}
	out.Flush()
	return out.Error()
}

// remarks is all that the teacher should know about a student.
func (s *Student) remarks() string {
	return strings.Join(slices.DeleteFunc(append([]string{s.Reason.EN}, s.Notes...), func(text string) bool { return text == "" }), "; ")
}

func (r *Results) fromMoodle() bool {
	return slices.ContainsFunc(r.Students, func(s Student) bool { return s.MoodlePrefix != "" })
}

// writeMoodleZip puts each page under the student's name in the download, by which Moodle hands it out.
func (r *Results) writeMoodleZip(w io.Writer) error {
	archive := zip.NewWriter(w)
	for i := range r.Students {
		s := &r.Students[i]
		if s.MoodlePrefix == "" {
			continue
		}
		page, err := archive.CreateHeader(&zip.FileHeader{Name: s.MoodlePrefix + "feedback.html", Method: zip.Deflate, Modified: time.Now()})
		if err != nil {
			return err
		}
		if err := r.writeFeedback(page, s); err != nil {
			return err
		}
	}
	return archive.Close()
}
