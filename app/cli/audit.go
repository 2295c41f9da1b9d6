package cli

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/spf13/cobra"

	"herds/sync/server"
)

func (p *program) auditCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "audit",
		Short:   "On the server: list sign-ins and refusals, newest first",
		Example: "  herds audit --data /var/lib/herds",
		Args:    cobra.NoArgs,
	}
	last := command.Flags().Uint16("last", 100, "the `number` of entries")
	command.RunE = p.onServer(func(ctx context.Context, s *server.Server, _ []string) error {
		entries, err := s.AuditTrail(ctx, int(*last))
		list := make([]map[string]string, len(entries))
		rows := [][]string{{"Time", "Outcome", "Address", "Range", "Device"}}
		for i, entry := range entries {
			err = errors.Join(err, json.Unmarshal([]byte(entry), &list[i]))
			rows = append(rows, []string{list[i]["at"], list[i]["outcome"], list[i]["address"], list[i]["range"], list[i]["device"]})
		}
		if err != nil {
			return err
		}
		result(p.out, list, func() { p.out.table(rows) })
		return nil
	})
	return p.addDatabaseFlag(command)
}
