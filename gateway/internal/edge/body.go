package edge

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/skin/texture"
)

const (
	// MaxJSON is the largest JSON body, in bytes.
	MaxJSON = 16 << 10
	// MaxUpload is the largest form with an image, in bytes.
	MaxUpload = texture.MaxFileSize + 16<<10
)

// ReadJSON decodes the request's body, whatever its Content-Type says.
func ReadJSON[T any](c *gin.Context) (body T, err error) {
	data, err := io.ReadAll(http.MaxBytesReader(c.Writer, c.Request.Body, MaxJSON))
	if err != nil {
		return body, bodyError(err, "body.unreadable")
	}
	data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\ufeff")))
	if string(data) == "null" {
		return body, fault.New(fault.BadShape, "body.null")
	}
	return decode[T](data)
}

func decode[T any](data []byte) (body T, err error) {
	// Do not pass on the decoder's messages. They quote the input, which may contain a password.
	err = json.Unmarshal(data, &body)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return body, fault.New(fault.BadJSON, "body.invalid_json", syntax.Offset)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if mismatch.Field == "" {
			return body, fault.New(fault.BadShape, "body.wrong_type")
		}
		return body, fault.New(fault.BadShape, "body.field_wrong_type", mismatch.Field)
	}
	return body, err
}

// ReadLabelledJSON is like ReadJSON, but requires the Content-Type application/json.
func ReadLabelledJSON[T any](c *gin.Context) (body T, err error) {
	if !strings.EqualFold(c.ContentType(), "application/json") {
		return body, fault.New(fault.BadMediaType, "body.json_required")
	}
	return ReadJSON[T](c)
}

// ReadStrictJSON is like ReadJSON, but rejects unknown and null fields. Use it where leaving a field out has a
// meaning, so that a misspelt field is not treated as absent.
func ReadStrictJSON[T any](c *gin.Context) (body T, err error) {
	data, err := ReadJSON[json.RawMessage](c)
	if err != nil {
		return body, err
	}
	fields, err := decode[map[string]json.RawMessage](data)
	if err != nil {
		return body, err
	}
	var known []string
	for _, field := range reflect.VisibleFields(reflect.TypeFor[T]()) {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		known = append(known, name)
	}
	for name, value := range fields {
		if !slices.Contains(known, name) {
			return body, fault.New(fault.BadShape, "body.field_unknown", fmt.Sprintf("%.32q", name), strings.Join(known, ", "))
		}
		if string(value) == "null" {
			return body, fault.New(fault.BadShape, "body.field_null", name)
		}
	}
	return decode[T](data)
}

func bodyError(err error, otherwise i18n.Key) error {
	if limit, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return fault.New(fault.TooLarge, "body.too_large", limit.Limit>>10)
	}
	if errors.Is(err, fault.RateLimited) {
		return err
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return fault.New(fault.Invalid, "body.timeout")
	}
	return fault.New(fault.Invalid, otherwise)
}

// ReadForm parses the request's form, unless it is already parsed. A multipart form may have MaxUpload bytes, and
// any other form MaxJSON bytes.
func ReadForm(c *gin.Context) (err error) {
	switch {
	case c.Request.PostForm != nil:
	case isMultipart(c):
		setBodyDeadline(c, uploadTimeout)
		c.Request.Body = http.MaxBytesReader(c.Writer, c.Request.Body, MaxUpload)
		err = c.Request.ParseMultipartForm(MaxUpload)
	default:
		c.Request.Body = http.MaxBytesReader(c.Writer, c.Request.Body, MaxJSON)
		err = c.Request.ParseForm()
	}
	if err != nil {
		return bodyError(err, "body.malformed_form")
	}
	return nil
}

// ReadUpload returns the part "file" of a multipart form. Read the other fields afterwards with
// c.Request.PostFormValue.
func ReadUpload(c *gin.Context) ([]byte, error) {
	if err := ReadForm(c); err != nil {
		return nil, err
	}
	if c.Request.MultipartForm == nil {
		return nil, fault.New(fault.Invalid, "body.multipart_required")
	}
	if file, _, err := c.Request.FormFile("file"); err == nil {
		defer file.Close()
		return io.ReadAll(file)
	}
	// Some launchers give the part no file name, which makes it a plain field.
	if content := c.Request.PostFormValue("file"); content != "" {
		return []byte(content), nil
	}
	return nil, fault.New(fault.Invalid, "body.file_missing")
}

// ReadImage reads a request whose whole body is an image file.
func ReadImage(c *gin.Context) ([]byte, error) { return ReadFile(c, texture.MaxFileSize) }

// ReadFile reads a request whose whole body is a file of at most maxSize bytes.
func ReadFile(c *gin.Context, maxSize int64) ([]byte, error) {
	setBodyDeadline(c, uploadTimeout)
	file, err := io.ReadAll(http.MaxBytesReader(c.Writer, c.Request.Body, maxSize))
	if err != nil {
		return nil, bodyError(err, "body.unreadable")
	}
	return file, nil
}
