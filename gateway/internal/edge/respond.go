package edge

import (
	"encoding/json"
	"net/http"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"
)

var (
	jsonType = []string{"application/json; charset=utf-8"}
	// servicesType has no charset because launchers compare the whole header with Mojang's.
	servicesType = []string{"application/json"}
)

// JSON encodes a value and sends it.
func JSON[T any](c *gin.Context, status int, value T) error {
	body, err := json.Marshal(value)
	if err == nil {
		RawJSON(c, status, body)
	}
	return err
}

// RawJSON sends JSON that is already encoded.
func RawJSON(c *gin.Context, status int, body []byte) {
	c.Writer.Header()["Content-Type"] = jsonType
	if strings.HasPrefix(c.FullPath(), "/minecraftservices/") {
		c.Writer.Header()["Content-Type"] = servicesType
	}
	c.Header("Content-Length", strconv.Itoa(len(body))) // Without this header, a long body would be sent in chunks.
	c.Status(status)
	_, _ = c.Writer.Write(body) // An error means that the client has disconnected.
}

// NoContent sends 204 if err is nil. It returns err.
func NoContent(c *gin.Context, err error) error {
	if err == nil {
		c.Status(http.StatusNoContent)
	}
	return err
}
