package files

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"syscall"

	"herds/app/internal/words"
)

// system says whose error numbers to go by. A test changes it, to act out Windows' faults.
var system = runtime.GOOS

// Windows has numbers of its own, which Go does not match with ENOSPC or EBUSY. The same
// numbers mean other things elsewhere. Package storage, which a reader of files must not
// import, knows those of a full disk too.
const (
	windowsAccessDenied     syscall.Errno = 5
	windowsSharingViolation syscall.Errno = 32
	windowsLockViolation    syscall.Errno = 33
	windowsHandleDiskFull   syscall.Errno = 39
	windowsDiskFull         syscall.Errno = 112
	windowsFileTooLarge     syscall.Errno = 223
	windowsUserMappedFile   syscall.Errno = 1224
	windowsQuotaExceeded    syscall.Errno = 1295
)

func isAnyOf(err error, numbers ...syscall.Errno) bool {
	return slices.ContainsFunc(numbers, func(number syscall.Errno) bool { return errors.Is(err, number) })
}

func isDiskFull(err error) bool {
	return isAnyOf(err, syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG) ||
		system == "windows" && isAnyOf(err, windowsHandleDiskFull, windowsDiskFull, windowsFileTooLarge, windowsQuotaExceeded)
}

// IsOpenElsewhere reports whether Windows refused a file because another program has it open.
// A rename over such a file fails only with "access is denied", as it does over a read-only one.
func IsOpenElsewhere(err error) bool {
	if system != "windows" {
		return false
	}
	renaming, ok := errors.AsType[*os.LinkError](err)
	return isAnyOf(err, windowsSharingViolation, windowsLockViolation, windowsUserMappedFile) ||
		ok && errors.Is(renaming.Err, windowsAccessDenied)
}

// systemFault finds in an error the file that the system refused, and its own words for why.
func systemFault(err error) (fault *fs.PathError, found bool) {
	if failure, ok := errors.AsType[*os.LinkError](err); ok {
		return &fs.PathError{Op: failure.Op, Path: failure.New, Err: failure.Err}, true
	}
	return errors.AsType[*fs.PathError](err)
}

// whyRefused words an error that the user can put right, and otherwise gives the
// system's words without the path, which may be that of a temporary file.
func whyRefused(err error) error {
	why := err
	if fault, found := systemFault(err); found {
		why = fault.Err
	}
	switch {
	case isDiskFull(err):
		return words.Error("the disk is full: free some space and try again ({detail})", why.Error())
	case IsOpenElsewhere(err):
		return words.Error("it is open in another program, such as Excel, or is read-only: close it there and try again")
	}
	return why
}

// Explain words a full disk, or a file that is open in another program, and names the
// file. It leaves any other error as it is.
func Explain(err error) error {
	fault, found := systemFault(err)
	if !found || !isDiskFull(err) && !IsOpenElsewhere(err) {
		return err
	}
	return WithFileName(fault.Path, whyRefused(err))
}
