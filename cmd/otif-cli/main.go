// Command otif-cli is OTIF Planner without its window.
package main

import (
	"os"

	"otif/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], nil)) }
