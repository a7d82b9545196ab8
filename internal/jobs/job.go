package jobs

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize"

	"algebraworker/internal/config"
	"algebraworker/internal/yamldoc"
)

// A job is a job file that has been read. It may be run if its doc has no errors.
type job struct {
	doc     *yamldoc.Doc
	problem string
	tasks   []*task
}

// commonKeys stand at the top of any job.
var commonKeys = []string{"problem", "inputs"}

func readJob(data []byte, limits config.Limits) *job {
	docLimits := yamldoc.Limits{
		Bytes: limits.JobFile, List: "inputs", Entries: limits.Cases,
		ListRemedy: "split the job, or raise limits.cases",
	}
	j := &job{doc: yamldoc.Parse(data, docLimits)}
	if j.doc.Root == nil && len(j.doc.Errors()) == 0 {
		j.doc.Fail(nil, "the job file says nothing", "start it with a line such as problem: fibonacci")
	}
	top, ok := j.doc.Top("a job file").Mapping()
	if !ok {
		return j
	}
	if !yamldoc.Read(top.Get("problem"), &j.problem, yamldoc.Choice(Problems())) {
		known := slices.Clone(commonKeys)
		for _, p := range problems {
			known = slices.Concat(known, p.settings)
		}
		slices.Sort(known)
		top.Allow(slices.Compact(known), nil)
		top.Need("problem", Problems()[0])
		return j
	}
	p := findProblem(j.problem)
	top.Allow(slices.Concat(commonKeys, p.settings), adviceFor(p.inputs, "it is an input: indent it under a line inputs:"))
	reader := p.configure(top, limits)
	inputs := top.Need("inputs", "{"+p.inputs[0]+": …}")
	cases := inputs.OneOrList()
	if len(cases) > limits.Cases {
		cases[limits.Cases].Fail(docLimits.TooManyEntries(), docLimits.ListRemedy)
		return j
	}
	if inputs.Present() && len(cases) == 0 {
		inputs.Fail("inputs is an empty list", "add a case")
	}
	j.readCases(p, reader, cases)
	return j
}

func (j *job) readCases(p problem, reader caseReader, cases []yamldoc.Value) {
	advice := adviceFor(slices.Concat(commonKeys, p.settings), "it applies to every case: write it beside problem, not indented")
	for _, entry := range cases {
		if inputs, ok := entry.Mapping(); ok {
			inputs.Allow(p.inputs, advice)
			if t := reader.fromJob(inputs); t != nil {
				j.tasks = append(j.tasks, t)
			}
		}
	}
}

func adviceFor(keys []string, advice string) map[string]string {
	all := make(map[string]string, len(keys))
	for _, key := range keys {
		all[key] = advice
	}
	return all
}

func fileTooLarge(size, limit int64) *Outcome {
	return &Outcome{State: Invalid, Errors: []yamldoc.Error{{
		Cause:  fmt.Sprintf("the job file has %d bytes, past the limit of %s", size, humanize.IBytes(uint64(limit))),
		Remedy: "split the job, or raise limits.job_file", Line: 1, Column: 1,
	}}}
}
