package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
	"herds/sync/server"
)

// A hostedRange is a line of `herds hosted`.
type hostedRange struct {
	ID string `json:"id"`
	// Name is empty until the range's first sync.
	Name        string `json:"name"`
	Devices     int    `json:"devices"`
	Records     int    `json:"records"`
	Attachments int    `json:"attachments"`
	Bytes       int    `json:"attachment_bytes"`

	of record.Range
}

func (p *program) hostedCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "hosted",
		Short:   "On the server: list the ranges that it holds, or remove one",
		Example: "  herds hosted --data /var/lib/herds",
		Args:    cobra.NoArgs,
	}
	command.RunE = p.onServer(func(ctx context.Context, s *server.Server, _ []string) error {
		list, err := listHosted(ctx, s)
		if err != nil {
			return err
		}
		rows := [][]string{{"ID", "Name", "Devices", "Records", "Attachments", "Their KB"}}
		for _, r := range list {
			rows = append(rows, []string{r.ID, r.Name, words.Int(r.Devices), words.Int(r.Records), words.Int(r.Attachments), words.Int((r.Bytes + 1023) >> 10)})
		}
		result(p.out, list, func() { p.out.table(rows) })
		return nil
	})
	command.AddCommand(p.removeHostedCommand())
	return p.addDatabaseFlag(command)
}

func listHosted(ctx context.Context, s *server.Server) ([]hostedRange, error) {
	list := []hostedRange{} // JSON shows it as a list even when it is empty
	err := s.EachRange(ctx, func(tx *storage.Tx, of record.Range) error {
		r, err := describeHosted(tx, of)
		list = append(list, r)
		return err
	})
	slices.SortStableFunc(list, func(a, b hostedRange) int { return strings.Compare(a.Name, b.Name) })
	return list, err
}

func describeHosted(tx *storage.Tx, of record.Range) (hostedRange, error) {
	r := hostedRange{ID: of.String(), of: of}
	summary, err := tx.Summary(of)
	if err != nil {
		return r, err
	}
	r.Records = summary.Records
	sizes, err := tx.Attachments(of)
	if err != nil {
		return r, err
	}
	r.Attachments = len(sizes)
	for _, size := range sizes {
		r.Bytes += size
	}
	book, err := ledger.ReadBook(tx, of, member.Device{})
	if errors.Is(err, storage.ErrDamaged) { // a damaged range must still be listed, to be removed
		r.Name = "(damaged)"
		return r, nil
	}
	if err != nil {
		return r, err
	}
	r.Name = book.Settings().Name
	for _, device := range book.Roll.Devices() {
		if device.Belongs() {
			r.Devices++
		}
	}
	return r, nil
}

func (p *program) removeHostedCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "remove ID",
		Short: "Delete a range from the server, and shut its devices out",
		Long: "Deletes a range's records, photos and claimants from the server. Its devices keep what they have, and are told at their next sync.\n" +
			"The range can come back only with a code that is made afterwards. Without --yes, it only says what would be deleted.",
		Example: "  herds hosted remove 5f0c9a7e41d2b8366c01e9f4a7d35b20 --data /var/lib/herds --yes",
		Args:    cobra.ExactArgs(1),
	}
	sure := command.Flags().Bool("yes", false, "really delete it")
	command.RunE = p.onServer(func(ctx context.Context, s *server.Server, args []string) error {
		list, err := listHosted(ctx, s)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(list, func(r hostedRange) bool { return strings.EqualFold(r.ID, args[0]) })
		if i < 0 {
			return fmt.Errorf("the server holds no range %s: give the whole ID, as `herds hosted` lists it", args[0])
		}
		r := list[i]
		what := fmt.Sprintf("the range \"%s\" (records: %s, photos and claimants: %s)", r.Name, words.Int(r.Records), words.Int(r.Attachments))
		if !*sure {
			return fmt.Errorf("nothing was changed. This would delete %s, and the server may hold the only copy of some: make a backup, then add --yes", what)
		}
		if err := s.Remove(ctx, r.of); err != nil {
			return err
		}
		p.out.done("Removed " + what + ". Its devices keep what they have, and older backups still hold it.")
		return nil
	})
	return p.addDatabaseFlag(command)
}
