package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"algebraworker/internal/config"
	"algebraworker/internal/jobs"
)

func testsCommand() *cobra.Command {
	var seed uint64
	cmd := &cobra.Command{
		Use:   "tests PROBLEM DIR",
		Short: "Export the tests that students' programs get, and a statement for students",
		Long: `Write the generated tests as NAME.in and NAME.ans into a new or empty folder, with
statement.md, which describes the input and the output. A grading job with the same
style, layout and seed uses the same tests.`,
		Example: "  algebraworker tests polynomial week4-tests --style uva --seed 7",
		Args:    cobra.ExactArgs(2), ValidArgs: jobs.Problems(),
		RunE: configured(func(cmd *cobra.Command, c *config.Config, args []string) error {
			judge, err := jobs.NewJudge(args[0], c, problemSettings(cmd)...)
			if err != nil {
				return err
			}
			exam, folder := judge.Exam(seed), args[1]
			if entries, _ := os.ReadDir(folder); len(entries) > 0 {
				return fmt.Errorf("%s is not empty: name a new folder", folder)
			}
			write := func(name string, data []byte) error { return os.WriteFile(filepath.Join(folder, name), data, 0o666) }
			if err = os.MkdirAll(folder, 0o777); err == nil {
				err = write("statement.md", []byte(exam.Statement()))
			}
			for _, test := range exam.Tests {
				if err == nil {
					err = errors.Join(write(test.Name+".in", test.Input), write(test.Name+".ans", test.Answer))
				}
			}
			if err == nil {
				fmt.Printf("wrote %d tests and statement.md to %s\n", len(exam.Tests), folder)
			}
			return err
		}),
	}
	addProblemFlags(cmd)
	cmd.Flags().Uint64Var(&seed, "seed", 1, "decides the random cases")
	return cmd
}
