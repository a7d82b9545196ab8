package main

import (
	"errors"

	"github.com/coreos/go-systemd/v22/daemon"
	"github.com/spf13/cobra"

	"algebraworker/internal/cluster"
	"algebraworker/internal/config"
	"algebraworker/internal/jobs"
)

func agentCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "agent --nats URL",
		Short: "Lend this machine to the workers that were given the same --nats",
		Long: `Take solving jobs and students' programs from a NATS server, until stopped. An agent needs no
inbox or outbox, and takes only the work for which it has the sandbox and the languages.`,
		Example: "  algebraworker agent --nats nats://grader.example.org:4222",
		Args:    cobra.NoArgs,
		RunE: configured(func(cmd *cobra.Command, c *config.Config, _ []string) error {
			if c.NATS.URL == "" || c.Workers == 0 {
				return errors.New("an agent needs --nats URL, and 1 or more workers")
			}
			log := newConsole(c).log
			link, err := cluster.Connect(cmd.Context(), cluster.Settings(c.NATS), true, log)
			if err != nil {
				return err
			}
			defer link.Close()
			runner := jobs.NewRunner(c, log)
			defer runner.Close()
			log.Info("taking work", "server", link.Address, "workers", c.Workers, "protocol", cluster.Protocol)
			notify(daemon.SdNotifyReady + "\nSTATUS=taking work from " + link.Address)
			return runner.Agent(link).Run(cmd.Context())
		}),
	}
}
