//go:build unix

package export

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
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
