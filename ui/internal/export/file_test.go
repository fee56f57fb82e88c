//go:build unix

package export

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
)

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func TestANewFileFollowsTheUmaskAndAReplacedOneKeepsItsMode(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0))
	for _, c := range []struct {
		umask     int
		old, want fs.FileMode
	}{{0o077, 0, 0o600}, {0o002, 0, 0o664}, {0o077, 0o664, 0o664}, {0o022, 0o600, 0o600}} {
		syscall.Umask(0)
		t.Chdir(t.TempDir())
		if c.old != 0 {
			if err := os.WriteFile("r.txt", nil, c.old); err != nil {
				t.Fatal(err)
			}
		}
		syscall.Umask(c.umask)
		if err := WriteFile(t.Context(), "r.txt", writeNew); err != nil {
			t.Fatal(err)
		}
		if info, _ := os.Stat("r.txt"); info.Mode() != c.want {
			t.Errorf("under the umask %03o, over %v: got %v, want %v", c.umask, c.old, info.Mode(), c.want)
		}
	}
}

func TestAWriteThatIsInterruptedOrPanicsLeavesOnlyTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("r.txt", []byte("old"), 0o644); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	stuck := func(w io.Writer) error {
		cancel()
		<-t.Context().Done()
		return writeNew(w)
	}
	if err := WriteFile(ctx, "r.txt", stuck); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if WriteFile(t.Context(), "r.txt", func(io.Writer) error { panic("broken") }) == nil {
		t.Error("the panic was not reported")
	}
	left, _ := os.ReadDir(".")
	if kept, _ := os.ReadFile("r.txt"); string(kept) != "old" || len(left) != 1 {
		t.Errorf("the folder holds %v, and the file %q", left, kept)
	}
}

func TestAFailedWriteNamesTheFileThatWasAskedFor(t *testing.T) {
	const room = 1 << 20
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit); err != nil {
		t.Fatal(err)
	}
	for cause, write := range map[string]func(io.Writer) error{
		"file too large": func(w io.Writer) error {
			err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: limit.Max})
			if err == nil {
				_, err = w.Write(make([]byte, 2*room))
			}
			return errors.Join(err, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
		},
		"file exists": func(io.Writer) error { return os.Mkdir("r.txt", 0o755) },
	} {
		t.Chdir(t.TempDir())
		err := WriteFile(t.Context(), "r.txt", write)
		if err == nil || !strings.HasPrefix(err.Error(), "r.txt: it could not be written ("+cause+")") {
			t.Errorf("got %v, want %s", err, cause)
		}
	}
}

func TestSavingThroughASymbolicLinkKeepsTheLink(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(os.Mkdir("kept", 0o755), os.WriteFile("kept/old.txt", []byte("old"), 0o644),
		os.Symlink("kept/old.txt", "to-old.txt"), os.Symlink("missing.txt", "kept/link.txt"), os.Symlink("kept/link.txt", "to-missing.txt"))
	if err != nil {
		t.Fatal(err)
	}
	for link, target := range map[string]string{"to-old.txt": "kept/old.txt", "to-missing.txt": "kept/missing.txt"} {
		if err := WriteFile(t.Context(), link, writeNew); err != nil {
			t.Fatal(err)
		}
		_, notALink := os.Readlink(link)
		if saved, _ := os.ReadFile(target); notALink != nil || string(saved) != "new" {
			t.Errorf("%s: %v, and %s holds %q", link, notALink, target, saved)
		}
	}
}
