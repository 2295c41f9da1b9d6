package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"herds/app/internal/files"
	"herds/app/internal/formats/photo"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/words"
)

func (p *program) photosCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "photos ID",
		Short:   "Add, save or erase a report's photos",
		Long:    "Counts a report's photos. They are kept small, upright and without metadata, and only officers and their author have them.",
		Example: "  herds photos 3fa9c1d20b7e --add field.jpg\n  herds photos 3fa9c1d20b7e --out claims",
		Args:    cobra.ExactArgs(1),
	}
	add := command.Flags().StringArray("add", nil, "add the photo in this `file`")
	out := command.Flags().String("out", "", "write the photos into this `folder`")
	erase := command.Flags().Bool("erase", false, "erase them from every device, even those that have not got here yet")
	command.MarkFlagsMutuallyExclusive("add", "out", "erase")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		if *erase {
			if err := p.erasePhotos(ctx, r, args[0]); err != nil {
				return err
			}
		}
		for _, path := range *add {
			if err := addPhoto(ctx, r, args[0], path); err != nil {
				return err
			}
		}
		attached, err := p.attached(ctx, r, args[0])
		if err != nil {
			return err
		}
		written, err := writePhotos(attached.Photos, *out)
		if err != nil {
			return err
		}
		result(p.out, struct {
			Photos  int      `json:"photos"`
			Awaited int      `json:"awaited"`
			Files   []string `json:"files"`
		}{len(attached.Photos), attached.Awaited, written}, func() {
			p.out.line(fmt.Sprintf("Photos on this device: %d.", len(attached.Photos)))
			for _, path := range written {
				p.out.line(path)
			}
		})
		return nil
	})
	return command
}

// attached reads a report's photos and claimant. If this device has fewer than the report
// does, it says why, so that the user does not conclude that there are none.
func (p *program) attached(ctx context.Context, r *service.Range, id string) (patrol.Attached, error) {
	attached, err := r.Attachments.Of(ctx, id)
	if err == nil && !attached.MayChange {
		err = errors.New("only an officer, or the device that filed it, has that report's photos and claim")
	}
	if attached.Awaited > 0 {
		p.out.warn(words.N(attached.Awaited, "{n} attachment has not got here yet.", "{n} attachments have not got here yet."))
	}
	p.out.warn(patrol.AsideWarnings(attached.Aside)...)
	return attached, err
}

func (p *program) erasePhotos(ctx context.Context, r *service.Range, id string) error {
	before, err := r.Attachments.Of(ctx, id)
	if err != nil {
		return err
	}
	if err := r.Attachments.ErasePhotos(ctx, id); err != nil {
		return err
	}
	if unseen := before.Awaited - before.ClaimantsAwaited; unseen > 0 {
		p.out.warn(fmt.Sprintf("photos that had not got here yet were erased too: %d", unseen))
	}
	return nil
}

func addPhoto(ctx context.Context, r *service.Range, id, path string) error {
	jpeg, err := photo.ReadShrunk(path)
	if err != nil {
		return err
	}
	return r.Attachments.AddPhoto(ctx, id, jpeg)
}

func writePhotos(photos []patrol.Photo, folder string) ([]string, error) {
	paths := []string{} // JSON shows it as a list even when it is empty
	if folder == "" || len(photos) == 0 {
		return paths, nil
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, err
	}
	for _, photo := range photos {
		path := filepath.Join(folder, photo.FileName())
		if err := files.WriteBytes(path, photo.JPEG); err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

func (p *program) claimCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "claim ID",
		Short:   "Show, set or erase a report's claimant, or print the claim sheet",
		Long:    "Only officers and the device that wrote them have a claimant's details. What you leave out stays as it is.",
		Example: "  herds claim 3fa9c1d20b7e --reference 114/2026\n  herds claim 3fa9c1d20b7e --erase\n  herds claim 3fa9c1d20b7e --sheet claim.pdf --language ml",
		Args:    cobra.ExactArgs(1),
	}
	names := []string{"name", "phone", "address", "reference"}
	flags := command.Flags()
	var given ledger.Claimant
	for i, value := range given.Fields() {
		flags.StringVar(value, names[i], "", "the claimant's "+names[i]+", as `text`")
	}
	erase := flags.Bool("erase", false, "erase the details from every device, even if they have not got here yet")
	sheet := flags.String("sheet", "", "write one page for the compensation file, with the damage and the photos, to this .pdf `file`")
	language := flags.String("language", "en", languageHelp)
	for _, name := range names {
		command.MarkFlagsMutuallyExclusive("erase", "sheet", name)
	}
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		if flags.Changed("sheet") {
			return p.writeClaimSheet(ctx, r, service.ClaimSheet{Report: args[0], Language: *language}, *sheet)
		}
		attached, err := p.attached(ctx, r, args[0])
		if err != nil {
			return err
		}
		p.out.warn(attached.ClaimWarnings()...)
		claimant := attached.Claimant
		for i, value := range claimant.Fields() {
			if *erase || flags.Changed(names[i]) {
				*value = *given.Fields()[i]
			}
		}
		switch {
		case *erase:
			err = r.Attachments.EraseClaimant(ctx, args[0])
		case slices.ContainsFunc(names, flags.Changed):
			err = r.Attachments.ChangeClaimant(ctx, args[0], attached.Claim, claimant)
		}
		if err != nil {
			return err
		}
		p.out.warn(r.StorageWarnings()...)
		result(p.out, claimant, func() {
			for i, value := range claimant.Fields() {
				p.out.line(words.Capital(names[i]) + ": " + *value)
			}
		})
		return nil
	})
	return command
}

func (p *program) writeClaimSheet(ctx context.Context, r *service.Range, asked service.ClaimSheet, path string) error {
	summary, warnings, err := r.WriteClaimSheet(ctx, asked, path)
	p.out.warn(warnings...)
	if err != nil {
		return err
	}
	p.out.done(summary)
	return nil
}
