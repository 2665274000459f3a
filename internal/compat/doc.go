// Package compat holds the program to what its releases gave: commands, flags,
// exit statuses, JSON, exported Go API and saved workbooks. It has only tests.
//
// testdata/releases has a recording of each release, and the tests hold today's
// code to all of them. Additions pass. What is not recorded may change:
// sentences, estimates, and the choice among equally good plans.
//
// To record a release, add its new commands and flags to the cases in
// cases_test.go and its new settings to the saves there, with books in
// testdata/books. Then give the release's number, its program and its source:
//
//	go test ./internal/compat -run Record -record 1.1 -program "$PWD/otif-cli" -source "$PWD"
//
// A recording carries its own command lines, so new cases leave older ones alone.
// Never edit a book that a recording reads. Edit a recording only to correct a
// result that was wrong, and say so in the commit.
package compat
