package kattis

import (
	"path"
	"slices"
	"strings"

	"algebraworker/internal/yamldoc"
)

// settings are what a group of tests hands down to those in it.
type settings struct {
	args, validatorArgs []string
	fullFeedback        bool
}

func (l *loader) loadTests() error {
	paths := slices.Concat(l.under("data/sample"), l.under("data/secret"))
	for _, name := range paths {
		if strings.Contains(name, ".files/") {
			return unsupported("tests with input files (.files)")
		}
	}
	groups := map[string]settings{".": {}}
	var settingsOf func(folder string) (settings, error)
	settingsOf = func(folder string) (s settings, err error) {
		if known, ok := groups[folder]; ok {
			return known, nil
		}
		if s, err = settingsOf(path.Dir(folder)); err != nil {
			return s, err
		}
		s.fullFeedback = s.fullFeedback || folder == "data/sample"
		for _, file := range []string{"testdata.yaml", "test_group.yaml"} {
			if err := l.withYAML(folder+"/"+file, s.read); err != nil {
				return s, err
			}
		}
		groups[folder] = s
		return s, nil
	}
	return l.eachPair(paths, []string{".ans"}, func(test *Test) error {
		s, err := settingsOf(path.Dir(test.Name))
		if err == nil && !l.legacy {
			err = l.withYAML(test.Name+".yaml", s.read)
		}
		test.Name, test.Secret = strings.TrimPrefix(test.Name, "data/"), !s.fullFeedback
		test.Args, test.ValidatorArgs = s.args, slices.Concat(l.flags, s.validatorArgs)
		if err == nil && len(l.Validators) == 0 {
			_, err = parseFlags(test.ValidatorArgs)
		}
		return err
	})
}

func (s *settings) read(m *yamldoc.Mapping) {
	for _, v := range m.Values {
		switch v.Name {
		case "args":
			s.args = wordsOf(v)
		case "output_validator_args", "output_validator_flags":
			if v.IsMapping() {
				v.Fail("flags for one named validator are not supported", "give the flags as one string")
			} else {
				s.validatorArgs = wordsOf(v)
			}
		case "full_feedback":
			yamldoc.Read(v, &s.fullFeedback, yamldoc.Bool)
		case "grading":
			if slices.Contains(wordsOf(v), "custom") {
				v.Check(unsupported("custom graders"))
			}
		}
	}
}
