// Package quiet silences the standard logger before Fyne can use it. Fyne
// complains there, while it is being initialised, about locales such as
// C.UTF-8, and a command's standard error has to stay empty.
//
// Go initialises, among the packages whose imports are ready, the first by
// import path. This one needs only log, and so comes before text/template,
// which Fyne's lang package waits for. It must import nothing else.
package quiet

import (
	"io"
	"log"
)

func init() { log.SetOutput(io.Discard) }
