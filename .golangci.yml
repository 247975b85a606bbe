version: "2"
run:
  timeout: 20m
linters:
  default: standard
  enable:
    - containedctx
    - copyloopvar
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  exclusions:
    rules:
      # What is deprecated for other programs is still meant for kmscope's own packages.
      - linters: [staticcheck]
        text: 'SA1019: .*(kmscope/model/display|Small|Quick|SameUnits)'
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
