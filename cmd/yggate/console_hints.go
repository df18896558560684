package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// gameCommands maps the game server's commands, which operators type out of habit, to yggate's commands.
var gameCommands = map[string]string{
	"pardon": "profile unban", "banlist": "profile bans", "whitelist": "profile allow", "op": "user admin", "deop": "user admin",
}

// unknownCommand explains a word that is not a console command. It repeats the word only if the word is the name of some
// command, because any other input may be a password that was typed too early.
func unknownCommand(root *cobra.Command, word string) error {
	if slices.Contains(needShell, word) {
		return fmt.Errorf("%q cannot be used in the console; run it in a shell", word)
	}
	var suggestions []string
	for _, group := range root.Commands() {
		for _, member := range group.Commands() {
			if member.Name() == word {
				suggestions = append(suggestions, fmt.Sprintf("%q", group.Name()+" "+word))
			}
		}
	}
	if equivalent, known := gameCommands[word]; known {
		suggestions = append(suggestions, fmt.Sprintf("%q", equivalent))
	}
	if len(suggestions) == 0 {
		return errors.New("unknown command; type help to list the commands")
	}
	return fmt.Errorf("unknown command %q; did you mean %s?", word, strings.Join(suggestions, " or "))
}
