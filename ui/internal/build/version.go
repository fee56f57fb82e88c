// Package build says which ruinlab this is.
package build

import (
	"cmp"
	"runtime/debug"
	"strings"
)

// release is set by the linker in a release build.
var release string

// Version is the release and the commit that the program was built from, as in 0.2.0+1a2b3c4.
var Version = func() string {
	info, _ := debug.ReadBuildInfo()
	return describe(release, cmp.Or(info, new(debug.BuildInfo)))
}()

func describe(release string, info *debug.BuildInfo) string {
	const unreleased, commitDigits = "0.0.0-devel", 7
	var commit, modified string
	for _, setting := range info.Settings {
		switch {
		case setting.Key == "vcs.revision":
			commit = setting.Value[:min(len(setting.Value), commitDigits)]
		case setting.Key == "vcs.modified" && setting.Value == "true":
			modified = ".modified"
		}
	}
	tag, isVersion := strings.CutPrefix(strings.TrimSuffix(info.Main.Version, "+dirty"), "v")
	// For a commit with no tag, Go makes up a version from the commit's own name.
	if !isVersion || commit != "" && strings.Contains(tag, commit) {
		tag = unreleased
	}
	version := cmp.Or(release, tag)
	if commit == "" {
		return version
	}
	return version + "+" + commit + modified
}
