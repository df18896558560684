package admin

import (
	"context"
	"math"
	"net/http"
	"strconv"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/store"
)

const (
	defaultLimit = 50
	maxLimit     = 500
	maxOffset    = math.MaxInt32 - maxLimit - 1
)

type listing[T any] struct {
	Items      []T  `json:"items"`
	NextOffset int  `json:"next_offset,omitzero"`
	Total      *int `json:"total,omitempty"`
}

// sendPage sends the page of a list that the limit and offset parameters select.
func sendPage[T any](c *gin.Context, list func(context.Context, store.Page) ([]T, error)) error {
	return sendCounted(c, nil, list)
}

// sendCounted is like sendPage, but also sends the length of the whole list, unless total is nil.
func sendCounted[T any](c *gin.Context, total *int, list func(context.Context, store.Page) ([]T, error)) error {
	limit, err := queryNumber(c, "limit", defaultLimit, 1, maxLimit)
	if err != nil {
		return err
	}
	offset, err := queryNumber(c, "offset", 0, 0, maxOffset)
	if err != nil {
		return err
	}
	// Read one extra item to find out whether there is another page.
	items, err := list(c.Request.Context(), store.Page{Limit: limit + 1, Offset: offset})
	if err != nil {
		return err
	}
	page := listing[T]{Items: append([]T{}, items[:min(limit, len(items))]...), Total: total}
	if len(items) > limit {
		page.NextOffset = offset + limit
	}
	return edge.JSON(c, http.StatusOK, page)
}

func queryNumber(c *gin.Context, name string, fallback, least, most int) (int, error) {
	text, given := c.GetQuery(name)
	if !given {
		return fallback, nil
	}
	number, err := strconv.Atoi(text)
	if err != nil || number < least || number > most {
		return 0, fault.New(fault.Invalid, "admin_api.number_out_of_range", name, least, most)
	}
	return number, nil
}
