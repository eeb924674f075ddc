# On main, pages.yml calls this before it publishes.
name: Checks

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - uses: Swatinem/rust-cache@v2
      - run: bash .ci/run
      - uses: actions/upload-artifact@v7
        if: failure()
        with:
          name: screenshots
          path: test-results
          if-no-files-found: ignore
