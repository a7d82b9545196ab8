package jobs

import (
	"context"
	"errors"
	"fmt"

	"github.com/dustin/go-humanize"

	"algebraworker/internal/config"
	"algebraworker/internal/core"
)

// quickRefining is the most memory spent on a closer estimate. Past it the bound decides, so that a refusal stays quick.
const quickRefining = 100e6

// weigh checks a job's cases against the limits on output and memory before any
// is solved, and records a refusal at the case that passes one. It returns the
// memory that the job needs. If that is more than granted, the check may be
// unfinished, and must be repeated with more.
func weigh(ctx context.Context, tasks []*task, c *config.Config, granted float64) (memory float64, err error) {
	budget, maxOutput := float64(c.MemoryBudget), float64(c.Limits.Output)
	bound := 0.0
	for _, t := range tasks {
		bound += t.cost.Output
		if !(t.refineMemory <= budget) {
			t.at.Check(tooMuchMemory(t.refineMemory, c))
			return 0, nil
		}
	}
	output := 0.0
	for _, t := range tasks {
		cost := t.cost
		if t.refine != nil && t.refineMemory <= quickRefining && (bound > maxOutput || cost.Memory > budget/4) {
			if t.refineMemory > granted {
				return t.refineMemory, nil
			}
			if cost, err = t.refine(ctx); err != nil {
				return 0, blame(t, err)
			}
		}
		if output += cost.Output; output > maxOutput {
			t.at.Check(tooMuchOutput("could be "+roughly(output), c.Limits.Output))
			return 0, nil
		}
		if memory = max(memory, cost.Memory); memory > budget {
			t.at.Check(tooMuchMemory(memory, c))
			return 0, nil
		}
	}
	return memory, nil
}

// blame records a refusal at its case, and passes any other error on.
func blame(t *task, err error) error {
	if refusal := (*core.InputError)(nil); errors.As(err, &refusal) {
		t.at.Check(refusal)
		return nil
	}
	return err
}

func tooMuchOutput(size string, limit int64) error {
	return core.Refuse(fmt.Sprintf("the output %s, past the limit of %s", size, humanize.IBytes(uint64(limit))),
		"make the job smaller, or raise limits.output")
}

func tooMuchMemory(bytes float64, c *config.Config) *core.InputError {
	return core.Refuse(
		fmt.Sprintf("the job is too large: it could take %s of memory, past the limit of %s",
			roughly(bytes), humanize.IBytes(uint64(c.MemoryBudget))),
		"make the job smaller, or raise memory_budget")
}

func roughly(bytes float64) string {
	if bytes < 1<<50 {
		return humanize.Comma(int64(bytes)) + " bytes"
	}
	return "more than a petabyte"
}
