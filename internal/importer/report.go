package importer

import (
	"fmt"
	"io"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/textfile"
)

// Count says how many items of one kind were added, and how many already existed.
type Count struct{ Added, Here int }

func (c Count) String() string { return c.message().String() }

func (c Count) message() i18n.Message {
	if c.Here == 0 {
		return i18n.Verbatim(fmt.Sprint(c.Added))
	}
	return i18n.New("history.import_count", c.Added, c.Here)
}

// Report is the result of an import. Its Batch is a copy of the input, and also lists what Apply skipped.
type Report struct {
	*Batch
	DryRun                                                    bool
	AccountCount, ProfileCount, IdentityCount, AllowlistCount Count
	Images, SSOCount, LauncherPasswordCount                   int
	// Namesakes counts the identities whose name at their backend belongs to another profile.
	Namesakes  int
	KeyAdopted bool
}

func (r *Report) addedAny() bool {
	return r.KeyAdopted || r.AccountCount.Added+r.ProfileCount.Added+r.AllowlistCount.Added+r.SSOCount+r.LauncherPasswordCount > 0
}

func (r *Report) counts() i18n.Message {
	counts := i18n.New("history.import",
		r.AccountCount.message(), r.ProfileCount.message(), r.IdentityCount.message(), r.AllowlistCount.message(), r.Images)
	if r.SSOCount+r.LauncherPasswordCount > 0 {
		return i18n.New("history.import_with_credentials", counts, r.SSOCount, r.LauncherPasswordCount)
	}
	return counts
}

// Print writes the report for an operator whose configuration is cfg.
func (r *Report) Print(out io.Writer, cfg *config.Config) {
	for _, skip := range r.Skipped {
		fmt.Fprintln(out, textfile.OneLine(fmt.Sprintf("Skipped %s: %s", skip.Row, skip.Reason)))
	}
	for _, note := range r.Notes {
		fmt.Fprintln(out, textfile.OneLine("Note: "+note))
	}
	if r.Namesakes > 0 && cfg.OnNameClash == config.ClashRefuse {
		fmt.Fprintf(out, "Note: %d identities have a name at their backend that belongs to another profile. "+
			"They can log in only if you set on_name_clash: rename.\n", r.Namesakes)
	}
	if r.KeyAdopted && !r.DryRun {
		fmt.Fprintln(out,
			"Note: yggate now uses the imported signing key. Restart yggate, and then restart every game server that loaded the old key.")
	}
	printBackends(out, r.Backends)
	verb := "Imported"
	if r.DryRun {
		verb = "Dry run, so nothing changed. Would import"
	}
	fmt.Fprintf(out, "%s: %s. Skipped: %d.\n", verb, r.counts(), len(r.Skipped))
	if r.Advice != "" {
		fmt.Fprintln(out, r.Advice)
	}
}
