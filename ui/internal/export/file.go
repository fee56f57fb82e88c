package export

import (
	"bufio"
	"context"
	"errors"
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
	trial, err := createBeside(path)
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

func createBeside(path string) (*os.File, error) {
	file, err := os.CreateTemp(filepath.Dir(path), ".ruinlab-*")
	if err != nil {
		return nil, unwritable(path, err)
	}
	return file, nil
}

// WriteFile writes a whole file or nothing: the path keeps its old contents
// until the new ones are complete, and if ctx ends first.
func WriteFile(ctx context.Context, path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil {
		mode = info.Mode().Perm()
	}
	file, err := createBeside(path)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriter(file)
	if err = errors.Join(write(buffer), buffer.Flush(), file.Chmod(mode), file.Sync(), file.Close(), ctx.Err()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}

// ExpandHome replaces a leading ~/ that no shell has seen.
func ExpandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return home + path[1:]
	}
	return path
}
