package export

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"ruinlab/sim"
)

// Check returns an error if a file cannot be written at the path, and reports whether one is there already.
func Check(path string) (exists bool, err error) {
	info, err := os.Stat(path)
	exists = err == nil
	switch {
	case exists && !info.Mode().IsRegular():
		return true, sim.Invalid(path, "this is not a plain file; give the name of one")
	case exists && info.Mode().Perm()&0o200 == 0:
		return true, sim.Invalid(path, "the file is read-only; choose another name")
	case !exists && !errors.Is(err, fs.ErrNotExist):
		return false, unwritable(path, err)
	}
	trial, err := createBeside(path, 0o600)
	if err != nil {
		return exists, err
	}
	return exists, errors.Join(trial.Close(), os.Remove(trial.Name()))
}

func unwritable(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return sim.Invalid(path, "it cannot be written (%v); choose a folder that exists and that you can write to", err)
}

// createBeside makes a hidden file in the path's folder. Unlike os.CreateTemp it takes a mode, which the umask then narrows.
func createBeside(path string, mode fs.FileMode) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), ".ruinlab-"+rand.Text())
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, unwritable(path, err)
	}
	return file, nil
}

// WriteFile writes a whole file or nothing: the path keeps its old contents until the new ones are complete.
// A new file follows the umask, and a replaced one keeps its mode. If ctx ends, WriteFile tidies up and
// returns without waiting for write, whose further writes fail.
func WriteFile(ctx context.Context, path string, write func(io.Writer) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o666)
	old, missing := os.Stat(path)
	if missing == nil {
		mode = old.Mode().Perm()
	}
	file, err := createBeside(path, mode)
	if err != nil {
		return err
	}
	filled := make(chan error, 1)
	go func() { filled <- fill(file, write) }()
	select {
	case err = <-filled:
	case <-ctx.Done():
	}
	if missing == nil && err == nil {
		err = file.Chmod(mode)
	}
	err = cmp.Or(ctx.Err(), err, file.Close())
	if err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}

func fill(file *os.File, write func(io.Writer) error) (err error) {
	defer func() {
		// On this goroutine a panic would end the process, with the terminal and the file left as they are.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	buffer := bufio.NewWriter(file)
	if err := cmp.Or(write(buffer), buffer.Flush()); err != nil {
		return err
	}
	return file.Sync()
}

// ExpandHome replaces a leading ~/ that no shell has seen.
func ExpandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return home + path[1:]
	}
	return path
}
