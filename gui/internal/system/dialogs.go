package system

// A FileRequest asks for a file to open or, if it has a Name, for a place to save one.
type FileRequest struct {
	Title      string
	Folder     string
	Name       string
	Kind       string   // of file, in words
	Extensions []string // without their dots
}
