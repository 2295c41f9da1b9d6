package storage

import (
	"fmt"
	"slices"
	"strings"
)

// InsertRows runs an INSERT on SQLite for many rows at a time, which is much quicker than
// one by one, and counts the rows that were added. The statement has %s in place of its list
// of rows, and values holds those rows one after another, columns values to each.
//
// Write INSERT OR FAIL, and give up the transaction on an error. With a plain INSERT,
// SQLite copies every page that a statement touches, in case it must undo that statement.
func InsertRows(tx *Tx, statement string, columns int, values []any) (added int, err error) {
	const rowsAtATime = 50
	whole := len(values) - len(values)%(rowsAtATime*columns)
	added, err = insertGroups(tx, statement, columns, rowsAtATime, values[:whole])
	if err != nil {
		return 0, err
	}
	rest, err := insertGroups(tx, statement, columns, (len(values)-whole)/columns, values[whole:])
	return added + rest, err
}

// insertGroups takes values that fill a whole number of groups of rows.
func insertGroups(tx *Tx, statement string, columns, rows int, values []any) (added int, err error) {
	if len(values) == 0 {
		return 0, nil
	}
	row := "(" + listOf("?", columns) + ")"
	insert, err := tx.sql.Prepare(fmt.Sprintf(statement, listOf(row, rows))) //nolint:sqlclosecheck // it misses the defer below, because of the iterator
	if err != nil {
		return 0, err
	}
	defer insert.Close()
	for group := range slices.Chunk(values, rows*columns) {
		result, err := insert.Exec(group...)
		if err != nil {
			return 0, err
		}
		count, err := result.RowsAffected()
		if err != nil {
			return 0, err
		}
		added += int(count)
	}
	return added, nil
}

func listOf(item string, count int) string {
	return strings.Join(slices.Repeat([]string{item}, count), ", ")
}
