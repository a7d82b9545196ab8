package jobs

import (
	"time"

	"algebraworker/internal/watch"
	"algebraworker/internal/yamldoc"
)

// StatusVersion is the version of the status record's format.
const StatusVersion = 1

// A State is how a job ended.
type State string

// The states.
const (
	Succeeded State = "succeeded"
	Invalid   State = "invalid" // the job is wrong, or past a limit
	Failed    State = "failed"  // it could not be finished
)

// A Status is the record in status.json.
type Status struct {
	Version int    `json:"version"`
	Job     string `json:"job"`
	watch.Receipt
	Problem    string        `json:"problem"`
	State      State         `json:"state"`
	Attempts   int           `json:"attempts"`
	Received   string        `json:"received"`
	Finished   string        `json:"finished"`
	DurationMS float64       `json:"duration_ms"`
	Outputs    []string      `json:"outputs"`
	Warnings   []string      `json:"warnings"`
	Errors     []StatusError `json:"errors"`
}

// A StatusError is one reason why a job did not succeed. Line and Column are 0 if it has no place in the file.
type StatusError struct {
	Message string `json:"message"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
}

func timestamp(t time.Time) string { return t.UTC().Format("2006-01-02T15:04:05.000Z") }

// An Outcome is what became of a job, apart from the files that it wrote.
type Outcome struct {
	Problem  string
	State    State
	Warnings []string
	Errors   []yamldoc.Error
	Duration time.Duration // of the work, without the waiting

	grading *grading // what is still to be done, if the job grades a class
}

func (o *Outcome) end(state State, cause, remedy string) {
	o.State, o.Errors = state, []yamldoc.Error{{Cause: cause, Remedy: remedy}}
}

func (o *Outcome) status(job *watch.Job) Status {
	s := Status{
		Version: StatusVersion, Job: job.Name, Receipt: job.Receipt(), Problem: o.Problem, State: o.State,
		Attempts: job.Attempt, Received: timestamp(job.Received), Finished: timestamp(time.Now()),
		DurationMS: float64(o.Duration.Microseconds()) / 1000,
		Outputs:    job.Result.Outputs(), Warnings: append([]string{}, o.Warnings...), Errors: []StatusError{},
	}
	for _, e := range o.Errors {
		s.Errors = append(s.Errors, StatusError{Message: e.Error(), Line: e.Line, Column: e.Column})
	}
	return s
}
