package language

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"algebraworker/internal/sandbox"
)

// SourceFolder holds the working copy, apart from what the build makes.
const SourceFolder = "src"

// arrange lays the files out for one language: first with every helper, then,
// in case one is a stray draft that does not build, with the entry point alone.
func arrange(l *Language, entry *source, helpers, all []*source, others []sandbox.File) []Program {
	p := Program{Language: *l, AnyStatus: matches(l.AnyStatus, entry.code)}
	helpers = slices.DeleteFunc(helpers, func(s *source) bool { return isIncluded(s, all) })
	switch l.Name {
	case "java":
		p.Class = javaMainClass(entry)
	case "go": // one package is one folder; the go command finds those that it imports
		helpers = slices.DeleteFunc(helpers, func(s *source) bool {
			return path.Dir(s.path) != path.Dir(entry.path) || strings.HasSuffix(s.path, "_test.go")
		})
	}
	taken := map[string]bool{}
	place := func(name string, data []byte) (string, bool) {
		name = path.Join(SourceFolder, name)
		for part := name; part != SourceFolder; part = path.Dir(part) {
			if isFile, known := taken[part]; known && (isFile || part == name) {
				return "", false
			}
			taken[part] = part == name
		}
		p.Files = append(p.Files, sandbox.File{Path: name, Data: data})
		return name, true
	}
	compiled := append([]*source{entry}, helpers...)
	for _, s := range compiled {
		if name, ok := place(properName(l, s), []byte(s.text)); ok {
			p.Sources = append(p.Sources, name)
		}
	}
	for _, s := range all {
		if !slices.Contains(compiled, s) {
			place(s.path, []byte(s.text))
		}
	}
	for _, f := range others {
		place(f.Path, f.Data)
	}
	if len(p.Sources) == 1 {
		return []Program{p}
	}
	alone := p
	alone.Sources = p.Sources[:1]
	return []Program{p, alone}
}

// isIncluded finds a source that another takes in whole, as in #include "list.c".
func isIncluded(s *source, all []*source) bool {
	return slices.ContainsFunc(all, func(other *source) bool {
		for line := range strings.Lines(other.text) {
			if strings.HasPrefix(strings.TrimSpace(line), "#include") &&
				(strings.Contains(line, `"`+path.Base(s.path)+`"`) || strings.Contains(line, "/"+path.Base(s.path)+`"`)) {
				return true
			}
		}
		return false
	})
}

// properName is a source's path with the name that its compiler insists on.
func properName(l *Language, s *source) string {
	switch {
	case l.Name == "java":
		return javaPath(s)
	case l.Name == "go": // it ignores names that start with _, and reads endings such as _windows as conditions
		return path.Join(path.Dir(s.path), strings.ReplaceAll("file-"+stem(s.path), "_", "-")+".go")
	case slices.Contains(l.Extensions, path.Ext(s.path)):
		return s.path
	}
	return path.Join(path.Dir(s.path), stem(s.path)+l.Extensions[0])
}

var (
	javaPackage = regexp.MustCompile(`\bpackage\s+([\pL\pN_$]+(?:\.[\pL\pN_$]+)*)\s*;`)
	javaToken   = regexp.MustCompile(`(\bpublic\s+(?:\w+\s+)*?)?\b(?:class|interface|enum|record)\s+([\pL_$][\pL\pN_$]*)|\bvoid\s+main\s*\(|[{}]`)
)

// javaOutline returns the class that a file must be named after, and the binary name of the one that has main.
func javaOutline(s *source) (fileClass, mainClass string) {
	var open []string // for each open brace, the class that it starts or ""
	var mains []string
	pending, public := "", ""
	for _, token := range javaToken.FindAllStringSubmatch(s.code, -1) {
		switch {
		case token[2] != "":
			if pending = token[2]; len(open) == 0 && (token[1] != "" || fileClass == "") {
				fileClass = pending
			}
			if len(open) == 0 && token[1] != "" {
				public = pending
			}
		case token[0] == "{":
			open, pending = append(open, pending), ""
		case token[0] == "}":
			open = open[:max(0, len(open)-1)]
		default:
			mains = append(mains, strings.Join(slices.DeleteFunc(slices.Clone(open), func(name string) bool { return name == "" }), "$"))
		}
	}
	if slices.Contains(mains, "") { // a file of Java 25 that declares no class around its main
		return "Main", "Main"
	}
	// A helper class may have a main of its own, to try itself out.
	for _, likely := range append([]string{public, "Main", stem(s.path)}, mains...) {
		if mainClass == "" && slices.Contains(mains, likely) {
			mainClass = likely
		}
	}
	if fileClass == "" {
		fileClass = stem(s.path)
	}
	return fileClass, mainClass
}

func javaQualified(s *source, class string) string {
	if found := javaPackage.FindStringSubmatch(s.code); found != nil {
		return found[1] + "." + class
	}
	return class
}

func javaPath(s *source) string {
	class, _ := javaOutline(s)
	return strings.ReplaceAll(javaQualified(s, class), ".", "/") + ".java"
}

func javaMainClass(s *source) string {
	file, main := javaOutline(s)
	if main == "" {
		main = file
	}
	return javaQualified(s, main)
}
