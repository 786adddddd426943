name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - name: Check that the tag names the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci
      - run: npm test
      - run: npm run test:install
      - run: npm run package
      - run: npm pack
      - name: Attach the extension and the tarball
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          name="item-bank-designer-${GITHUB_REF_NAME#v}"
          mv item-bank-designer.vsix "$name.vsix"
          gh release create "$GITHUB_REF_NAME" "$name.vsix" "$name.tgz" --verify-tag --notes-file CHANGELOG.md
