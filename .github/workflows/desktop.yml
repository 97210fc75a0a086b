name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    env:
      # A missing runtime must fail the smoke test here, not skip it.
      HALFTONE_REQUIRE_ELECTRON: '1'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npx install-electron

      - name: Smoke test, with Electron's own sandbox helper set up
        if: runner.os == 'Linux'
        run: |
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
          xvfb-run --auto-servernum npx playwright test electron
      - name: Smoke test
        if: runner.os != 'Linux'
        run: npx playwright test electron

      - name: Installers, unsigned
        run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'

      - name: Install the Debian package, and start it
        if: runner.os == 'Linux'
        run: |
          sudo apt-get install -y ./dist/*.deb
          HALFTONE_INSTALLED=/opt/Halftone/halftone xvfb-run --auto-servernum npx playwright test electron -g installed
      - name: Run the Windows installer, and start what it installs
        if: runner.os == 'Windows'
        run: |
          Start-Process -Wait (Get-Item dist/*.exe).FullName /S
          $env:HALFTONE_INSTALLED = "$env:ProgramFiles\Halftone\Halftone.exe"
          npx playwright test electron -g installed
      - name: Copy the app out of the disk image, and start it
        if: runner.os == 'macOS'
        run: |
          hdiutil attach -nobrowse -mountpoint "$RUNNER_TEMP/image" dist/*.dmg
          cp -R "$RUNNER_TEMP/image/Halftone.app" /Applications/
          HALFTONE_INSTALLED=/Applications/Halftone.app/Contents/MacOS/Halftone npx playwright test electron -g installed

      - uses: actions/upload-artifact@v4
        with:
          name: halftone-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.deb
