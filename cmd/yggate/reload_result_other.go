//go:build !linux

package main

import "errors"

// requestReload is never called, because the reload command works only on Linux.
func requestReload(int) (reloadResult, error) { return reloadResult{}, errors.ErrUnsupported }

func answerHangUp(reload func() reloadResult) { reload() }
