package language

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"algebraworker/internal/sandbox"
	"algebraworker/internal/textenc"
)

// A source is a working copy of one text file, in UTF-8 without a mark.
type source struct {
	path     string
	text     string
	code     string // text without its comments and the insides of its strings
	language *Language
}

// extension looks behind the .txt that Notepad adds.
func extension(name string) string {
	name = strings.ToLower(name)
	if inner := path.Ext(strings.TrimSuffix(name, ".txt")); inner != "" {
		return inner
	}
	return path.Ext(name)
}

func stem(name string) string {
	base := path.Base(name)
	if at := strings.LastIndex(strings.ToLower(base), extension(base)); at > 0 && len(strings.ToLower(base)) == len(base) {
		return base[:at]
	}
	return base
}

var (
	// headers are compiled only through the files that include them.
	headers = []string{".h", ".hpp", ".hh", ".hxx", ".inl", ".tpp"}
	// documents may quote code, but are never the program.
	documents = []string{".md", ".html", ".htm", ".rtf", ".tex", ".pdf", ".xml", ".json", ".ipynb", ".yaml", ".yml", ".mod", ".log", ".in", ".out", ".ans"}
)

// working converts the text files. The others are returned as they are.
func working(files []sandbox.File) (sources []*source, others []sandbox.File) {
	for _, f := range files {
		text, _, err := textenc.Lines(f.Data)
		if err != nil && !slices.Contains(f.Data, 0) { // encodings mixed, nearly always in comments
			text, err = textenc.UnixLines(strings.ToValidUTF8(strings.TrimPrefix(string(f.Data), "\ufeff"), "?")), nil
		}
		if err != nil {
			others = append(others, f)
			continue
		}
		sources = append(sources, &source{path: f.Path, text: text, code: bare(text)})
	}
	return sources, others
}

var commentOrString = regexp.MustCompile(`(?s)/\*.*?\*/|(?:^|[^\w)])//[^\n]*|""".*?"""|'''.*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|` + "`[^`]*`")

// bare blanks comments and strings in the manner of C and its kin, near enough for all the languages.
func bare(text string) string {
	return commentOrString.ReplaceAllStringFunc(text, func(found string) string {
		if before, _, isComment := strings.Cut(found[:min(len(found), 6)], "//"); isComment && !strings.ContainsAny(before, "\"'`*") {
			return before
		} else if found[0] == '/' {
			return " "
		}
		return `""`
	})
}

// classify gives each source the language whose signs it shows most. Its extension only breaks a tie.
func (t Table) classify(sources []*source) {
	someNamedAsCode := slices.ContainsFunc(sources, func(s *source) bool { return t.byExtension(s) != nil })
	for _, s := range sources {
		named, ending := t.byExtension(s), extension(s.path)
		if slices.Contains(headers, ending) || slices.Contains(documents, ending) || named == nil && someNamedAsCode && !isPlain(ending) {
			continue
		}
		if named != nil && len(named.Signs) == 0 { // nothing can be told from the contents of such a language
			s.language = named
			continue
		}
		best := 0
		for i := range t {
			score := 0
			for _, sign := range t[i].Signs {
				if matches(sign, s.code) {
					score += 2
				}
			}
			if &t[i] == named {
				score++
			}
			// One sign is too little to call a file of another language, or a letter, a program of this one.
			if score > best && (score > 2 || &t[i] == named || isPlain(ending) && t[i].Entry == "" && !someNamedAsCode) {
				best, s.language = score, &t[i]
			}
		}
	}
}

func isPlain(ending string) bool { return ending == "" || ending == ".txt" }

func (t Table) byExtension(s *source) *Language {
	for i := range t {
		if slices.Contains(t[i].Extensions, extension(s.path)) {
			return &t[i]
		}
	}
	return nil
}
