package help

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/profile"
)

// Columns is what fits across the game's smallest screen. A Chinese sign takes two.
const Columns = 60

// Words is a message in each of the portal's languages, since the game does not say its own before a login.
type Words struct{ English, Chinese string }

func (w Words) String() string { return w.English + "\n" + w.Chinese }

func (w Words) with(value string) Words {
	return Words{fmt.Sprintf(w.English, value), fmt.Sprintf(w.Chinese, value)}
}

// What the help server says besides a verdict.
var (
	Unconfirmed = Words{
		"None of this network's sign-ins confirmed you.\nRestart your launcher, and sign in with one that it accepts.",
		"本服务器支持的登录方式都未能验证你的身份。\n请重启启动器，并使用受支持的方式登录。",
	}
	Unavailable = Words{"A service that checks logins is not answering.\nTry again in a few minutes.", "某个验证服务暂时没有响应，请过几分钟再试。"}
	TooOften    = Words{"Too many visits from your address. Wait a minute.", "你的地址访问过于频繁，请等待一分钟。"}
	AboutCode   = Words{"Enter it on that page within 5 minutes. Tell it to nobody.", "请在 5 分钟内到该页面输入此代码，不要告诉任何人。"}
	Invitation  = "Can't join? Come here. 进不去？来这里。"
)

var (
	welcome     = Words{"You can join, as %s.", "你可以进入，游戏名为 %s。"}
	bannedUntil = Words{"You are banned until %s.", "你已被封禁，直到 %s。"}
	nameClash   = Words{
		"Another player has your name. If that is you, link the two.\nIf not, rename at your site, or sign in here under another.",
		"你的名字已被占用。如果那也是你，请绑定两者；\n否则请在你的验证站改名，或换个名字在本站登录。",
	}
	refusals = map[profile.Reason]Words{
		profile.ReasonBanned:       {"You are banned. Only an administrator can lift that.", "你已被封禁，只有管理员可以解除。"},
		profile.ReasonNotAllowed:   {"You are not on the allowlist. Ask to be let in.", "你不在白名单中，请申请加入。"},
		profile.ReasonWrongAddress: {"You signed in from another address. Try without a VPN.", "你登录时使用了另一个地址，请关闭代理后再试。"},
		profile.ReasonNameTaken:    nameClash,
		profile.ReasonNameReserved: nameClash,
	}
)

// Describe says whether a player gets in, why not, and what to do.
func Describe(v federation.Verdict) string {
	if v.Obstacle == nil {
		return welcome.with(Fit(string(v.PlaysAs.Name), Columns)).String()
	}
	words, known := refusals[profile.ReasonOf(v.Obstacle)]
	ban := profile.BanOf(v.Obstacle)
	switch {
	case !known:
		words = Unavailable
	case !ban.Until.IsZero():
		words = bannedUntil.with(ban.Until.UTC().Format("2006-01-02 15:04 UTC"))
	}
	if ban.Reason != "" {
		return words.String() + "\n" + Fit(ban.Reason, 2*Columns)
	}
	return words.String()
}

// Heading says who the player is.
func Heading(cfg *config.Config, v federation.Verdict) string {
	return Fit(fmt.Sprintf("%s @ %s", v.Player.Name, cfg.LabelOf(v.Backend)), Columns)
}

// Fit makes someone's text one line of at most so many columns, with none of the game's § formatting.
func Fit(text string, columns int) string {
	var line strings.Builder
	for _, r := range text {
		if r == '§' || !unicode.IsPrint(r) {
			r = ' '
		}
		if columns -= Width(string(r)); columns < 0 {
			return line.String() + "…"
		}
		line.WriteRune(r)
	}
	return line.String()
}

// Width counts a line's columns.
func Width(line string) (columns int) {
	for _, r := range line {
		if columns++; width.LookupRune(r).Kind() == width.EastAsianWide || width.LookupRune(r).Kind() == width.EastAsianFullwidth {
			columns++
		}
	}
	return columns
}
