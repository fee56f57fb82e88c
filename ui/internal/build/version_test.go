package build

import (
	"runtime/debug"
	"testing"
)

func TestTheVersionComesFromTheBuild(t *testing.T) {
	const commit = "1a2b3c4d5e6f70819293"
	for _, c := range []struct{ release, module, commit, modified, want string }{
		{"", "(devel)", "", "", "0.0.0-devel"},
		{"", "v0.2.0", "", "", "0.2.0"},
		{"", "v0.2.0+dirty", commit, "true", "0.2.0+1a2b3c4.modified"},
		{"", "v0.0.0-20261223070111-1a2b3c4d5e6f", commit, "false", "0.0.0-devel+1a2b3c4"},
		{"0.3.0", "v0.0.0-20261223070111-1a2b3c4d5e6f", commit, "false", "0.3.0+1a2b3c4"},
	} {
		info := debug.BuildInfo{
			Main:     debug.Module{Version: c.module},
			Settings: []debug.BuildSetting{{Key: "vcs.revision", Value: c.commit}, {Key: "vcs.modified", Value: c.modified}},
		}
		if got := describe(c.release, &info); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
