package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
)

// runFromExplorer starts the server after a double-click on Windows, and runs init first if there is no configuration.
// Windows closes the window when the process exits, so the function waits for Enter at the end.
func runFromExplorer(ctx context.Context) error {
	program, err := os.Executable()
	if err == nil {
		err = os.Chdir(filepath.Dir(program))
	}
	if _, missing := os.Stat("config.yaml"); err == nil && missing != nil {
		err = execute(ctx, "init")
	}
	if err == nil {
		err = execute(ctx, "serve", "--console")
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "yggate:", err)
	}
	fmt.Println("Press Enter to close this window.")
	_, _ = readLine(os.Stdin)
	return err
}

func execute(ctx context.Context, args ...string) error {
	root := rootCommand()
	root.SetArgs(args)
	return root.ExecuteContext(ctx)
}
