package folders

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A device's ranges are numbered. The first is the device's folder, and each later one is a
// folder in addedName. One that has been left is kept in leftName, as NUMBER-TIME.
const (
	addedName  = "added-ranges"
	leftName   = "left-ranges"
	timeLayout = "20060102T150405Z"
)

// Numbered is the folder of the device's range with a number, whether or not it has one.
func (d Device) Numbered(number int) Range {
	if number <= 1 {
		return d.OwnRange()
	}
	return Range(filepath.Join(d.Join(addedName), strconv.Itoa(number)))
}

// Number is the folder's number on its device.
func (r Range) Number() int {
	_, number := r.place()
	return number
}

// Device is the folder of the device that has the range. For any range but an added one, that is its own.
func (r Range) Device() Device {
	device, _ := r.place()
	return device
}

func (r Range) place() (device Device, number int) {
	paths := []string{r.Absolute()}
	if followed, err := filepath.EvalSymlinks(paths[0]); err == nil {
		paths = append(paths, followed)
	}
	for _, path := range paths {
		parent := filepath.Dir(path)
		if number := addedNumber(filepath.Base(path)); number > 0 && filepath.Base(parent) == addedName {
			return Device(filepath.Dir(parent)), number
		}
	}
	return Device(r), 1
}

// addedNumber is 0 for a name that [Device.Numbered] does not give.
func addedNumber(name string) int {
	number, err := strconv.Atoi(name)
	if err != nil || number < 2 || strconv.Itoa(number) != name {
		return 0
	}
	return number
}

// numbers lists those that the device has ever given out, in order.
func (d Device) numbers() []int {
	numbers := []int{1}
	entries, _ := os.ReadDir(d.Join(addedName)) // most devices have no such folder
	for _, entry := range entries {
		if number := addedNumber(entry.Name()); number > 0 {
			numbers = append(numbers, number)
		}
	}
	slices.Sort(numbers)
	return numbers
}

// Ranges lists the folders of the device's ranges, in the order in which they were added.
func (d Device) Ranges() (ranges []Range) {
	_ = d.finishMove() // opening the range that is half moved tells of a failure
	for _, number := range d.numbers() {
		if folder := d.Numbered(number); folder.IsTaken() {
			ranges = append(ranges, folder)
		}
	}
	return ranges
}

// NextRange is the folder for one more range. While the device has any range, no folder is
// given out twice, so a script that names a range which was left cannot file in another.
func (d Device) NextRange() Range {
	if len(d.Ranges()) == 0 {
		return d.OwnRange()
	}
	return d.Numbered(slices.Max(d.numbers()) + 1)
}

// A Left is the folder of a range that the device has left.
type Left struct {
	Folder Range
	// From is the folder that the range had.
	From Range
	When time.Time
}

// LeftRanges lists the ranges that have been left and not erased, the latest first.
func (d Device) LeftRanges() (list []Left) {
	_ = d.finishMove()                         // opening the range that is half moved tells of a failure
	entries, _ := os.ReadDir(d.Join(leftName)) // most devices have no such folder
	for _, entry := range entries {
		digits, stamp, _ := strings.Cut(entry.Name(), "-")
		number, numberErr := strconv.Atoi(digits)
		when, whenErr := time.Parse(timeLayout, stamp)
		folder := Range(filepath.Join(d.Join(leftName), entry.Name()))
		if numberErr == nil && whenErr == nil && folder.IsTaken() {
			list = append(list, Left{Folder: folder, From: d.Numbered(number), When: when})
		}
	}
	slices.SortStableFunc(list, func(a, b Left) int { return b.When.Compare(a.When) })
	return list
}

// PlaceToLeave gives an unused folder in which to keep a range that is being left.
func (d Device) PlaceToLeave(from Range, now time.Time) Left {
	for when := now.UTC().Truncate(time.Second); ; when = when.Add(time.Second) {
		folder := Range(filepath.Join(d.Join(leftName), strconv.Itoa(from.Number())+"-"+when.Format(timeLayout)))
		if _, err := os.Stat(string(folder)); err != nil {
			return Left{Folder: folder, From: from, When: when}
		}
	}
}
