// HERDS tells a forest range where to post its guard teams against
// crop-raiding elephants. Run alone it opens the app; see `herds --help`.
package main

import (
	"os"

	"herds/app/cli"
)

func main() { os.Exit(cli.Main()) }
