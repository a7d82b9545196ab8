// Package intake reads what a teacher drops: a folder or an archive, and in it
// each student's files. Nothing is unpacked under its own name, so no entry or
// link can leave its folder.
package intake

import (
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"algebraworker/internal/words"
)

// An Entry is a file or a folder. An archive is a folder of its own name, and its entries are under it.
type Entry struct {
	Path     string // with forward slashes
	Size     int64
	IsFolder bool
	Fault    words.Text // why it cannot be read
	open     func() (io.ReadCloser, error)
}

// Read returns the contents, unless they pass limit. Its error is a words.Text.
func (e Entry) Read(limit int64) ([]byte, error) {
	if e.Size > limit {
		return nil, words.F("%s has %d bytes, past the limit of %d", "%s tem %d bytes, acima do limite de %d", e.Path, e.Size, limit)
	}
	return e.start(e.Size + 1)
}

// start returns up to n bytes.
func (e Entry) start(n int64) ([]byte, error) {
	if !e.Fault.IsZero() {
		return nil, e.Fault
	}
	r, err := e.open()
	if err != nil {
		return nil, damaged(e.Path, err)
	}
	data, err := io.ReadAll(io.LimitReader(r, n))
	if err := errors.Join(err, r.Close()); err != nil {
		return nil, damaged(e.Path, err)
	}
	return data, nil
}

func damaged(name string, err error) words.Text {
	return words.F("%s cannot be read (%v)", "não foi possível ler %s (%v)", name, err)
}

// isLitter recognises what operating systems and tools leave beside people's files.
func isLitter(name string) bool {
	return slices.ContainsFunc(strings.Split(name, "/"), func(part string) bool {
		return part[0] == '.' && part != ".timelimit" || strings.HasPrefix(part, "~$") ||
			slices.Contains([]string{"__macosx", "thumbs.db", "desktop.ini"}, strings.ToLower(part))
	})
}

var archiveEndings = []string{".tar.gz", ".tgz", ".tar", ".zip", ".kpp", ".rar", ".7z", ".tar.bz2", ".tar.xz"}

func archiveEnding(name string) string {
	for _, ending := range archiveEndings {
		if len(name) > len(ending) && strings.EqualFold(name[len(name)-len(ending):], ending) {
			return ending
		}
	}
	return ""
}

// stem is a file's name without its ending, which may be double, as in .tar.gz and .py.txt.
func stem(name string) string {
	name = path.Base(name)
	if ending := archiveEnding(name); ending != "" {
		return name[:len(name)-len(ending)]
	}
	bare := strings.TrimSuffix(name, path.Ext(name))
	if strings.EqualFold(path.Ext(name), ".txt") && slices.Contains([]string{".c", ".cpp", ".java", ".py", ".go", ".txt"}, strings.ToLower(path.Ext(bare))) {
		return strings.TrimSuffix(bare, path.Ext(bare))
	}
	return bare
}
