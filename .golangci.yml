version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - misspell
    - unconvert
    - unparam
  exclusions:
    presets:
      - std-error-handling
    rules:
      # Header synonyms and month names are in five languages.
      - path: internal/orderbook/
        linters: [misspell]
formatters:
  enable:
    - gofmt
