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
	trial, err := createBeside(behindLinks(path), 0o600)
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

// behindLinks returns the file that a symbolic link leads to, which need not exist yet.
func behindLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.EvalSymlinks(filepath.Dir(path))
			target = filepath.Join(folder, target)
		}
		path = target
	}
	return path
}

// WriteFile writes a whole file or nothing: the path keeps its old contents until the new ones are complete.
// A new file follows the umask, and a replaced one keeps its mode. If ctx ends, WriteFile tidies up and
// returns without waiting for write, whose further writes fail.
func WriteFile(ctx context.Context, path string, write func(io.Writer) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	target := behindLinks(path)
	mode := fs.FileMode(0o666)
	old, missing := os.Stat(target)
	if missing == nil {
		mode = old.Mode().Perm()
	}
	file, err := createBeside(target, mode)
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
		err = os.Rename(file.Name(), target)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	if cause := faultIn(file, err); cause != nil {
		return fmt.Errorf("%s: it could not be written (%w), and nothing was changed; make room, or choose another place", path, cause)
	}
	return err
}

// faultIn returns why the system refused a file, without the file's name, or nil if the error is about something else.
func faultIn(file *os.File, err error) error {
	if writing, ok := errors.AsType[*fs.PathError](err); ok && writing.Path == file.Name() {
		return writing.Err
	}
	if renaming, ok := errors.AsType[*os.LinkError](err); ok {
		return renaming.Err
	}
	return nil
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
