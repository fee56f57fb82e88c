version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - lll
    - misspell
    - unconvert
    - wastedassign
  settings:
    lll:
      line-length: 140
    misspell:
      locale: UK
      ignore-rules: [color, center, gray, dialog, normalize, program, programs]
    depguard:
      # Imports point one way: main, ui, scenarios, sim.
      rules:
        sim:
          files: ["**/sim/**", "!$test"]
          deny:
            - pkg: ruinlab/ui
            - pkg: ruinlab/scenarios
            - pkg: os
            - pkg: github.com/charmbracelet
        scenarios:
          files: ["**/scenarios/**"]
          deny:
            - pkg: ruinlab/ui
            - pkg: github.com/charmbracelet
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
