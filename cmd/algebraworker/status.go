package main

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"algebraworker/internal/config"
	"algebraworker/internal/jobs"
	"algebraworker/internal/textenc"
)

func statusCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "status",
		Short:   "Count waiting, running and finished jobs, and list recent failures",
		Example: "  algebraworker status\n  algebraworker status --json",
		Args:    cobra.NoArgs,
		RunE: configured(func(_ *cobra.Command, c *config.Config, _ []string) error {
			summary, err := jobs.Summarize(c.Inbox, c.Outbox)
			if err != nil {
				return err
			}
			if asJSON {
				encoder := json.NewEncoder(os.Stdout)
				encoder.SetIndent("", "  ")
				return encoder.Encode(summary)
			}
			printSummary(summary, c)
			return nil
		}),
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the figures as JSON")
	return cmd
}

func printSummary(s *jobs.Summary, c *config.Config) {
	worker := "none is serving"
	if s.Worker {
		worker = "serving"
	}
	fmt.Printf("worker    %s %s\nwaiting   %d\n", worker, c.Inbox, s.Waiting)
	for _, reason := range s.WaitingFor {
		fmt.Println("  for " + textenc.Printable(reason))
	}
	fmt.Printf("running   %d\n", s.Running)
	for _, job := range s.RunningJobs {
		fmt.Println("  " + textenc.Printable(job))
	}
	fmt.Printf("finished  %d (%d succeeded, %d invalid, %d failed)\n", s.Finished, s.Succeeded, s.Invalid, s.Failed)
	if s.Unreadable > 0 {
		fmt.Printf("  and %d whose status record you cannot read\n", s.Unreadable)
	}
	if len(s.Failures) > 0 {
		fmt.Println("\nRecent failures:")
	}
	for _, f := range s.Failures {
		fmt.Println(textenc.Printable(fmt.Sprintf("  %s  %s  %s: %s", f.Finished, f.State, f.Job, f.Message)))
	}
}
