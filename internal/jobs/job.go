package jobs

import (
	"fmt"
	"maps"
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
	explain bool
	grading *grading // nil unless the job grades a class
}

// commonKeys stand at the top of any job.
var commonKeys = []string{"problem", "inputs", "explain", "grade"}

func readJob(data []byte, c *config.Config) *job {
	j := &job{doc: yamldoc.Parse(data, docLimits(c.Limits))}
	if j.doc.Root == nil && len(j.doc.Errors()) == 0 {
		j.doc.Fail(nil, "the job file says nothing", "start it with a line such as problem: fibonacci")
	}
	top, ok := j.doc.Top("a job file").Mapping()
	if !ok {
		return j
	}
	known, advice := slices.Clone(commonKeys), adviceFor(slices.Concat(gradeKeys, programKeys, answerKeys), "it is about grading: indent it under a line grade:")
	if top.Get("grade").Present() {
		known = append(known, besideProblem...)
	}
	yamldoc.Read(top.Get("explain"), &j.explain, yamldoc.Bool)
	switch {
	case !yamldoc.Read(top.Get("problem"), &j.problem, yamldoc.Choice(append(Problems(), customProblem))):
		for _, p := range problems {
			known = append(known, p.settings...)
		}
		slices.Sort(known)
		top.Allow(slices.Compact(known), advice)
		top.Need("problem", Problems()[0])
	case j.problem == customProblem:
		advice["inputs"] = "a custom exercise has its tests in the folder that tests names, under grade"
		top.Allow(slices.DeleteFunc(known, func(key string) bool { return key == "inputs" || key == "explain" }), advice)
		top.Need("grade", "{programs: week4.zip, tests: tests}")
		j.grading = readGrading(top, j.problem, c)
	default:
		p := findProblem(j.problem)
		maps.Copy(advice, adviceFor(p.inputs, "it is an input: indent it under a line inputs:"))
		top.Allow(slices.Concat(known, p.settings), advice)
		j.readProblem(top, p, c)
	}
	return j
}

func docLimits(limits config.Limits) yamldoc.Limits {
	return yamldoc.Limits{Bytes: limits.JobFile, List: "inputs", Entries: limits.Cases, ListRemedy: "split the job, or raise limits.cases"}
}

func (j *job) readProblem(top *yamldoc.Mapping, p problem, c *config.Config) {
	reader := p.configure(top, c)
	j.grading = readGrading(top, p.name, c)
	if j.grading != nil && j.explain {
		j.doc.Warnf("explain has no effect on grading; run the inputs as a job of their own for a handout")
	}
	forPrograms := j.grading != nil && j.grading.block.Get("programs").Present()
	inputs := top.Get("inputs")
	if !forPrograms { // those have generated tests
		top.Need("inputs", "{"+p.inputs[0]+": …}")
	}
	cases := inputs.OneOrList()
	if limits := docLimits(c.Limits); len(cases) > limits.Entries {
		cases[limits.Entries].Fail(limits.TooManyEntries(), limits.ListRemedy)
		return
	}
	if inputs.Present() && len(cases) == 0 && !forPrograms {
		inputs.Fail("inputs is an empty list", "add a case")
	}
	if j.readCases(p, reader, cases); forPrograms {
		j.grading.admit(reader, top, j.tasks)
		j.tasks = nil
	}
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
