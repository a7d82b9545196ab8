//go:build !unix

package language

import "os"

func ownedByUs(os.FileInfo) bool { return false }
