site_name: paretowalk
site_description: Multi-objective local search and path relinking for combinatorial problems

theme:
  name: material
  font: false
  features: [content.code.copy, navigation.sections]

nav:
  - Home: index.md
  - First steps: first-steps.md
  - Concepts: concepts.md
  - Guides:
      - Problems: problems.md
      - Spreadsheets and files: files.md
      - 0-1 models: models.md
      - Your own problem: own-problem.md
      - Solving: solving.md
      - Choosing a plan: choosing.md
      - Auto: auto.md
      - The papers' algorithms: algorithms.md
      - Studies: studies.md
      - Your own algorithm: own-algorithm.md
      - Indicators and landscapes: analysis.md
  - Evidence:
      - Reproduction: reproduction.md
      - Benchmarks: benchmarks.md
  - Reference:
      - API: api.md
      - Literature: references.md
  - Developing:
      - Architecture: architecture.md
      - Adding a problem or an algorithm: extending.md

markdown_extensions:
  - pymdownx.superfences
  - toc:
      permalink: true

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options:
            filters: ["!^_"]
            inherited_members: true
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
            heading_level: 3
            docstring_options:
              warnings: false

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
