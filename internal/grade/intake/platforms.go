package intake

import (
	"cmp"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

var readers = map[Platform]func(*part) (*Submission, bool){Plain: plainOwner, Moodle: moodleOwner, Canvas: canvasOwner}

// platformOf recognises Moodle by any name of its own, and Canvas, whose names are less distinct, by most.
func platformOf(parts []*part) Platform {
	canvas, users := 0, map[string]bool{}
	for _, p := range parts {
		if moodleName.MatchString(p.name) {
			return Moodle
		} else if found := canvasName.FindStringSubmatch(p.name); found != nil {
			canvas, users[found[3]] = canvas+1, true
		}
	}
	// In hw_3_1001_a.py and hw_3_1002_b.py, the 3 is no user id.
	isWeekNumber := canvas > 1 && len(users) == 1 && len(slices.Collect(maps.Keys(users))[0]) < 3
	if 2*canvas > len(parts) && !isWeekNumber {
		return Canvas
	}
	return Plain
}

// moodleName is PREFIX_123_assignsubmission_file, then perhaps _ and, in the flat form, the file's own name.
var moodleName = regexp.MustCompile(`(?s)^((.*?)_(\d+)_assignsubmission_[a-z]+_?)(.*)$`)

func moodleOwner(p *part) (*Submission, bool) {
	found := moodleName.FindStringSubmatch(p.name)
	if found == nil {
		return nil, false
	}
	s := &Submission{ID: found[3], Name: found[2], FeedbackPrefix: found[1], Entries: p.as(found[4])}
	if found[4] == "" {
		s.FeedbackPrefix += "/"
	}
	return s, true
}

// canvasName is lastfirst[_LATE]_USERID_ and then ATTACHMENTID_name, or the page of a typed answer or a link.
var canvasName = regexp.MustCompile(`(?s)^([^\d]*?|[^_]*?)(_(?i:late))?_(\d+)_(?:\d+_(.+)|((?:text|link)\.html))$`)

func canvasOwner(p *part) (*Submission, bool) {
	found := canvasName.FindStringSubmatch(p.name)
	if found == nil {
		return nil, false
	}
	s := &Submission{ID: found[3], Name: found[1], Entries: p.as(cmp.Or(found[4], found[5]))}
	if found[2] != "" {
		s.Notes = []string{"Canvas marks this submission as late; the score does not allow for that"}
	}
	return s, true
}

var resubmitted = regexp.MustCompile(`(-\d+)+$`)

// undoResubmissionNames turns helper-1.py back into helper.py, which the other files import, unless two would then share a name.
func (s *Submission) undoResubmissionNames() {
	original := func(name string) string {
		if strings.Contains(name, "/") {
			return name
		}
		return resubmitted.ReplaceAllString(strings.TrimSuffix(name, path.Ext(name)), "") + path.Ext(name)
	}
	before := slices.Clone(s.Entries)
	for i, e := range before {
		if !slices.ContainsFunc(before, func(other Entry) bool { return other.Path != e.Path && original(other.Path) == original(e.Path) }) {
			s.Entries[i].Path = original(e.Path)
		}
	}
}
