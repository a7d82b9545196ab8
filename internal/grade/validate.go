package grade

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"algebraworker/internal/grade/exercise"
	"algebraworker/internal/grade/kattis"
	"algebraworker/internal/language"
	"algebraworker/internal/sandbox"
	"algebraworker/internal/words"
)

// The exit statuses of a Kattis output validator.
const (
	validatorAccepts = 42
	validatorRejects = 43
)

// validate turns the verdict of a run that ended normally into WrongAnswer if its output is wrong.
func (s *sitting) validate(ctx context.Context, test kattis.Test, r *run) (err error) {
	var right bool
	switch {
	case len(s.exam.Validators) > 0:
		right, err = s.runValidators(ctx, test, r)
	case s.exam.ByTokens:
		right = kattis.SameTokens(test.Answer, r.result.Stdout, test.ValidatorArgs)
	default:
		right = exercise.SameLines(string(test.Answer), string(r.result.Stdout))
	}
	if !right {
		r.Verdict = WrongAnswer
	}
	return err
}

// runValidators runs the package's own validators, each in a box that the student's program has never been in.
func (s *sitting) runValidators(ctx context.Context, test kattis.Test, r *run) (right bool, err error) {
	if s.validators == nil {
		if err := s.loadValidators(ctx); err != nil {
			return false, err
		}
	}
	const folder = sandbox.WorkDir + "/feedback"
	for _, validator := range s.validators {
		result, err := validator.Run(ctx, sandbox.Command{
			Files: []sandbox.File{{Path: "test.in", Data: test.Input}, {Path: "test.ans", Data: test.Answer}, {Path: "feedback/.keep"}},
			Args:  slices.Concat([]string{sandbox.WorkDir + "/test.in", sandbox.WorkDir + "/test.ans", folder + "/"}, test.ValidatorArgs),
			Stdin: r.result.Stdout, Limits: s.exam.Limits.Validation, Collect: folder, Dir: language.SourceFolder,
		})
		if err != nil {
			return false, err
		}
		if result.Ending != sandbox.Exited || result.Status != validatorAccepts && result.Status != validatorRejects {
			return false, fmt.Errorf("the package's output validator gave no verdict on %s (%s, exit status %d): it must exit with 42 or 43",
				test.Name, verdictOf(result), result.Status)
		}
		for _, f := range result.Files {
			if message := strings.TrimSpace(shown(f.Data)); f.Path == "judgemessage.txt" {
				r.JudgeMessage = message
			} else if f.Path == "teammessage.txt" && !test.Secret {
				r.Hint = words.Plain(message)
			}
		}
		if result.Status == validatorRejects {
			return false, nil
		}
	}
	return true, nil
}

func (s *sitting) loadValidators(ctx context.Context) error {
	built, err := s.buildValidators(ctx)
	for i := 0; i < len(built) && err == nil; i++ {
		var loaded *language.Built
		if loaded, err = s.builder().Load(ctx, built[i]); err == nil {
			s.validators = append(s.validators, loaded)
		}
	}
	return err
}

// buildValidators builds them once for the class.
func (s *sitting) buildValidators(ctx context.Context) ([]*language.Built, error) {
	s.exam.mu.Lock()
	defer s.exam.mu.Unlock()
	builder := language.Builder{Limits: language.BuildLimits, Hide: s.Hide, Collect: true}
	for _, files := range s.exam.Validators[len(s.exam.validators):] {
		programs, err := s.Languages.ReadTool(files)
		if err != nil {
			return nil, fmt.Errorf("the package's output validator cannot be read: %w", err)
		}
		built, err := builder.Build(ctx, programs)
		if err != nil {
			return nil, fmt.Errorf("the package's output validator cannot be built: %w", err)
		}
		if built.Close(); built.Failure != nil {
			return nil, fmt.Errorf("the package's output validator does not build: %.500s", compilerMessages(built.Failure))
		}
		s.exam.validators = append(s.exam.validators, built)
	}
	return s.exam.validators, nil
}
