package patrol

import (
	"errors"
	"slices"

	"herds/app/internal/ledger"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
)

// An inventory is a range's photos and claimants that are not erased, each list oldest first.
type inventory struct {
	// ours are those that count, and that this device may have. withheld are the rest that count.
	ours, withheld []attachment
	// aside are from devices that may not file reports.
	aside []attachment
}

// An attachment is one photo or claimant in an [inventory].
type attachment struct {
	ledger.Attachment
	// id and author are those of the record that ties it to its report.
	id     record.ID
	author record.Author
	// isHere says that this device holds all of its bytes.
	isHere bool
	// isDisowned says that its author has erased it, but by a record that is set aside.
	isDisowned bool
}

func (r *core) readInventory(tx *storage.Tx, book *ledger.Book) (all inventory, err error) {
	counting, aside, err := book.Attachments(tx)
	if err != nil || len(counting)+len(aside) == 0 {
		return all, err
	}
	files, err := r.readAttachmentFiles(tx, book)
	if err != nil {
		return all, err
	}
	for _, a := range files.unerased(counting) {
		if book.IsOfficer() || book.Self.ActsFor(a.author) {
			all.ours = append(all.ours, a)
		} else {
			all.withheld = append(all.withheld, a)
		}
	}
	all.aside = files.unerased(aside)
	return all, nil
}

// attachmentFiles is what sync knows of the files that reports' attachments name.
type attachmentFiles struct {
	standing map[storage.Hash]exchange.Attachment
	// erasers are the devices that have asked for each file to be erased, whether or not that counts.
	erasers map[storage.Hash][]record.Author
}

func (r *core) readAttachmentFiles(tx *storage.Tx, book *ledger.Book) (attachmentFiles, error) {
	standing, standingErr := r.replica.Attachments(tx, book.Roll)
	records, recordsErr := r.replica.AttachmentRecords(tx)
	files := attachmentFiles{standing: map[storage.Hash]exchange.Attachment{}, erasers: map[storage.Hash][]record.Author{}}
	for _, file := range standing {
		files.standing[file.Hash] = file
	}
	for _, one := range records {
		if one.Erases {
			files.erasers[one.Hash] = append(files.erasers[one.Hash], one.Author)
		}
	}
	return files, errors.Join(standingErr, recordsErr)
}

// unerased leaves out what is erased, and what names a file that another device made. A
// file that sync has not yet heard of is kept, as one that is still to come.
func (f attachmentFiles) unerased(versions []ledger.Version[ledger.Attachment]) (list []attachment) {
	for _, v := range versions {
		file, stands := f.standing[v.Value.Hash]
		erasers := f.erasers[v.Value.Hash]
		isErased := !stands && len(erasers) > 0
		isAnothers := stands && file.Author != v.Author
		if !isErased && !isAnothers {
			list = append(list, attachment{
				Attachment: v.Value, id: v.ID, author: v.Author,
				isHere: stands && file.Held >= file.Size, isDisowned: slices.Contains(erasers, v.Author),
			})
		}
	}
	return list
}

// attachedTo picks a report's attachments of one kind.
func attachedTo(list []attachment, report record.ID, kind ledger.AttachmentKind) []attachment {
	return slices.DeleteFunc(slices.Clone(list), func(a attachment) bool { return a.Report != report || a.Holds != kind })
}
