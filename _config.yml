title: relbook
author: the relbook project
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, ".*", src, tests, benchmarks, docs, README.md, "**.ipynb_checkpoints"]

execute:
  execute_notebooks: "off"  # relbook.sphinx runs them through papermill, and checks the ledger

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

sphinx:
  recursive_update: true
  extra_extensions: [relbook.sphinx, sphinx-mathjax-offline, sphinx.ext.autodoc, sphinx.ext.napoleon]
  config:
    nb_render_markdown_format: myst
    nb_output_stderr: error
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    myst_heading_anchors: 3
    html_static_path: [book/_static]
    html_css_files: [relbook.css]
    html_show_copyright: false
    html_theme_options:
      navbar_persistent: []  # else two search buttons and a dead phone menu
    # Only what runs by itself has a Copy button. A notebook's cell needs those above it.
    copybutton_selector: ":is(.highlight-sh, .highlight-console, .highlight-powershell, .highlight-python) pre"
    autodoc_typehints: none
    autodoc_member_order: bysource
    napoleon_use_ivar: true
