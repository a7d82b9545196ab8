package jobs

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"algebraworker/internal/watch"
)

const recentFailures = 10

// A Summary is the state of an inbox and its outbox. Finished jobs are the newest result of each name.
type Summary struct {
	Version     int       `json:"version"`
	Worker      bool      `json:"worker"`
	Waiting     int       `json:"waiting"`
	WaitingFor  []string  `json:"waiting_for"` // such as an agent
	Running     int       `json:"running"`
	RunningJobs []string  `json:"running_jobs"`
	Finished    int       `json:"finished"`
	Succeeded   int       `json:"succeeded"`
	Invalid     int       `json:"invalid"`
	Failed      int       `json:"failed"`
	Unreadable  int       `json:"unreadable"` // folders whose status record this user cannot read
	Failures    []Failure `json:"recent_failures"`
}

// A Failure is a job that did not succeed.
type Failure struct {
	Job      string `json:"job"`
	State    State  `json:"state"`
	Finished string `json:"finished"`
	Message  string `json:"message"`
	Folder   string `json:"folder"`
}

// Summarize reads the folders, and changes nothing in them.
func Summarize(inbox, outbox string) (*Summary, error) {
	survey, err := watch.SurveyInbox(inbox)
	if err != nil {
		return nil, err
	}
	s := &Summary{
		Version: 1, Worker: survey.Served, Waiting: survey.Waiting, Running: len(survey.Running),
		WaitingFor: append([]string{}, survey.WaitingFor...), RunningJobs: append([]string{}, survey.Running...), Failures: []Failure{},
	}
	return s, watch.EachResult(outbox, s.add)
}

func (s *Summary) add(folder string) {
	var status Status
	data, err := os.ReadFile(filepath.Join(folder, watch.StatusFile))
	if os.IsNotExist(err) { // someone else's folder
		return
	}
	if err != nil || json.Unmarshal(data, &status) != nil {
		s.Unreadable++
		return
	}
	s.Finished++
	switch status.State {
	case Succeeded:
		s.Succeeded++
		return
	case Invalid:
		s.Invalid++
	default:
		s.Failed++
	}
	failure := Failure{Job: status.Job, State: status.State, Finished: status.Finished, Folder: folder}
	if len(status.Errors) > 0 {
		failure.Message = status.Errors[0].Message
	}
	s.Failures = append(s.Failures, failure)
	slices.SortFunc(s.Failures, func(a, b Failure) int { return strings.Compare(b.Finished, a.Finished) })
	s.Failures = s.Failures[:min(len(s.Failures), recentFailures)]
}
