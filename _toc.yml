format: jb-book
root: book/index
parts:
  - caption: Before you start
    chapters:
      - file: book/get-started
      - file: book/primer
      - file: book/notation
  - caption: The five methods
    chapters:
      - file: book/chapters/series-parallel
      - file: book/chapters/availability
      - file: book/chapters/load-sharing
      - file: book/lives
      - file: book/chapters/standby
      - file: book/chapters/growth
      - file: book/case-study
  - caption: Exercises
    chapters:
      - file: book/exercises/primer
      - file: book/exercises/series-parallel
      - file: book/exercises/availability
      - file: book/exercises/load-sharing
      - file: book/exercises/lives
      - file: book/exercises/standby
      - file: book/exercises/growth
  - caption: The papers, audited
    chapters:
      - file: book/scorecard
      - file: book/audits/series-parallel
        sections:
          - file: book/errata/series-parallel
          - file: book/korean/series-parallel
      - file: book/audits/availability
        sections:
          - file: book/errata/availability
          - file: book/korean/availability
      - file: book/audits/load-sharing
        sections:
          - file: book/errata/load-sharing
          - file: book/korean/load-sharing
      - file: book/audits/standby
        sections:
          - file: book/errata/standby
          - file: book/korean/standby
      - file: book/audits/growth
        sections:
          - file: book/errata/growth
          - file: book/korean/growth
      - file: book/references
  - caption: Manual
    chapters:
      - file: book/manual/commands
      - file: book/manual/data-files
      - file: book/manual/structures
      - file: book/manual/teaching
      - file: book/manual/conventions
      - file: book/manual/coverage
      - file: book/manual/api
      - file: book/manual/performance
      - file: book/manual/adding-a-chapter
      - file: book/manual/code
