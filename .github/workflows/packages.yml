name: Packages

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: packages-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  npm:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      # An older npm would look for a compiler, which the test takes away.
      - run: npm install --global npm@11
      - name: Install from npm pack and from a git URL, and check the packed files
        run: CI=false FULL_INSTALL=1 npm run test:packages

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      # With `true` the tests insist on Debian's tools and the real data, and these need neither.
      CI: 'false'
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm

      - name: Install and build
        run: |
          node scripts/prepare.js
          npm exec --no -- install-electron
          node bin/atalaya.js doctor

      - name: Give Electron a display and its sandbox
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq xvfb libfuse2t64
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          Xvfb :99 -screen 0 1600x900x24 &
          echo DISPLAY=:99 >> "$GITHUB_ENV"

      - name: Smoke test of the shell
        run: |
          # The test would be skipped without these.
          node bin/atalaya.js doctor --json | jq --exit-status '.checks[] | select(.name == "window") | .state == "ok"'
          npm test -- tests/e2e/desktop.test.ts

      # A deb must name a home page.
      - name: Build the packages
        run: npm run dist -- "--config.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"

      - name: Smoke test of the deb and the AppImage
        if: runner.os == 'Linux'
        run: |
          sudo apt-get install -y -qq ./dist/*.deb
          for app in /usr/bin/atalaya-desktop dist/*.AppImage; do
            ATALAYA_APP=$app npm test -- tests/packages/packaged-app.test.ts
          done

      - name: Run the installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: Start-Process (Get-Item dist/*-setup-*.exe).FullName -ArgumentList /S -Wait

      - name: Smoke test of the installed and the portable program
        if: runner.os == 'Windows'
        run: |
          for app in 'C:\Program Files\Atalaya\Atalaya.exe' dist/*-portable-*.exe; do
            ATALAYA_APP=$app npm test -- tests/packages/packaged-app.test.ts
          done

      - name: Smoke test of the disk image
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ATALAYA_APP="$RUNNER_TEMP/image/Atalaya.app/Contents/MacOS/Atalaya" npm test -- tests/packages/packaged-app.test.ts

      - uses: actions/upload-artifact@v4
        with:
          name: atalaya-${{ runner.os }}
          path: |
            dist/*.exe
            dist/*.AppImage
            dist/*.deb
            dist/*.dmg
          if-no-files-found: error
          compression-level: 0
