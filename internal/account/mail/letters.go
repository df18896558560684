package mail

import (
	"fmt"
	"strings"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Language is an account's, written as Java writes a locale.
type Language string

// The languages of mails. An account with any other gets English.
const (
	English Language = "en"
	Chinese Language = "zh_CN"
)

type kind string

const (
	resetKind        kind = "reset"
	confirmationKind kind = "confirmation"
)

// letter is a mail that is ready to go. Its body holds a link, and so is never logged.
type letter struct {
	kind          kind
	to            store.Address
	subject, body string
	tries         int
}

// wording takes the network's name, the link and the login. A confirmation goes to an
// address that anybody may have typed, so it holds no text of theirs.
type wording struct{ subject, body string }

var (
	pages = map[kind]string{resetKind: "/web/reset", confirmationKind: "/web/account/address/confirm"}

	wordings = map[Language]map[kind]wording{
		English: {
			resetKind: {"Reset your password at %[1]s", `Someone asked to reset the password of %[3]s at %[1]s. To choose a new one, open this link within an hour:

%[2]s

Then sign in with the login %[3]s. If it was not you, do nothing. Your password stays as it is.
`},
			confirmationKind: {"Confirm your address at %[1]s", `To be able to reset your password at %[1]s by e-mail, open this link within a day, and sign in:

%[2]s

If you did not ask for this, do nothing.
`},
		},
		Chinese: {
			resetKind: {"重置你在 %[1]s 的密码", `有人申请重置 %[1]s 账号 %[3]s 的密码。请在一小时内打开以下链接设置新密码：

%[2]s

之后请使用用户名 %[3]s 登录。如果不是你本人操作，请忽略此邮件，密码不会改变。
`},
			confirmationKind: {"确认你在 %[1]s 的邮箱", `请在一天内打开以下链接并登录。确认后即可通过邮件重置你在 %[1]s 的密码：

%[2]s

如果你没有提出此申请，请忽略此邮件。
`},
		},
	}
)

func (s *Service) compose(k kind, to store.Address, language Language, login profile.Login, code secret.Token) letter {
	text := wordings[English][k]
	if strings.HasPrefix(strings.ToLower(string(language)), "zh") {
		text = wordings[Chinese][k]
	}
	cfg := s.config.Load()
	link := string(cfg.PublicURL) + pages[k] + "?code=" + string(code)
	return letter{kind: k, to: to, subject: fmt.Sprintf(text.subject, cfg.Name), body: fmt.Sprintf(text.body, cfg.Name, link, login)}
}
