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
        # The fund is given money by year, and the portfolio knows nothing of assets.
        fund:
          files: ["**/incomeprotection/internal/fund/**"]
          deny:
            - pkg: ruinlab/sim/incomeprotection/internal/portfolio
            - pkg: ruinlab/sim/incomeprotection/internal/inforce
            - pkg: ruinlab/sim/incomeprotection/internal/sickness
        portfolio:
          files: ["**/incomeprotection/internal/portfolio/**"]
          deny:
            - pkg: ruinlab/sim/incomeprotection/internal/fund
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
