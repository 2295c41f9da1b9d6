package storage

import (
	"errors"
	"fmt"
	"runtime"
	"syscall"

	"github.com/jackc/pgx/v5/pgconn"
	"modernc.org/sqlite"
	codes "modernc.org/sqlite/lib"
)

// The causes that a caller may want to explain. Test for them with [errors.Is].
var (
	ErrMissing  = errors.New("there is no database")
	ErrExists   = errors.New("there is a database already")
	ErrDamaged  = errors.New("the database is damaged")
	ErrNewer    = errors.New("the database was written by a newer version")
	ErrDiskFull = errors.New("the disk is full or failing")
	ErrReadOnly = errors.New("the database cannot be written to")
	ErrInUse    = errors.New("the database is in use by another program")
	ErrStalled  = errors.New("the database does not answer")
)

// classify adds one of the causes above to an error from the database or the disk.
func classify(err error) error { return because(causeOf(err), err) }

func because(cause, err error) error {
	if cause == nil || errors.Is(err, cause) {
		return err
	}
	return fmt.Errorf("%w: %w", cause, err)
}

// postgresCauses is keyed by SQLSTATE.
var postgresCauses = map[string]error{
	"53100": ErrDiskFull, // disk_full
	"58030": ErrDiskFull, // io_error
	"25006": ErrReadOnly, // read_only_sql_transaction, as on a standby
	"XX001": ErrDamaged,  // data_corrupted
	"XX002": ErrDamaged,  // index_corrupted
}

// windowsCauses is keyed by Windows' own numbers, which Go does not match with ENOSPC.
var windowsCauses = map[syscall.Errno]error{
	32:   ErrInUse,    // ERROR_SHARING_VIOLATION
	33:   ErrInUse,    // ERROR_LOCK_VIOLATION
	39:   ErrDiskFull, // ERROR_HANDLE_DISK_FULL
	112:  ErrDiskFull, // ERROR_DISK_FULL
	223:  ErrDiskFull, // ERROR_FILE_TOO_LARGE
	1224: ErrInUse,    // ERROR_USER_MAPPED_FILE
	1295: ErrDiskFull, // ERROR_DISK_QUOTA_EXCEEDED
}

func systemCauseOf(system string, err error) error {
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EFBIG) || errors.Is(err, syscall.EDQUOT) {
		return ErrDiskFull
	}
	if number, ok := errors.AsType[syscall.Errno](err); ok && system == "windows" {
		return windowsCauses[number]
	}
	return nil
}

func causeOf(err error) error {
	if cause := systemCauseOf(runtime.GOOS, err); cause != nil {
		return cause
	}
	if failure, ok := errors.AsType[*pgconn.PgError](err); ok {
		return postgresCauses[failure.Code]
	}
	failure, ok := errors.AsType[*sqlite.Error](err)
	if !ok {
		return nil
	}
	const primaryCode = 0xff
	switch failure.Code() & primaryCode {
	case codes.SQLITE_CORRUPT, codes.SQLITE_NOTADB:
		return ErrDamaged
	case codes.SQLITE_FULL, codes.SQLITE_IOERR: // a full disk shows as IOERR while the log's index grows
		return ErrDiskFull
	case codes.SQLITE_READONLY, codes.SQLITE_PERM:
		return ErrReadOnly
	case codes.SQLITE_BUSY:
		return ErrInUse
	}
	return nil
}
