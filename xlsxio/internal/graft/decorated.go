package graft

import (
	"path"
	"strings"

	"otif/xlsxio/internal/mark"
)

// Decorated reports whether a sheet carries, or may carry, what no plan sheet
// is written with: a comment, a table, a pivot table, a picture, a shape, or a
// chart of the planner's. With anyChart, a single chart is taken for ours.
func (b *Book) Decorated(sheet string, anyChart bool) bool {
	parts := map[string]bool{}
	if b.walk(b.sheetPart(sheet), parts) != nil {
		return true
	}
	for name := range parts {
		if b.files[name] == nil || path.Ext(name) == ".rels" || name == key(b.sheetPart(sheet)) {
			continue
		}
		switch kind := b.contentType(name); {
		case strings.HasSuffix(kind, ".drawing+xml"):
			if drawing, err := b.document(name); err != nil || !holdsOnlyOurChart(drawing, anyChart) {
				return true
			}
		case strings.Contains(kind, "chartshapes"), !strings.Contains(kind, "chart") && !strings.HasSuffix(kind, ".printerSettings"):
			return true
		}
	}
	return false
}

func holdsOnlyOurChart(drawing *document, anyChart bool) bool {
	anchors := drawing.root.children
	if len(anchors) != 1 {
		return len(anchors) == 0
	}
	frame := anchors[0].child("graphicFrame")
	return frame != nil && (anyChart || frame.child("nvGraphicFramePr").child("cNvPr").attr("name") == mark.ChartName)
}
