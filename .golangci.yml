version: "2"

run:
  tests: true
  timeout: 15m

linters:
  default: standard
  enable:
    - bodyclose
    - containedctx
    - copyloopvar
    - dupl
    - durationcheck
    - errorlint
    - gocognit
    - gocritic
    - gosec
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - rowserrcheck
    - sqlclosecheck
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
  settings:
    errcheck:
      # Closing what was only read cannot lose anything.
      exclude-functions:
        - (*database/sql.Rows).Close
        - (*database/sql.Stmt).Close
    gocognit:
      min-complexity: 30
    gosec:
      excludes:
        - G304 # opening the file that the user names is the job
        - G703 # the same, traced through calls
        - G404 # draws must be reproducible; rosters use ChaCha8 keyed by a secret
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      # JNI dictates the names and parameters of native methods, and Native.java documents them.
      - linters: [revive]
        source: "^func Java_"

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes: [herds]
