site_name: Docs with a live figure
# Instant navigation works only at this address, so give your own.
site_url: !ENV [SITE_URL, "http://127.0.0.1:8000/"]
nav:
  - index.md
  - figure.md
  - next.md
theme:
  name: material
  font: false
  features:
    - navigation.instant
    - navigation.footer
  palette:
    - scheme: default
      toggle:
        icon: material/brightness-7
        name: Switch to dark mode
    - scheme: slate
      toggle:
        icon: material/brightness-4
        name: Switch to light mode
extra_javascript:
  - path: sstdma/sstdma.js
    type: module
