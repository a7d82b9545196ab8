// Package class grades a whole class: it reads what was handed in, has each
// student graded, and matches the grades with the teacher's worksheet.
package class

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"
	"time"

	"algebraworker/internal/core"
	"algebraworker/internal/grade"
	"algebraworker/internal/grade/exercise"
	"algebraworker/internal/grade/gradebook"
	"algebraworker/internal/grade/intake"
	"algebraworker/internal/grade/kattis"
	"algebraworker/internal/grade/report"
)

// An Assignment is a grading job that has been read.
type Assignment struct {
	report.Settings
	// The attachments, relative to the job's folder. Exactly one of Programs and Answers is set.
	Programs, Answers, Tests, Worksheet string
	WorksheetColumn                     string

	// For programs:
	Spec        exercise.Spec // unless there are Tests
	Own         []exercise.Test
	Seed        uint64
	TimeLimit   time.Duration // 0 for the package's or the default
	MemoryLimit int64         // likewise
	ShrinkRuns  int

	// For typed answers:
	Table intake.TableSettings

	Archive   intake.Limits
	MaxMemory int64 // for the tests, or for a table
}

// Attachments lists the files and folders that the job needs.
func (a *Assignment) Attachments() []string {
	return slices.DeleteFunc([]string{a.Programs, a.Answers, a.Tests, a.Worksheet}, func(name string) bool { return name == "" })
}

// A Refusal is a fault of an attachment, and the key of the grade block that names it.
type Refusal struct {
	Key string
	*core.InputError
}

func refusalAt(key string, err error) error {
	if refusal := (*core.InputError)(nil); errors.As(err, &refusal) {
		return &Refusal{Key: key, InputError: refusal}
	}
	return err
}

// Workers is the pool, as a class sees it.
type Workers interface {
	// Do runs a short piece of work on this machine.
	Do(ctx context.Context, work func() error) error
	// Grade grades one program, here or on another machine.
	Grade(ctx context.Context, unit grade.Unit) (grade.Student, error)
	// Width is how many programs are worth offering at once.
	Width() int
}

// A Class is an assignment whose attachments have been opened and checked. Close it after use.
type Class struct {
	*Assignment
	root  *os.Root
	trees []*intake.Tree

	platform intake.Platform
	members  []*member
	exam     *grade.Exam
	timing   kattis.Timing
	book     *gradebook.Book
	notes    []string
	facts    []string
}

// A member is one student, before grading.
type member struct {
	gradebook.Owner
	submission *intake.Submission // nil for a row of a table or of the worksheet
	paper      *intake.Paper      // from a table, or the online text that serves if the files are blank
	rows       []*gradebook.Row
	notes      []string
}

// Open reads the attachments in a folder. A fault of theirs is a *Refusal.
func Open(a *Assignment, folder string) (*Class, error) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	c := &Class{Assignment: a, root: root}
	if err := errors.Join(c.readWork(), refusalAt("tests", c.readExam()), refusalAt("worksheet", c.readBook())); err != nil {
		c.Close()
		return nil, err
	}
	c.enrol()
	return c, nil
}

// Close lets go of the attachments.
func (c *Class) Close() {
	for _, tree := range c.trees {
		tree.Close()
	}
	_ = c.root.Close() // it was only read
}

func (c *Class) openTree(name string) (*intake.Tree, error) {
	tree, err := intake.Open(c.root, name, c.Archive)
	if err == nil {
		c.trees = append(c.trees, tree)
	}
	return tree, err
}

// readFile reads a table, which takes many times its size once it is parsed.
func (c *Class) readFile(name string) ([]byte, error) {
	info, err := c.root.Stat(name)
	if err == nil && !info.Mode().IsRegular() {
		err = errors.New("it is not a file")
	}
	if err != nil {
		return nil, intake.Inaccessible(name, err)
	}
	const growth = 16
	if info.Size() > c.MaxMemory/growth {
		return nil, core.Refuse(fmt.Sprintf("%s has %d bytes, past the limit of %d for a table", name, info.Size(), c.MaxMemory/growth), "split it, or raise memory_budget")
	}
	f, err := c.root.Open(name)
	if err != nil {
		return nil, intake.Inaccessible(name, err)
	}
	defer f.Close()
	return io.ReadAll(f)
}

var tableEndings = []string{".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"}

func (c *Class) readWork() error {
	if c.Programs != "" {
		return refusalAt("programs", c.readSubmissions(c.Programs))
	}
	if info, err := c.root.Stat(c.Answers); err == nil && !info.IsDir() && slices.Contains(tableEndings, strings.ToLower(path.Ext(c.Answers))) {
		data, err := c.readFile(c.Answers)
		if err == nil {
			err = c.readTable(data)
		}
		return refusalAt("answers", err)
	}
	return refusalAt("answers", c.readSubmissions(c.Answers))
}

func (c *Class) readSubmissions(name string) error {
	tree, err := c.openTree(name)
	if err != nil {
		return err
	}
	// Google Forms hands its table out in a zip.
	if only := tree.Entries; c.Answers != "" && tree.Packed && len(only) == 1 && strings.EqualFold(path.Ext(only[0].Path), ".csv") && !strings.Contains(only[0].Path, "/") {
		data, err := only[0].Read(c.MaxMemory / 16)
		if err != nil {
			return core.Refuse(err.Error(), "give the table itself")
		}
		return c.readTable(data)
	}
	students := tree.Students()
	if len(students.Submissions) == 0 && c.Worksheet == "" {
		return core.Refuse(name+" holds no submissions", "give each student a file or a folder in it")
	}
	c.platform, c.notes = students.Platform, append(c.notes, students.Notes...)
	for _, s := range students.Submissions {
		c.members = append(c.members, &member{Owner: gradebook.Owner{ID: s.ID, Name: s.Name}, submission: s})
	}
	return nil
}

func (c *Class) readTable(data []byte) error {
	c.Table.Questions, c.Table.MaxBytes = len(c.Questions), c.MaxMemory/4
	table, err := intake.ReadTable(data, c.Table)
	if err != nil {
		return err
	}
	if len(table.Papers) == 0 {
		return core.Refuse("the table has a header and no students", "export it again")
	}
	if table.IsWorksheet && c.Worksheet == "" {
		c.Worksheet = c.Answers
	}
	c.notes = append(c.notes, table.Notes...)
	for _, p := range table.Papers {
		c.members = append(c.members, &member{Owner: gradebook.Owner{ID: p.ID, Name: p.Name, Aliases: p.Aliases}, paper: p})
	}
	return nil
}

func (c *Class) readBook() error {
	if c.Worksheet == "" {
		return nil
	}
	data, err := c.readFile(c.Worksheet)
	if err == nil {
		c.book, err = gradebook.Read(data, c.WorksheetColumn)
	}
	return err
}

// Grade grades everybody. progress is called after each student, never from two goroutines at once.
func (c *Class) Grade(ctx context.Context, workers Workers, progress func(done, total int)) (*report.Results, error) {
	results := &report.Results{Settings: c.Settings, Students: make([]report.Student, len(c.members))}
	gradeAll := c.gradePapers
	if c.Programs != "" {
		gradeAll = c.gradePrograms
	}
	if err := gradeAll(ctx, workers, newTally(c.members, results.Students, progress)); err != nil {
		return nil, err
	}
	for i, m := range c.members {
		m.finish(&results.Students[i], c.Points)
	}
	if err := c.fillBook(results); err != nil {
		return nil, err
	}
	results.Notes, results.Facts = c.notes, c.facts
	return results, nil
}

func (m *member) finish(s *report.Student, points float64) {
	s.ID, s.Name, s.Notes = m.ID, m.Name, slices.Concat(s.Notes, m.notes)
	if m.submission != nil {
		s.MoodlePrefix = m.submission.FeedbackPrefix
	}
	s.Award(points)
}
