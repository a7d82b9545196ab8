package intake

import (
	"bytes"
	"errors"
	"path"
	"slices"
	"strings"

	"algebraworker/internal/sandbox"
	"algebraworker/internal/textenc"
	"algebraworker/internal/words"
)

// MaxSubmission is the most text that one student may hand in.
const MaxSubmission = 16 << 20

// toolFolders hold what an IDE or a package manager made, which can look like more programs.
var toolFolders = []string{"__pycache__", "node_modules", "site-packages", "venv", "CMakeFiles", "nbproject"}

func madeByTools(name string) bool {
	return slices.ContainsFunc(strings.Split(path.Dir(name), "/"), func(folder string) bool {
		return slices.Contains(toolFolders, folder) || strings.HasPrefix(folder, "cmake-build-")
	})
}

// Files reads a student's text files. Other files come without their contents.
// fault is the first reason why something that might matter could not be read.
func (s *Submission) Files() (files []sandbox.File, fault words.Text) {
	room := int64(MaxSubmission)
	for _, e := range s.Entries {
		if e.IsFolder || madeByTools(e.Path) {
			continue
		}
		data, binary, err := readIfText(e, room)
		if err == nil && slices.ContainsFunc(files, func(f sandbox.File) bool { return f.Path == e.Path && !bytes.Equal(f.Data, data) }) {
			err = words.F("there are two different files named %s", "há dois arquivos diferentes chamados %s", e.Path)
		}
		if reason := (words.Text{}); errors.As(err, &reason) {
			if fault.IsZero() {
				fault = reason
			}
			continue
		}
		if room -= int64(len(data)); binary {
			data = []byte{0} // enough to show that it is not text
		}
		files = append(files, sandbox.File{Path: e.Path, Data: data})
	}
	return Unwrapped(files), fault
}

func readIfText(e Entry, room int64) (data []byte, binary bool, err error) {
	const sniffed = 4096
	if data, err = e.start(sniffed); err != nil {
		return nil, false, err
	}
	if _, encoding, _ := textenc.Decode(data); bytes.HasPrefix(data, []byte("%PDF")) || bytes.IndexByte(data, 0) >= 0 && !strings.HasPrefix(encoding.Name, "UTF-16") {
		return nil, true, nil
	}
	if len(data) == sniffed {
		data, err = e.Read(room)
	}
	return data, false, err
}

// Unwrapped takes off the folders that hold every file.
func Unwrapped(files []sandbox.File) []sandbox.File {
	for len(files) > 0 {
		top, _, nested := strings.Cut(files[0].Path, "/")
		if !nested || slices.ContainsFunc(files, func(f sandbox.File) bool { return !strings.HasPrefix(f.Path, top+"/") }) {
			break
		}
		for i := range files {
			files[i].Path = files[i].Path[len(top)+1:]
		}
	}
	return files
}

// IsBlank reports whether files hold nothing but white space.
func IsBlank(files []sandbox.File) bool {
	return !slices.ContainsFunc(files, func(f sandbox.File) bool {
		text, _, err := textenc.Decode(f.Data)
		return err != nil || strings.TrimSpace(text) != ""
	})
}
