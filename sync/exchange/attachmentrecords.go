package exchange

import (
	"github.com/fxamacker/cbor/v2"

	"herds/storage"
	"herds/storage/record"
)

// An AttachmentRecord announces an attachment, or asks for it to be erased.
type AttachmentRecord struct {
	ID     record.ID
	Author record.Author
	Hash   storage.Hash
	Erases bool
}

// AttachmentRecords lists them all, whether or not they count, in no promised order.
func (r *Replica) AttachmentRecords(tx *storage.Tx) (list []AttachmentRecord, err error) {
	for signed, err := range tx.Records(r.Range, attachmentKind) {
		if err != nil {
			return nil, err
		}
		var body attachmentBody
		if cbor.Unmarshal(signed.Body(), &body) == nil {
			list = append(list, AttachmentRecord{ID: signed.ID(), Author: signed.Author(), Hash: body.Hash, Erases: body.Erased})
		}
	}
	return list, nil
}
