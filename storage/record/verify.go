package record

import (
	"herds/storage/internal/parallel"
	"herds/storage/internal/signature"
)

// VerifyAll gives what [Record.Verify] would for each record. It uses all cores, and
// is faster still where one author signed many.
func VerifyAll(records []Record) []error {
	byAuthor := map[Author][]int{}
	for i, r := range records {
		byAuthor[r.Author()] = append(byAuthor[r.Author()], i)
	}
	errs := make([]error, len(records))
	var rest []int
	for author, indices := range byAuthor {
		key := keyFor(author, len(indices))
		if key == nil {
			rest = append(rest, indices...)
			continue
		}
		parallel.Do(len(indices), func(job int) {
			i := indices[job]
			errs[i] = records[i].verifyBy(key.Verify)
		})
	}
	parallel.Do(len(rest), func(job int) {
		i := rest[job]
		errs[i] = records[i].Verify()
	})
	return errs
}

// keyFor gives nil if the signatures are too few to repay a table, or the author is no key.
func keyFor(author Author, signatures int) *signature.Key {
	if signatures < signature.WorthATable {
		return nil
	}
	key, err := signature.NewKey(author)
	if err != nil {
		return nil
	}
	return key
}
