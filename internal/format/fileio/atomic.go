// Package fileio reads and writes files safely: with a size limit and decompression on the way
// in, and with compression and a rename into place on the way out.
package fileio

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/relaxfix/relaxfix/internal/base/pid"
)

// temporaryPrefix starts the name of a file that is still being written.
const temporaryPrefix = ".part-"

// TemporaryName returns a new path in a folder, which Sweep clears if this process is killed.
func TemporaryName(folder string) string {
	return filepath.Join(folder, temporaryPrefix+pid.Self()+"-"+rand.Text())
}

// unfinished holds the paths of the files that are being written.
var unfinished sync.Map

// Abandon removes the files that are being written, for a process that is about to exit.
func Abandon() {
	unfinished.Range(func(path, _ any) bool {
		_ = os.Remove(path.(string)) // it may just have been renamed
		return true
	})
}

// Write makes a file that is either whole or not there, and is on the disk when the call returns.
// It compresses if the name ends in .gz or .zst. It takes no lock, as cluster file systems refuse them.
func Write(path string, write func(io.Writer) error) error { return replace(path, write, true) }

// WriteUnsynced is Write for files that can be made again after a power cut.
func WriteUnsynced(path string, write func(io.Writer) error) error {
	return replace(path, write, false)
}

// Bytes adapts ready content to Write.
func Bytes(content []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}
}

func replace(path string, write func(io.Writer) error, durable bool) error {
	// A device or a pipe cannot be renamed over, and a link should stay a link.
	target, flags := TemporaryName(filepath.Dir(path)), os.O_WRONLY|os.O_CREATE|os.O_EXCL
	info, err := os.Lstat(path)
	inPlace := err == nil && !info.Mode().IsRegular()
	if inPlace {
		target, flags, durable = path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, false
	} else {
		unfinished.Store(target, nil)
		defer unfinished.Delete(target)
	}
	file, err := os.OpenFile(target, flags, 0o666)
	if err == nil {
		if err = fill(file, path, write); err == nil && durable {
			err = file.Sync()
		}
		if closeErr := file.Close(); err == nil {
			err = closeErr
		}
	}
	if err == nil && !inPlace {
		err = os.Rename(target, path)
	}
	if err == nil {
		return nil
	}
	if !inPlace {
		_ = os.Remove(target) // it may never have been made
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == target {
		err = pathErr.Err
	}
	return fmt.Errorf("writing %s: %w", path, err)
}

func fill(file io.Writer, path string, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(file, 32<<10)
	compressed, err := compressor(buffered, path)
	if err != nil {
		return err
	}
	if err := write(compressed); err != nil {
		return err
	}
	if err := compressed.Close(); err != nil {
		return err
	}
	return buffered.Flush()
}
