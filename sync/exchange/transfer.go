package exchange

import (
	"cmp"
	"slices"

	"herds/storage"
)

// moveAttachments resumes each from where the side with less of it left off.
func (s *session) moveAttachments(ours []Attachment, theirs []Piece) error {
	for _, their := range theirs {
		i := slices.IndexFunc(ours, func(a Attachment) bool { return a.Hash == their.Hash })
		var err error
		switch {
		case i < 0:
		case ours[i].Held == ours[i].Size && their.Offset < ours[i].Size:
			err = s.upload(ours[i], their.Offset)
		case ours[i].Held < ours[i].Size && their.Offset == ours[i].Size && !s.uploadOnly:
			err = s.download(ours[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *session) upload(a Attachment, offset int) error {
	for offset < a.Size {
		var piece *Piece
		err := s.Store.View(s.ctx, func(tx *storage.Tx) (err error) {
			piece, err = s.pieceAt(tx, a.Hash, offset)
			return err
		})
		if err != nil {
			return err
		}
		reply, err := s.ask(Request{Put: piece})
		if err != nil || reply.Piece == nil || reply.Piece.Offset <= offset {
			return cmp.Or(err, ErrUnsettled)
		}
		offset = reply.Piece.Offset
	}
	return nil
}

func (s *session) download(a Attachment) error {
	for a.Held < a.Size {
		before := a.Held
		reply, err := s.ask(Request{Get: &Piece{Hash: a.Hash, Offset: a.Held}})
		if err == nil && reply.Piece != nil {
			err = s.Store.Update(s.ctx, func(tx *storage.Tx) (err error) {
				a.Held, err = s.TakePiece(tx, a, *reply.Piece)
				return err
			})
		}
		if err != nil || a.Held <= before {
			return cmp.Or(err, ErrUnsettled)
		}
	}
	return nil
}
