package main

import (
	"bytes"
	"fmt"
	"io"
	"log/slog"
	"os"
	"sync"
	"time"

	"github.com/coreos/go-systemd/v22/journal"
	"github.com/lmittmann/tint"
	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"algebraworker/internal/config"
)

// A console is standard error, shared by the log and a progress bar.
type console struct {
	log      *slog.Logger
	terminal bool

	mu      sync.Mutex
	started time.Time
	bar     *progressbar.ProgressBar
}

func newConsole(c *config.Config) *console {
	con := &console{terminal: term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb", started: time.Now()}
	var level slog.Level
	_ = level.UnmarshalText([]byte(c.LogLevel)) // the config package allows only slog's names
	options := &tint.Options{Level: level, TimeFormat: time.DateTime, NoColor: !con.terminal || os.Getenv("NO_COLOR") != ""}
	switch inJournal, _ := journal.StderrIsJournalStream(); {
	case c.LogFormat == "json":
		con.terminal = false
		con.log = slog.New(slog.NewJSONHandler(con, &slog.HandlerOptions{Level: level}))
	case inJournal:
		options.ReplaceAttr = withoutTime
		con.log = slog.New(tint.NewTextHandler(journalWriter{con}, options))
	default:
		con.log = slog.New(tint.NewTextHandler(con, options))
	}
	return con
}

func withoutTime(groups []string, a slog.Attr) slog.Attr {
	if a.Key == slog.TimeKey && len(groups) == 0 {
		return slog.Attr{}
	}
	return a
}

// A journalWriter turns the level at the start of a line into the priority prefix that journald reads.
type journalWriter struct{ io.Writer }

var journalPriorities = map[string]journal.Priority{
	"DBG": journal.PriDebug, "INF": journal.PriInfo, "WRN": journal.PriWarning, "ERR": journal.PriErr,
}

func (w journalWriter) Write(line []byte) (int, error) {
	level, rest, _ := bytes.Cut(line, []byte(" "))
	_, err := fmt.Fprintf(w.Writer, "<%d>%s", journalPriorities[string(level)], rest)
	return len(line), err
}

func (c *console) Write(text []byte) (n int, err error) {
	c.aboveBar(func() { n, err = os.Stderr.Write(text) })
	return n, err
}

// aboveBar lets show write to the terminal without the bar in its way.
func (c *console) aboveBar(show func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bar != nil {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
		defer fmt.Fprint(os.Stderr, c.bar.String())
	}
	show()
}

// progress shows a bar on a terminal, once the work has lasted long enough to want one.
func (c *console) progress(what string, done, total int) {
	const patience = 200 * time.Millisecond
	if !c.terminal || total == 0 || time.Since(c.started) < patience {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bar == nil {
		c.bar = progressbar.NewOptions(total+1, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(30),
			progressbar.OptionThrottle(50*time.Millisecond), progressbar.OptionSetPredictTime(false),
			progressbar.OptionUseANSICodes(true))
	}
	// The total can grow, and a bar that has once been full stays finished.
	c.bar.ChangeMax(1000*total + 1)
	_ = c.bar.Set(1000 * done) // a terminal that fails is no reason to stop
	c.bar.Describe(fmt.Sprintf("%d/%d %s", done, total, what))
}

func (c *console) endProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bar != nil {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
		c.bar = nil
	}
}
