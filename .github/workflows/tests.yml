# The README's commands, as a new user types them on each platform.
name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  readme:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - name: Demo and tests
        if: runner.os != 'Windows'
        run: |
          make demo
          make test
      - name: Demo and tests on Windows
        if: runner.os == 'Windows'
        shell: cmd
        env:
          PY_PYTHON: ${{ matrix.python }}  # or py would choose the newest on the machine
        # cmd goes on after a command that fails, unless it is told to stop.
        run: |
          py -m venv .venv || exit /b 1
          .venv\Scripts\pip install -e ".[test]" || exit /b 1
          .venv\Scripts\hullgeo build samples\demo.toml || exit /b 1
          .venv\Scripts\pytest -n auto
