name: Check

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: constraints.txt
      - run: .ci/run

      # An open finding fails the tests, so .ci/run stops before it can annotate it.
      - name: Annotate the findings
        if: ${{ failure() }}
        run: .venv/bin/clutchbook check --github
      - name: Hold the releases against the base branch
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: .venv/bin/clutchbook release --check --since "$BASE"
      - name: Sum up the changes to the data
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: .github/scripts/summarise-changes "$BASE" >> "$GITHUB_STEP_SUMMARY"
