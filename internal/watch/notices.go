package watch

import "log/slog"

// notices logs a lasting condition once, however many scans meet it.
type notices struct {
	log      *slog.Logger
	said     map[string]string // by subject
	troubles map[string]error  // the subjects that keep a job from its result
}

func newNotices(log *slog.Logger) *notices {
	return &notices{log: log, said: map[string]string{}, troubles: map[string]error{}}
}

// fresh reports whether a message is news about its subject.
func (n *notices) fresh(subject, message string) bool {
	isNew := n.said[subject] != message
	n.said[subject] = message
	return isNew
}

func (n *notices) warn(subject, message, key, value string) {
	if n.fresh(subject, message) {
		n.log.Warn(message, key, value)
	}
}

func (n *notices) trouble(subject, message string, err error) {
	n.troubles[subject] = err
	if n.fresh(subject, message) {
		n.log.Error(message+"; nothing is lost, and it will be tried again", "error", err)
	}
}

// clear ends a condition, and reports whether it was a trouble.
func (n *notices) clear(subject string) bool {
	_, was := n.troubles[subject]
	delete(n.said, subject)
	delete(n.troubles, subject)
	return was
}
