package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"algebraworker/internal/config"
	"algebraworker/internal/watch"
)

func onceCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "once",
		Short: "Serve what is in the inbox, then exit",
		Long: `Serve what is in the inbox, waiting for it to settle, then exit: for cron and timers.
If the previous run is still going, exit with status 0 and leave the work to it.`,
		Example: "  algebraworker once --config /etc/algebraworker/config.yaml",
		Args:    cobra.NoArgs,
		RunE: configured(func(cmd *cobra.Command, c *config.Config, _ []string) error {
			s, err := newService(cmd.Context(), c, servingOnce)
			if err != nil {
				return err
			}
			defer s.close()
			s.folders.Once, s.folders.Heartbeat = true, 250*time.Millisecond
			s.folders.Report = func(p watch.Progress) { s.jobProgress(p.Finished, p.Waiting+p.Running+p.Finished) }
			err = watch.Serve(cmd.Context(), s.folders)
			if errors.Is(err, watch.ErrOverlap) {
				s.log.Info("the previous run is still serving the inbox; leaving the work to it", "inbox", c.Inbox)
				return nil
			}
			return s.verdict(err)
		}),
	}
}
