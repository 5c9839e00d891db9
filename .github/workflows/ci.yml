name: ci

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    container:
      image: debian:bookworm
      # Tests give Slurm a host name of its own and mount small disks, which Docker's capabilities, seccomp and AppArmor
      # each forbid. The init reaps what Slurm, Wine and Chromium leave, and Chromium needs more than 64 MB to share.
      options: --privileged --init --shm-size 1g
    timeout-minutes: 60
    steps:
      - name: Install what the image lacks and .ci/run takes for granted
        run: |
          apt-get update
          apt-get install -y --no-install-recommends bzip2 ca-certificates curl fonts-dejavu-core fonts-liberation git libicu72 procps
      - uses: actions/checkout@v4
      - name: Let root read and clone a checkout that the runner's user owns
        run: |
          git config --system --add safe.directory "$GITHUB_WORKSPACE"
          git config --system --add safe.directory "$GITHUB_WORKSPACE/.git"
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: bash .ci/run

  archive:
    needs: checks
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: win-x64, runner: windows-latest }
          - { platform: osx-arm64, runner: macos-latest }
          - { platform: linux-x64, runner: ubuntu-latest }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: bash scripts/archives.sh ${{ matrix.platform }}
      - name: Run the demo, a stopped and resumed sweep and the app from the archive
        run: |
          GPUCEA_ARCHIVE="$GITHUB_WORKSPACE/$(echo artifacts/archives/*)" \
            dotnet test tests/GpuCea.Tests --filter GpuCea.Tests.Windows.ArchiveTests
      - name: Run the tests that need nothing of Linux
        if: runner.os != 'Linux'
        env:
          PORTABLE: >-
            App. Architecture. Documents. ValueSets. Runs.RetryTests Runs.RunFolderTests Sweeps.InterruptedSweepTests
            Windows.MacLauncherTests
        run: |
          filter=$(for part in $PORTABLE; do printf '|FullyQualifiedName~GpuCea.Tests.%s' "$part"; done)
          dotnet test tests/GpuCea.Tests --no-build --filter "${filter#|}"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: artifacts/archives
