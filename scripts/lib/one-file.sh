#!/usr/bin/env bash
# Writes sstdma.html, the whole site in one file, beside the files that it holds. Trunk runs this after each build.
# www/one-file.js unpacks it.
set -euo pipefail
starter=$PWD/www/one-file.js
cd "$TRUNK_STAGING_DIR"

# Each file comes after those that it names.
files=(fonts/*.woff2 app_bg.wasm app.js files.js jobs.js thread.js crash.js host-theme.js sstdma.js)
# The development server's wasm is ten times as large, and is packed again at every change.
if [ "${TRUNK_PROFILE:-}" = release ]; then level=9; else level=1; fi

# address_of FILE: the data address of an SVG file.
address_of() { printf 'data:image/svg+xml;base64,%s' "$(base64 <"$1" | tr -d '\n')"; }

{
  sed -e '/src="sstdma.js"/d' -e '/<\/body>/,$d' -e 's/<sstdma-view site/& data-work=""/' \
    -e 's/class="folder"/hidden/' -e 's/ href="sstdma.html"//' \
    -e "s|favicon.svg|$(address_of favicon.svg)|" -e "s|opening-light.svg|$(address_of opening-light.svg)|" \
    -e "s|opening-dark.svg|$(address_of opening-dark.svg)|" index.html
  for file in "${files[@]}"; do
    printf '<script type="application/gzip" data-file="%s">' "$file"
    gzip "-$level" --no-name --stdout "$file" | base64
    printf '</script>\n'
  done
  printf '<script type="module">\n%s\nawait startPage();\n</script>\n</body>\n</html>\n' "$(cat "$starter")"
} >sstdma.html
