package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"algebraworker/internal/config"
	"algebraworker/internal/jobs"
	"algebraworker/internal/textenc"
	"algebraworker/internal/watch"
)

func runCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "run FILE|DIR...",
		Short: "Run job files where they are, and print their results",
		Long: `Run job files and leave them where they are. Results go to the outbox and are printed.
With one file, standard output is exactly its output.txt.`,
		Example: "  algebraworker run count.yaml\n  algebraworker run examples/inbox --outbox /tmp/results",
		Args:    cobra.MinimumNArgs(1),
		RunE: configured(func(cmd *cobra.Command, c *config.Config, args []string) error {
			files, err := jobFiles(args)
			if err != nil {
				return err
			}
			s, err := newService(cmd.Context(), c, runningFiles)
			if err != nil {
				return err
			}
			defer s.close()
			var printErr error
			done, headings := 0, len(args) > 1 || files[0] != args[0]
			s.runner.Published = func(status jobs.Status, folder string) {
				s.logResult(status, folder)
				s.aboveBar(func() {
					if headings {
						fmt.Printf("==> %s <==\n", textenc.Printable(status.Job))
						defer fmt.Println()
					}
					if status.State == jobs.Succeeded {
						printErr = errors.Join(printErr, printFile(os.Stdout, folder, jobs.OutputFile))
					} else if c.LogFormat != "json" {
						printErr = errors.Join(printErr, printFile(os.Stderr, folder, jobs.ErrorFile))
					}
				})
				done++
				s.jobProgress(done, len(files))
			}
			return s.verdict(errors.Join(watch.RunFiles(cmd.Context(), s.folders, files), printErr))
		}),
	}
}

func jobFiles(args []string) ([]string, error) {
	files, err := watch.JobFiles(args)
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("there is no job file (NAME.yaml or NAME.yml) in %s", strings.Join(args, " or "))
	}
	return files, err
}

func printFile(w io.Writer, folder, name string) error {
	f, err := os.Open(filepath.Join(folder, name))
	if err != nil {
		return err
	}
	_, err = io.Copy(w, f)
	return errors.Join(err, f.Close())
}
