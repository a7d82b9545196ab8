package main

import (
	"bytes"
	"fmt"
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"algebraworker/internal/config"
	"algebraworker/internal/jobs"
	"algebraworker/internal/yamldoc"
)

func solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve PROBLEM",
		Short: "Be the reference solution, on standard input and output",
		Long: `Read cases in the judge format from standard input, and print their answers.

  polynomial  pairs of lines, up to a line that starts with #
  fibonacci   n and the pattern, separated by white space
  tree        one s-expression on each line`,
		Example: `  printf 'x+1\nx-1\n' | algebraworker solve polynomial --style plain
  echo "37 AB" | algebraworker solve fibonacci
  echo "(+ x (* y 2))" | algebraworker solve tree --layout inorder`,
		Args: cobra.ExactArgs(1), ValidArgs: jobs.Problems(),
		RunE: configured(func(cmd *cobra.Command, c *config.Config, args []string) error {
			judge, err := jobs.NewJudge(args[0], c, problemSettings(cmd)...)
			if err != nil {
				return err
			}
			signal.Reset() // a filter has nothing to save, and must not sit in a read after Ctrl-C
			input, err := readAll(os.Stdin)
			if err != nil {
				return err
			}
			mistakes, err := judge.Solve(cmd.Context(), input, os.Stdout)
			if err == nil && len(mistakes) > 0 {
				fmt.Fprint(os.Stderr, yamldoc.Report("standard input", mistakes))
				return errJobFailed
			}
			return err
		}),
	}
	addProblemFlags(cmd)
	cmd.Flags().String("operation", "", "multiply or divide, for polynomial")
	cmd.Flags().String("modulus", "", "for fibonacci")
	return cmd
}

// readAll takes a file's size at once, where it has one.
func readAll(f *os.File) ([]byte, error) {
	var data bytes.Buffer
	if info, err := f.Stat(); err == nil {
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	_, err := data.ReadFrom(f)
	return data.Bytes(), err
}

func addProblemFlags(cmd *cobra.Command) {
	cmd.Flags().String("style", "", "classic, uva, plain or latex for polynomial; classic or icpc for fibonacci")
	cmd.Flags().String("layout", "", "compact, inorder or tidy, for tree")
	cmd.Flags().String("bars", "", "false leaves out a tree's rows of bars")
}

func problemSettings(cmd *cobra.Command) (settings [][2]string) {
	for _, name := range []string{"style", "layout", "bars", "operation", "modulus"} {
		if flag := cmd.Flag(name); flag != nil && flag.Changed {
			settings = append(settings, [2]string{name, flag.Value.String()})
		}
	}
	return settings
}
