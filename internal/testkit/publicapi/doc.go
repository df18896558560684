// Package publicapi has the tests that keep the four public packages frozen. They compare gateway,
// backends, localauth and cache with the lists in testdata, which describe the last release.
package publicapi
