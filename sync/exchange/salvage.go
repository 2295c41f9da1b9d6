package exchange

import (
	"github.com/fxamacker/cbor/v2"

	"herds/storage/record"
)

// The keys in a [Reply] of the fields that are worth having in part, and that of the
// bytes in a [Piece] or a [Part].
const recordsKey, pieceKey, partKey, bytesKey = 7, 10, 14, 3

// Salvage reads the start of a packed [Reply] that was cut short, and gives the records and
// the bytes of a part or a piece that it holds. They are checked as any others are.
func Salvage(packed []byte) Reply {
	content, _ := inflate(packed) // it is known to end early
	reply, key, cut := readCutMap[Reply](content)
	switch key {
	case recordsKey:
		reply.Records, reply.Part = readCutRecords(cut)
	case pieceKey:
		piece, key, cut := readCutMap[Piece](cut)
		if key == bytesKey {
			_, piece.Bytes = readHead(cut)
			reply.Piece = &piece
		}
	case partKey:
		part, key, cut := readCutMap[Part](cut)
		if key == bytesKey {
			_, part.Bytes = readHead(cut)
			reply.Part = &part
		}
	}
	return Reply{Records: reply.Records, Piece: reply.Piece, Part: reply.Part}
}

// readCutMap decodes the fields of a CBOR map that are whole. It also returns the key of the
// one that is cut, or zero, and what there is of its value.
func readCutMap[Fields Reply | Piece | Part](content []byte) (fields Fields, cutKey int, cut []byte) {
	count, rest := readHead(content)
	whole := map[int]cbor.RawMessage{}
	for range count {
		var key int
		var value cbor.RawMessage
		afterKey, err := cbor.UnmarshalFirst(rest, &key)
		if err != nil {
			break
		}
		rest, err = cbor.UnmarshalFirst(afterKey, &value)
		if err != nil {
			cutKey = key
			cut = afterKey
			break
		}
		whole[key] = value
	}
	encoded, err := cbor.Marshal(whole)
	if err == nil {
		err = cbor.Unmarshal(encoded, &fields)
	}
	if err != nil {
		return *new(Fields), 0, nil
	}
	return fields, cutKey, cut
}

// readCutRecords gives the whole records of an array, and the start of the next if that is a large one.
func readCutRecords(content []byte) (records [][]byte, next *Part) {
	count, rest := readHead(content)
	for range count {
		size, body := readHead(rest)
		if size == 0 || size > len(body) {
			if size > leastBatch && len(body) > 0 {
				next = &Part{Size: size, Bytes: body}
			}
			break
		}
		records = append(records, body[:size])
		rest = body[size:]
	}
	return records, next
}

// readHead gives the length that opens a CBOR string, array or map, and what follows it.
// It gives nothing for a head that is cut, or a length that no record could have.
func readHead(content []byte) (length int, rest []byte) {
	const lengthBits, oneByte, fourBytes = 0x1f, 24, 26
	if len(content) == 0 {
		return 0, nil
	}
	form := int(content[0] & lengthBits)
	if form < oneByte {
		return form, content[1:]
	}
	end := 1 + 1<<(form-oneByte)
	if form > fourBytes || len(content) < end {
		return 0, nil
	}
	for _, b := range content[1:end] {
		length = length<<8 | int(b)
		if length > record.MaxSize {
			return 0, nil
		}
	}
	return length, content[end:]
}
