package helpserver

import (
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/i18n"
)

func TestLanguagesThatDoNotFitAreLeftOut(t *testing.T) {
	message := i18n.New("help_screen.banned")
	languages := []*i18n.Language{i18n.English, i18n.Match("zh-CN")}
	english, chinese := languages[0].Text(message), languages[1].Text(message)
	for otherLines, want := range map[int]string{maxLines - 2: english + "\n" + chinese, maxLines - 1: english, maxLines: english} {
		other := strings.Repeat("\nline", otherLines)
		shown := screen{{"white", message}, {"gray", i18n.Verbatim(other[1:])}}
		if got := shown.render(languages).plain(); got != want+other {
			t.Errorf("with %d other lines, the screen is %q, want %q", otherLines, got, want+other)
		}
	}
}
