// Package filename says what the name of a file in an archive or a folder shows of its content.
package filename

import (
	"path"
	"regexp"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

// A Kind is what a file is, going by its name.
type Kind uint8

// The kinds. Only Litter is passed over in silence.
const (
	// Data is to be read.
	Data Kind = iota
	// A Doubtful file is named like a readme, so only its content tells whether it is a table.
	Doubtful
	// A Hidden file may be a backup, so it is read only where there is nothing else.
	Hidden
	// A Document is prose, a picture or a program.
	Document
	// Litter is what systems and jobs leave beside the files. It never holds rows.
	Litter
)

var (
	litter = regexp.MustCompile(`(^|/)__macosx(/|$)|\.crc$|(^|/)(\._[^/]*|~\$[^/]*|\.ds_store|thumbs\.db|` +
		`desktop\.ini|_success|_(common_)?metadata|_(started|committed)_\d+)$`)
	document = regexp.MustCompile(`\.(md|rst|pdf|docx?|rtf|pptx?|html?|png|jpe?g|gif|svg|` +
		`r|rmd|py|ipynb|do|sas|sps|sas7bcat|sh|ya?ml|bib|cff|md5|sha256)$`)
	hidden    = regexp.MustCompile(`(^|/)\.[^./]|(^|/)_[^/]*$`)
	paperwork = regexp.MustCompile(`^(read[-_ ]?me|licen[cs]e|copying|changelog|citation|(md5|sha\d+)sums)`)
	// prose has the endings that paperwork has, which include none.
	prose = regexp.MustCompile(`^[^.]*$|\.(txt|text|1st|l?gpl|mit|bsd|lesser|[\d.]+)$`)
)

// KindOf takes a path with slashes.
func KindOf(name string) Kind {
	name = strings.ToLower(name)
	base := path.Base(name)
	switch {
	case litter.MatchString(name):
		return Litter
	case document.MatchString(base):
		return Document
	case hidden.MatchString(name):
		return Hidden
	case paperwork.MatchString(base) && prose.MatchString(base):
		return Doubtful
	}
	return Data
}

// PassedOver is the note on the files that were not read.
func PassedOver(names []string) string {
	return "passed over " + text.Count(len(names), "other file") + ": " + text.List(names)
}
