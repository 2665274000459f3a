// Otif is OTIF Planner: the window, and the commands of otif-cli.
package main

import (
	"os"

	"otif/gui"
	"otif/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], gui.Run))
}
