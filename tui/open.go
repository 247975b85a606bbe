package tui

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
)

func exampleCredit(source *input.Source) string {
	if example, err := examples.Named(source.Name()); err == nil && source.BuiltIn() {
		return example.Credit
	}
	return ""
}

// expandHome does what a shell would have done to a typed path.
func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return home + path[1:]
	}
	return path
}

func (a *app) askSource() {
	opening := func(source func() *input.Source) func() {
		return func() { a.Open(source()) }
	}
	file := func(path string) func() {
		return opening(func() *input.Source { return input.File(expandHome(path)) })
	}
	var builtIn []item
	for _, example := range examples.All() {
		builtIn = append(builtIn, item{label: example.Name, detail: example.About, action: opening(example.Source)})
	}
	m := newMenu("Open", "type a path, or choose; tab completes", func(typed string) []item {
		items := slices.Concat(matching(builtIn, typed), folderItems(typed, file))
		if exact := slices.IndexFunc(items, func(i item) bool { return i.completion == typed && typed != "" }); exact > 0 {
			items[0], items[exact] = items[exact], items[0]
		}
		if len(items) == 0 {
			return []item{{label: typed, action: file(typed)}}
		}
		return items
	})
	m.rows = 16
	a.push(m)
}

var neverData = []string{".md", ".png", ".jpg", ".svg", ".pdf", ".go", ".mod", ".sum", ".py", ".R", ".sh", ".docx", ".pptx"}

// folderItems lists the entries that match the last part of a typed path.
func folderItems(typed string, open func(path string) func()) []item {
	folder, name := filepath.Split(typed)
	// An unreadable folder lists nothing; opening a path in it then says why.
	entries, _ := os.ReadDir(expandHome(folder) + ".")
	var items []item
	for _, e := range entries {
		hidden := strings.HasPrefix(e.Name(), ".") && !strings.HasPrefix(name, ".")
		if hidden || slices.Contains(neverData, filepath.Ext(e.Name())) && e.Name() != name {
			continue
		}
		i, isFolder := item{label: display.Text(e.Name()), completion: folder + e.Name()}, e.IsDir()
		if e.Type()&os.ModeSymlink != 0 {
			info, err := os.Stat(expandHome(i.completion))
			isFolder = err == nil && info.IsDir()
		}
		if isFolder {
			i.label, i.completion = i.label+"/", i.completion+"/"
		} else {
			i.action = open(i.completion)
		}
		items = append(items, i)
	}
	if name == "" && slices.ContainsFunc(entries, isPart) {
		items = slices.Insert(items, 0, item{label: "this folder", detail: "its parts as one table", action: open(cmp.Or(folder, "."))})
	}
	return matching(items, name)
}

// isPart knows what Spark and the like leave in the folder of a table.
func isPart(e os.DirEntry) bool {
	return e.Name() == "_SUCCESS" || e.IsDir() && strings.Contains(e.Name(), "=") || partName.MatchString(e.Name())
}

var partName = regexp.MustCompile(`^(part|data)[-_.]\d`)
