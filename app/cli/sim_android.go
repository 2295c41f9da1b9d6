package cli

import "github.com/spf13/cobra"

// simCommand is empty on a phone, which can run no command. The real one would add the
// plotting library and its fonts to the APK.
func (p *program) simCommand() *cobra.Command { return &cobra.Command{Use: "sim", Hidden: true} }
