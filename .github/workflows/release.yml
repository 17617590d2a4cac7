name: Release

on:
  release:
    types: [published]

permissions:
  contents: write

jobs:
  attach:
    runs-on: ubuntu-latest
    container: node:22-bookworm
    steps:
      - uses: actions/checkout@v6
      - run: npm run build
      - run: npm pack --ignore-scripts
      - run: apt-get install -y --no-install-recommends gh zip
      - run: zip -qr ../../piecewise-site.zip .
        working-directory: dist/site
      - run: gh release upload "$TAG" piecewise-*.tgz piecewise-site.zip --clobber
        env:
          TAG: ${{ github.event.release.tag_name }}
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
