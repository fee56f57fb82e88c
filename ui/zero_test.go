package ui_test

import (
	"fmt"
	"go/types"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// apiLists is Go source that lists every exported function and type.
func apiLists(packages []*types.Package) string {
	var imports, functions, named strings.Builder
	for _, pkg := range packages {
		fmt.Fprintf(&imports, "import %q\n", pkg.Path())
		for _, name := range pkg.Scope().Names() {
			object := pkg.Scope().Lookup(name)
			qualified := pkg.Name() + "." + name
			signature, isFunction := object.Type().(*types.Signature)
			_, isType := object.(*types.TypeName)
			switch {
			case !object.Exported():
			case isType:
				fmt.Fprintf(&named, "reflect.TypeFor[%s](),\n", qualified)
			case isFunction && signature.TypeParams().Len() > 0:
				fmt.Fprintf(&functions, "%q: %[1]s[string],\n", qualified)
			case isFunction:
				fmt.Fprintf(&functions, "%q: %[1]s,\n", qualified)
			}
		}
	}
	return fmt.Sprintf("package main\nimport \"reflect\"\n%s\nvar functions = map[string]any{\n%s}\nvar types = []reflect.Type{\n%s}\n",
		&imports, &functions, &named)
}

func TestNoExportedCallPanicsOnAZeroValueOrAnUnknownName(t *testing.T) {
	t.Parallel()
	// The package ui has only the program's own entry point.
	packages := slices.DeleteFunc(publicPackages(t), func(pkg *types.Package) bool { return pkg.Path() == "ruinlab/ui" })
	folder := t.TempDir()
	driver, lists := filepath.Join(folder, "main.go"), filepath.Join(folder, "lists.go")
	writeFile(t, driver, readFile(t, filepath.Join(testdata, "zero", "main.go")))
	writeFile(t, lists, apiLists(packages))
	output, err := exec.Command("go", "run", driver, lists).CombinedOutput()
	if err != nil || string(output) != "done\n" {
		t.Errorf("%v\n%s", err, output)
	}
}
