package config

// IsEmptyFile reports whether the file at path exists, but contains nothing except spaces and comments.
func IsEmptyFile(path string) bool {
	data, err := readAtMost(path, maxFileSize+1)
	if err != nil {
		return false
	}
	l := &loader{file: path}
	return l.document(data) == nil && len(l.problems) == 0
}
