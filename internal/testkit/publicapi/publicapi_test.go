package publicapi

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/gateway"
	"github.com/yggate/yggate/localauth"
)

const module = "github.com/yggate/yggate/"

// roots are the exported functions and types of the public packages.
var roots = map[string]reflect.Type{
	"gateway.Admin":    reflect.TypeOf(gateway.Admin),
	"gateway.Public":   reflect.TypeOf(gateway.Public),
	"gateway.Health":   reflect.TypeFor[gateway.Health](),
	"gateway.Services": reflect.TypeFor[gateway.Services](),

	"backends.Admitted":      reflect.TypeOf(backends.Admitted),
	"backends.AsLauncher":    reflect.TypeOf(backends.AsLauncher),
	"backends.AsXbox":        reflect.TypeOf(backends.AsXbox),
	"backends.Examine":       reflect.TypeOf(backends.Examine),
	"backends.NewFleet":      reflect.TypeOf(backends.NewFleet),
	"backends.PassesViaOn":   reflect.TypeOf(backends.PassesViaOn),
	"backends.StatusOf":      reflect.TypeOf(backends.StatusOf),
	"backends.Backend":       reflect.TypeFor[backends.Backend](),
	"backends.Fleet":         reflect.TypeFor[backends.Fleet](),
	"backends.Join":          reflect.TypeFor[backends.Join](),
	"backends.Launcher":      reflect.TypeFor[backends.Launcher](),
	"backends.MetadataStore": reflect.TypeFor[backends.MetadataStore](),
	"backends.Options":       reflect.TypeFor[backends.Options](),
	"backends.Player":        reflect.TypeFor[backends.Player](),
	"backends.Players":       reflect.TypeFor[backends.Players](),
	"backends.Session":       reflect.TypeFor[backends.Session](),
	"backends.State":         reflect.TypeFor[backends.State](),
	"backends.Status":        reflect.TypeFor[backends.Status](),
	"backends.Xbox":          reflect.TypeFor[backends.Xbox](),

	"localauth.AccountActor":   reflect.TypeOf(localauth.AccountActor),
	"localauth.CheckRename":    reflect.TypeOf(localauth.CheckRename),
	"localauth.New":            reflect.TypeOf(localauth.New),
	"localauth.AccountChange":  reflect.TypeFor[localauth.AccountChange](),
	"localauth.AccountSummary": reflect.TypeFor[localauth.AccountSummary](),
	"localauth.Bearer":         reflect.TypeFor[localauth.Bearer](),
	"localauth.Credentials":    reflect.TypeFor[localauth.Credentials](),
	"localauth.Grant":          reflect.TypeFor[localauth.Grant](),
	"localauth.LinkOffer":      reflect.TypeFor[localauth.LinkOffer](),
	"localauth.LinkOption":     reflect.TypeFor[localauth.LinkOption](),
	"localauth.Options":        reflect.TypeFor[localauth.Options](),
	"localauth.Registration":   reflect.TypeFor[localauth.Registration](),
	"localauth.Service":        reflect.TypeFor[localauth.Service](),
	"localauth.Step":           reflect.TypeFor[localauth.Step](),
	"localauth.Visitor":        reflect.TypeFor[localauth.Visitor](),

	"cache.Fallback":   reflect.TypeOf(cache.Fallback),
	"cache.Go":         reflect.TypeOf(cache.Go[int]),
	"cache.New":        reflect.TypeOf(cache.New[string, int]),
	"cache.NewMemory":  reflect.TypeOf(cache.NewMemory),
	"cache.NewRedis":   reflect.TypeOf(cache.NewRedis),
	"cache.Ready":      reflect.TypeOf(cache.Ready[int]), //nolint:staticcheck // It is deprecated, but released.
	"cache.Replicated": reflect.TypeOf(cache.Replicated),
	"cache.Cache":      reflect.TypeFor[cache.Cache[string, int]](),
	"cache.Key":        reflect.TypeFor[cache.Key](),
	"cache.Options":    reflect.TypeFor[cache.Options[string, int]](),
	"cache.Pending":    reflect.TypeFor[cache.Pending[int]](),
	"cache.Records":    reflect.TypeFor[cache.Records](),
	"cache.Redis":      reflect.TypeFor[cache.Redis](),
	"cache.Tier":       reflect.TypeFor[cache.Tier](),
}

// TestNothingIsAdded compares the names that the public packages declare with those of the release.
func TestNothingIsAdded(t *testing.T) {
	released, declared := readLines(t, "declared.txt"), declaredNames(t)
	for _, name := range declared {
		if !slices.Contains(released, name) {
			t.Errorf("%s is new, but the public packages are frozen; put it in a package under internal", name)
		}
	}
	for _, name := range released {
		if !slices.Contains(declared, name) {
			t.Errorf("%s was released, so it must stay", name)
		}
	}
}

// TestNothingReachableIsRemoved checks every field and method that another module could reach in the
// release, including those of internal types. Each line of the file is a path and a type. A number in
// a path selects a function's parameter or result.
func TestNothingReachableIsRemoved(t *testing.T) {
	for _, line := range readLines(t, "reachable.txt") {
		path, want, _ := strings.Cut(line, " ")
		steps := strings.Split(path, ".")
		current := roots[steps[0]+"."+steps[1]]
		for _, step := range steps[2:] {
			if current != nil {
				current = members(current)[step]
			}
		}
		if current == nil {
			t.Errorf("%s was released, so it must stay; keep it as a deprecated wrapper in legacy.go", path)
		} else if got := shape(current); got != want {
			t.Errorf("%s is now %s, but was released as %s", path, got, want)
		}
	}
}

func readLines(t *testing.T, name string) []string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return strings.FieldsFunc(string(content), func(r rune) bool { return r == '\n' || r == '\r' })
}

// declaredNames lists the exported declarations of the public packages, with their fields and methods.
func declaredNames(t *testing.T) (names []string) {
	t.Helper()
	for _, folder := range []string{"backends", "cache", "gateway", "localauth"} {
		paths, _ := filepath.Glob(filepath.Join("../../..", folder, "*.go")) // The pattern is valid.
		for _, path := range paths {
			if strings.HasSuffix(path, "_test.go") {
				continue
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			ast.FileExports(file)
			for _, name := range namesIn(file) {
				if ast.IsExported(name) {
					names = append(names, folder+"."+name)
				}
			}
		}
	}
	for name := range reflect.TypeFor[gateway.Services]().Fields() {
		if name.IsExported() {
			names = append(names, "gateway.Services."+name.Name)
		}
	}
	slices.Sort(names)
	return names
}

func namesIn(file *ast.File) (names []string) {
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			if node.Recv == nil {
				names = append(names, node.Name.Name)
			} else {
				names = append(names, firstIdentifier(node.Recv.List[0].Type)+"."+node.Name.Name)
			}
		case *ast.ValueSpec:
			for _, name := range node.Names {
				names = append(names, name.Name)
			}
		case *ast.TypeSpec:
			names = append(names, node.Name.Name)
			for _, field := range fieldsOf(node.Type) {
				for _, name := range field.Names {
					names = append(names, node.Name.Name+"."+name.Name)
				}
			}
		default:
			return true
		}
		return false
	})
	return names
}

func fieldsOf(definition ast.Expr) []*ast.Field {
	switch definition := definition.(type) {
	case *ast.StructType:
		return definition.Fields.List
	case *ast.InterfaceType:
		return definition.Methods.List
	}
	return nil
}

func firstIdentifier(expression ast.Expr) string {
	for node := range ast.Preorder(expression) {
		if identifier, ok := node.(*ast.Ident); ok {
			return identifier.Name
		}
	}
	return ""
}

// members returns what a program can select on a value of the given type, or on its elements.
func members(typ reflect.Type) map[string]reflect.Type {
	found := map[string]reflect.Type{}
	if typ.Name() != "" && !strings.HasPrefix(typ.PkgPath(), module) {
		return found
	}
	switch typ.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map, reflect.Chan:
		found = members(typ.Elem())
	case reflect.Func:
		for i, part := range slices.Concat(slices.Collect(typ.Ins()), slices.Collect(typ.Outs())) {
			found[strconv.Itoa(i)] = part
		}
	case reflect.Struct:
		for _, field := range reflect.VisibleFields(typ) {
			if field.IsExported() {
				found[field.Name] = field.Type
			}
		}
	default:
	}
	if typ.Kind() != reflect.Interface {
		typ = reflect.PointerTo(typ)
	}
	for method := range typ.Methods() {
		if method.IsExported() {
			found[method.Name] = method.Type
		}
	}
	return found
}

// shape describes a type without the names of internal types, which another module cannot spell.
func shape(typ reflect.Type) string {
	if typ.Name() != "" {
		if strings.HasPrefix(typ.PkgPath(), module) || strings.Contains(typ.Name(), module) {
			return "<" + typ.Kind().String() + ">"
		}
		return typ.String()
	}
	switch typ.Kind() {
	case reflect.Pointer:
		return "*" + shape(typ.Elem())
	case reflect.Slice, reflect.Array:
		return "[]" + shape(typ.Elem())
	case reflect.Map:
		return fmt.Sprintf("map[%s]%s", shape(typ.Key()), shape(typ.Elem()))
	case reflect.Func:
		var parameters, results []string
		for parameter := range typ.Ins() {
			parameters = append(parameters, shape(parameter))
		}
		for result := range typ.Outs() {
			results = append(results, shape(result))
		}
		return fmt.Sprintf("func(%s)(%s)", strings.Join(parameters, ","), strings.Join(results, ","))
	default:
		return "<" + typ.Kind().String() + ">"
	}
}
