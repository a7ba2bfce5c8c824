name: Windows

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: windows-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python installer/bootstrap.py test

  pack:
    runs-on: windows-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: choco install nsis --yes --no-progress
      - run: python installer/bootstrap.py build
      - name: Install into a Cyrillic folder, try the program and remove it
        run: |
          $folder = "$env:RUNNER_TEMP\Мои программы\Berma"
          Start-Process (Get-Item dist\Berma-*-setup.exe).FullName "/S /D=$folder" -Wait
          .venv\Scripts\python -m tests.installer.smoke $folder --screenshot dist\window.png
          if ($LASTEXITCODE) { exit $LASTEXITCODE }
          Start-Process "$folder\Uninstall.exe" "/S" -Wait
          if (Test-Path "$folder\Berma.exe") { throw "The uninstaller left the program" }
      - uses: actions/upload-artifact@v4
        with:
          name: Berma-windows
          path: |
            dist/Berma-*-setup.exe
            dist/window.png
