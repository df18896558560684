package mojang

import (
	"crypto/sha1"
	"encoding/hex"
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"
)

func (h *handlers) blockedServers(c *gin.Context) {
	var lines []byte
	for _, entry := range h.Config.Load().BlockedServers {
		pattern := strings.ToLower(string(entry))
		digest, err := hex.DecodeString(pattern)
		if err != nil || len(digest) != sha1.Size {
			sum := sha1.Sum([]byte(pattern))
			digest = sum[:]
		}
		lines = append(hex.AppendEncode(lines, digest), '\n')
	}
	c.Data(http.StatusOK, "text/plain; charset=utf-8", lines)
}
