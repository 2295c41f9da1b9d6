package storage

import (
	"context"
	"errors"
)

// WhileClosed calls do while no program has the database at path open, and keeps any from
// opening it meanwhile, so that do may move or remove its files. It fails with [ErrInUse]
// if one does not let go soon. The file path+".lock" must stay where it is.
func WhileClosed(ctx context.Context, path string, do func() error) error {
	lock, err := lockExclusive(ctx, path)
	if err != nil {
		return classify(err)
	}
	return classify(errors.Join(do(), lock.Close()))
}
