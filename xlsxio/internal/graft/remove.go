package graft

import (
	"fmt"
	"slices"
	"strconv"
)

// Remove returns a workbook without some sheets, their names and the parts that
// only they use. Nothing that stays may refer to them: see [Book.InUse].
func Remove(data []byte, sheets []string) ([]byte, error) {
	b, err := Open(data)
	if err != nil {
		return nil, err
	}
	b.dropped, err = b.partsOnlyOf(sheets)
	if err != nil {
		return nil, err
	}
	b.unlist(sheets)
	for _, link := range b.links.root.children {
		link.removed = b.dropped[key(target(link, b.workbookPart))]
	}
	for _, entry := range b.types.root.children {
		entry.removed = b.dropped[key(entry.attr("PartName"))]
	}
	pruned, err := b.pack()
	if err != nil {
		return nil, err
	}
	return pruned, checkRemoval(data, pruned, sheets)
}

// unlist takes sheets off the list of tabs, and renumbers all that counts tabs by their place.
func (b *Book) unlist(sheets []string) {
	places, kept, firstVisible := map[int]int{}, 0, -1
	for i, sheet := range b.sheets() {
		sheet.removed = slices.Contains(sheets, sheet.attr("name"))
		if sheet.removed {
			continue
		}
		if state := sheet.attr("state"); firstVisible < 0 && (state == "" || state == "visible") {
			firstVisible = kept
		}
		places[i] = kept
		kept++
	}
	if firstVisible < 0 {
		firstVisible = kept // where the next sheet is added
	}
	if names := b.workbook.root.child("definedNames"); names != nil {
		for _, name := range names.children {
			if name.attr("localSheetId") != "" {
				place, stays := places[name.number("localSheetId")]
				name.removed = !stays
				name.change("localSheetId", place)
			}
		}
		// Excel wants no empty list.
		names.removed = !slices.ContainsFunc(names.children, func(e *element) bool { return !e.removed })
	}
	for _, view := range b.workbook.root.child("bookViews").list() {
		for _, attr := range []string{"activeTab", "firstSheet"} {
			place, stays := places[view.number(attr)]
			if !stays {
				place = firstVisible
			}
			view.change(attr, place)
		}
	}
}

// partsOnlyOf returns, by key, the parts that some sheets use and nothing else does.
func (b *Book) partsOnlyOf(sheets []string) (map[string]bool, error) {
	theirs, others := map[string]bool{}, map[string]bool{}
	for _, sheet := range sheets {
		others[key(b.sheetPart(sheet))] = true // so that the walk from the root stops there
		if err := b.walk(b.sheetPart(sheet), theirs); err != nil {
			return nil, err
		}
	}
	if err := b.walk("", others); err != nil {
		return nil, err
	}
	for _, sheet := range sheets {
		delete(others, key(b.sheetPart(sheet)))
	}
	for name := range others {
		delete(theirs, name)
	}
	return theirs, nil
}

// walk adds a part, its links and all that they lead to, unless it is among those seen.
func (b *Book) walk(name string, seen map[string]bool) error {
	if seen[key(name)] {
		return nil
	}
	seen[key(name)] = true
	if b.files[key(linksOf(name))] == nil {
		return nil
	}
	seen[key(linksOf(name))] = true
	links, err := b.document(linksOf(name))
	if err != nil {
		return err
	}
	for _, link := range links.root.children {
		if link.attr("TargetMode") == "External" {
			continue
		}
		if err := b.walk(target(link, name), seen); err != nil {
			return err
		}
	}
	return nil
}

// checkRemoval reads the result afresh. Every other sheet, and every name that
// belongs to one or to the book, must be there still, with all that it leads to.
func checkRemoval(original, pruned []byte, sheets []string) error {
	before, err := Open(original)
	if err != nil {
		return err
	}
	after, err := Open(pruned)
	if err != nil {
		return err
	}
	if !slices.Equal(before.inventory(sheets), after.inventory(nil)) {
		return fmt.Errorf("removing %q would change other sheets or names", sheets)
	}
	needed := map[string]bool{}
	if err := after.walk("", needed); err != nil {
		return err
	}
	for name := range needed {
		if before.files[name] == nil || name == key(before.workbookPart) || name == key(linksOf(before.workbookPart)) {
			continue
		}
		if same, err := identical(before, after, name); err != nil {
			return err
		} else if !same {
			return fmt.Errorf("part %q would change", name)
		}
	}
	return nil
}

// inventory lists the sheets and the defined names, but for those of some sheets.
func (b *Book) inventory(without []string) (entries [][3]string) {
	sheets := b.SheetNames()
	for _, sheet := range sheets {
		entries = append(entries, [3]string{sheet, b.sheetPart(sheet)})
	}
	for _, name := range b.workbook.root.child("definedNames").list() {
		entries = append(entries, [3]string{ownerOf(name, sheets), name.attr("name"), string(b.workbook.content(name))})
	}
	return slices.DeleteFunc(entries, func(entry [3]string) bool { return slices.Contains(without, entry[0]) })
}

// ownerOf returns the sheet to which a defined name belongs, or "" for the whole book.
func ownerOf(name *element, sheets []string) string {
	if i, err := strconv.Atoi(name.attr("localSheetId")); err == nil && 0 <= i && i < len(sheets) {
		return sheets[i]
	}
	return ""
}
