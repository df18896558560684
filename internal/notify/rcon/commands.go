package rcon

import (
	"context"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/yggate/yggate/internal/profile"
)

// maxReason is the game's limit on a message argument, in UTF-16 code units.
const maxReason = 256

var (
	formattingCode = regexp.MustCompile(`§.`)
	// playerMissing matches the replies of 1.13 and later, of 1.12, of earlier versions, and of EssentialsX.
	playerMissing = regexp.MustCompile(`^(No (player|entity) was found|(Player|Entity) '.*' cannot be found|` +
		`That (player|entity) cannot be found|Error: Player not found)`)
	// bareName matches the names that need no quotes. A dot starts the name of a Bedrock player.
	bareName = regexp.MustCompile(`^[A-Za-z0-9_.]+$`)
	// harmlessName matches the names that mean nothing special in any part of a command, including JSON and messages.
	harmlessName = regexp.MustCompile(`^[\pL\pN\pM_.-]+$`)
	quoteEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
)

// Reply is a command's output, without formatting codes.
type Reply string

func newReply(text string) Reply {
	return Reply(strings.TrimSpace(formattingCode.ReplaceAllString(text, "")))
}

// PlayerMissing reports whether the command failed because its player is not on that server.
func (r Reply) PlayerMissing() bool { return playerMissing.MatchString(string(r)) }

// Kick disconnects the player with that name, and shows them the reason.
func (c *Conn) Kick(ctx context.Context, name profile.Name, reason string) (Reply, error) {
	if c.kickCommand == "" {
		// On Bukkit and Paper, a plugin may replace kick with a command that accepts part of a name, and so kicks
		// Alex when Al is offline. These servers keep the game's own commands under the prefix "minecraft:".
		reply, err := c.Run(ctx, "minecraft:list")
		if err != nil {
			return "", err
		}
		c.kickCommand = "kick"
		if strings.HasPrefix(string(reply), "There are ") {
			c.kickCommand = "minecraft:kick"
		}
	}
	return c.Run(ctx, c.kickCommand+" "+nameArgument(name)+" "+messageArgument(reason))
}

// nameArgument quotes a name unless it is plain. Versions before 1.13 do not understand quotes.
func nameArgument(name profile.Name) string {
	if bareName.MatchString(string(name)) {
		return string(name)
	}
	return `"` + quoteEscaper.Replace(string(name)) + `"`
}

// messageArgument shortens text to the game's limit. The game expands selectors such as @a in a message and has no way
// to escape them, so a full-width ＠ replaces each @.
func messageArgument(text string) string {
	var message strings.Builder
	length := 0
	for _, r := range text {
		switch {
		case r == '@':
			r = '＠'
		case r == '§' || !unicode.IsPrint(r):
			r = ' '
		}
		length += utf16.RuneLen(r)
		if length >= maxReason {
			return message.String() + "…"
		}
		message.WriteRune(r)
	}
	return message.String()
}

// Expand fills in the placeholders of an on_login command. It returns false if the command uses {name} and the name
// contains a character such as @ or a quote. No one way of escaping those is safe in every command.
func Expand(template string, player profile.Ref, backend profile.Backend) (string, bool) {
	if strings.Contains(template, "{name}") && !harmlessName.MatchString(string(player.Name)) {
		return "", false
	}
	values := strings.NewReplacer("{name}", string(player.Name), "{uuid}", player.ID.Dashed(), "{backend}", string(backend))
	words := strings.Split(strings.TrimPrefix(template, "/"), " ")
	insideQuotes := false
	for i, word := range words {
		if word == "{name}" && !insideQuotes {
			words[i] = nameArgument(player.Name)
			continue
		}
		words[i] = values.Replace(word)
		if quotes := strings.Count(word, `"`) - strings.Count(word, `\"`); quotes%2 == 1 {
			insideQuotes = !insideQuotes
		}
	}
	command := strings.Join(words, " ")
	return command, len(command) <= maxCommandBytes
}
