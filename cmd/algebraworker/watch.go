package main

import (
	"github.com/spf13/cobra"

	"algebraworker/internal/config"
	"algebraworker/internal/watch"
)

func watchCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "watch",
		Short:   "Serve the inbox until stopped",
		Long:    "Serve the inbox until SIGTERM or Ctrl-C. Jobs that are under way then are kept for the next start.",
		Example: "  algebraworker watch --inbox /srv/inbox --outbox /srv/outbox",
		Args:    cobra.NoArgs,
		RunE: configured(func(cmd *cobra.Command, c *config.Config, _ []string) error {
			s, err := newService(cmd.Context(), c, watching)
			if err != nil {
				return err
			}
			defer s.close()
			s.terminal = false // a bar is for work that ends
			supervisor := newSupervisor(cmd.Context(), s.runner.Stuck)
			s.folders.Heartbeat = supervisor.heartbeat()
			s.folders.Report = func(p watch.Progress) {
				if !supervisor.ready {
					s.log.Info("watching", "inbox", c.Inbox, "outbox", c.Outbox, "workers", c.Workers)
				}
				supervisor.report(p, s.classes.describe())
			}
			if err := watch.Serve(cmd.Context(), s.folders); err != nil {
				return err
			}
			s.log.Info("stopped")
			return nil
		}),
	}
}
