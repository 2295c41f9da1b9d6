//go:build !cgo

package cli

import (
	"context"
	"errors"
)

func (p *program) openWindow(context.Context) error {
	return errors.New("this build has no window: `make run` builds one that has, and `herds --help` lists the commands")
}
