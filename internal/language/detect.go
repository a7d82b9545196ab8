package language

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"algebraworker/internal/sandbox"
	"algebraworker/internal/words"
)

// A Program is one way to build and start a submission. Paths are relative to the sandbox's working folder.
type Program struct {
	Language  Language
	Files     []sandbox.File
	Sources   []string // what the build is given, the entry point first
	Class     string   // Java's main class
	AnyStatus bool
}

// A Reading is what a submission's files were taken to be.
type Reading struct {
	// Programs are to be tried in turn until one builds. The first is the likeliest, and its messages are the ones to show.
	Programs []Program
	Note     words.Text // a choice that the teacher should know of
}

// Read finds the program in a student's files. Its error, a words.Text, says why that cannot be told.
func (t Table) Read(files []sandbox.File) (Reading, error) {
	sources, others := working(files)
	t.classify(sources)
	code := slices.DeleteFunc(slices.Clone(sources), func(s *source) bool { return s.language == nil })
	if len(code) == 0 {
		var known, given []string
		for _, l := range t {
			known = append(known, l.Name)
		}
		for _, f := range files[:min(len(files), 5)] {
			given = append(given, f.Path)
		}
		return Reading{}, words.F("no source code in %s was found among: %s", "não foi encontrado código-fonte em %s entre: %s",
			strings.Join(known, ", "), strings.Join(given, ", "))
	}
	entry, rivals, err := chooseEntry(code)
	if err != nil {
		return Reading{}, err
	}
	var reading Reading
	if len(rivals) > 0 {
		reading.Note = words.F("%s was graded; %s could also be a program", "foi avaliado %s; %s também poderia ser um programa",
			entry.path, pathsOf(rivals))
	}
	candidates := []*Language{entry.language, t.byExtension(entry)}
	if at := t.index(entry.language.Kin); at >= 0 {
		candidates = append(candidates, &t[at])
	}
	for i, l := range candidates {
		if l == nil || slices.Contains(candidates[:i], l) {
			continue
		}
		helpers := slices.DeleteFunc(slices.Clone(code), func(s *source) bool {
			return s == entry || slices.Contains(rivals, s) || s.text == entry.text || s.language != l && s.language.Name != l.Kin
		})
		reading.Programs = append(reading.Programs, arrange(l, entry, helpers, sources, others)...)
	}
	return reading, nil
}

func pathsOf(sources []*source) string {
	paths := make([]string, len(sources))
	for i, s := range sources {
		paths[i] = s.path
	}
	return strings.Join(paths, ", ")
}

// chooseEntry picks the file in which the program starts, and returns the others that could have been picked.
func chooseEntry(code []*source) (entry *source, rivals []*source, err error) {
	var entries []*source
	for _, s := range code {
		isCopy := slices.ContainsFunc(entries, func(other *source) bool { return other.text == s.text })
		if !isCopy && isEntry(s, code) {
			entries = append(entries, s)
		}
	}
	if len(entries) == 0 { // let the compiler say what is missing
		return slices.MaxFunc(code, func(a, b *source) int { return len(a.text) - len(b.text) }), nil, nil
	}
	likely := entries
	for _, sign := range []func(*source) bool{
		func(s *source) bool { return readsInput.MatchString(s.code) }, // as an IDE's leftover main does not
		func(s *source) bool { return strings.EqualFold(strings.Trim(stem(s.path), "_"), "main") },
		func(s *source) bool { return s.language.Entry != "" || !isImported(s, code) },
	} {
		if fewer := slices.DeleteFunc(slices.Clone(likely), func(s *source) bool { return !sign(s) }); len(fewer) > 0 {
			likely = fewer
		}
	}
	if len(likely) > 1 {
		return nil, nil, words.F("there are several programs, and nothing says which to grade: %s",
			"há vários programas, e nada indica qual avaliar: %s", pathsOf(likely))
	}
	entry = likely[0]
	return entry, slices.DeleteFunc(entries, func(s *source) bool { return s == entry }), nil
}

var (
	readsInput = regexp.MustCompile(`(?i)\b(stdin|scanf?|scanln|cin|gets|getchar|System\.in|fileinput)\b|\b(input\(|open\(0)`)
	testFile   = regexp.MustCompile(`(?i)^tests?_|_tests?$|^(conftest|setup|__init__)$`)
)

func isEntry(s *source, code []*source) bool {
	if s.language.Entry != "" {
		return matches(s.language.Entry, s.code)
	}
	return strings.TrimSpace(s.text) != "" && !isTest(s, code) && (!isImported(s, code) || strings.Contains(s.code, "__name__"))
}

func isImported(s *source, code []*source) bool {
	imports := regexp.MustCompile(`(?m)^\s*(import|from|require\w*)\b.*\b` + regexp.QuoteMeta(strings.ToValidUTF8(stem(s.path), "")) + `\b`)
	return slices.ContainsFunc(code, func(other *source) bool {
		return other != s && other.language == s.language && !isTest(other, code) && imports.MatchString(other.text)
	})
}

func isTest(s *source, code []*source) bool {
	return len(code) > 1 && testFile.MatchString(stem(path.Base(s.path)))
}

// ReadTool finds the program in a teacher's files, which may bring their own scripts named build and run.
func (t Table) ReadTool(files []sandbox.File) ([]Program, error) {
	isScript := func(f sandbox.File) bool { return f.Path == "build" || f.Path == "run" }
	if !slices.ContainsFunc(files, isScript) {
		reading, err := t.Read(files)
		return reading.Programs, err
	}
	p := Program{Language: Language{
		Name: "script", Mounts: []string{"/etc/java*"},
		Build: [][]string{{"sh", "-ec", "if [ -f build ]; then sh -c ./build; fi; test -x run"}},
		Run:   []string{"sh", "-c", `exec ./run "$@"`, "run"},
	}}
	for _, f := range files {
		p.Files = append(p.Files, sandbox.File{Path: path.Join(SourceFolder, f.Path), Data: f.Data, Executable: isScript(f)})
	}
	return []Program{p}, nil
}
