package ui_test

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// publicPackages returns the packages that another module can import, from the compiler's own record of them.
func publicPackages(t *testing.T) (packages []*types.Package) {
	t.Helper()
	listing, err := exec.Command("go", "list", "-export", "-f", "{{.ImportPath}} {{.Export}}", "ruinlab/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	exportFiles := map[string]string{}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exportFiles[path])
	})
	for line := range strings.Lines(string(listing)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		if path == "ruinlab" || strings.Contains(path, "/internal/") {
			continue
		}
		exportFiles[path] = file
		pkg, err := compiled.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		packages = append(packages, pkg)
	}
	return packages
}

func typeText(of types.Type) string {
	signature, isFunc := of.(*types.Signature)
	if !isFunc {
		return types.TypeString(of, (*types.Package).Name)
	}
	// The names of parameters are no part of the promise.
	list := func(tuple *types.Tuple) string {
		var texts []string
		for v := range tuple.Variables() {
			texts = append(texts, typeText(v.Type()))
		}
		return strings.Join(texts, ", ")
	}
	params := list(signature.Params())
	if signature.Variadic() {
		params += "..."
	}
	return fmt.Sprintf("func(%s) (%s)", params, list(signature.Results()))
}

// features lists what a program could rely on in an exported name, one fact to a line.
func features(object types.Object) []string {
	name := object.Pkg().Path() + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, typeText(object.Type()), object.Val())}
	case *types.TypeName:
		return typeFeatures(name, object.Type())
	}
	return []string{name + " " + typeText(object.Type())}
}

func typeFeatures(name string, named types.Type) (lines []string) {
	if types.Comparable(named) {
		lines = append(lines, name+" comparable")
	}
	switch underlying := named.Underlying().(type) {
	case *types.Struct:
		lines = append(lines, name+" struct")
		for field := range underlying.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("%s.%s %s embedded=%t", name, field.Name(), typeText(field.Type()), field.Embedded()))
			}
		}
	case *types.Interface:
		// One line for all its methods, because a new one would break those who implement it.
		var methods []string
		for method := range underlying.Methods() {
			methods = append(methods, method.Name()+" "+typeText(method.Type()))
		}
		return append(lines, name+" interface "+strings.Join(methods, "; "))
	default:
		lines = append(lines, name+" "+typeText(underlying))
	}
	onValue := types.NewMethodSet(named)
	for selection := range types.NewMethodSet(types.NewPointer(named)).Methods() {
		method := selection.Obj()
		if !method.Exported() {
			continue
		}
		lines = append(lines, fmt.Sprintf("%s.%s %s", name, method.Name(), typeText(method.Type())))
		if onValue.Lookup(method.Pkg(), method.Name()) != nil {
			lines = append(lines, fmt.Sprintf("%s.%s needs no pointer", name, method.Name()))
		}
	}
	return lines
}

func TestTheGoAPIKeepsAllThatWasReleased(t *testing.T) {
	t.Parallel()
	var offered []string
	for _, pkg := range publicPackages(t) {
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				offered = append(offered, features(object)...)
			}
		}
	}
	checkPromised(t, "api.txt", offered)
}
