name: LvvSim
description: Runs a suite of LVGL UI tests on an app library that an earlier step built

inputs:
  app:
    description: The library made by lvvsim_add_app. Empty leaves the target to lvvsim.toml.
    default: ""
  tests:
    description: Files or folders, one on each line. Empty leaves them to lvvsim.toml.
    default: ""
  arguments:
    description: More flags for `lvvsim run`, split at spaces, such as --shard 1/4
    default: ""
  artifact:
    description: The name under which the reports are uploaded; each job of a matrix needs its own
    default: lvvsim-results

runs:
  using: composite
  steps:
    - uses: actions/setup-dotnet@v4
      with:
        dotnet-version: 10.0.x
    - shell: bash
      # Through the environment, so that no input is read as code.
      env:
        APP: ${{ inputs.app }}
        TESTS: ${{ inputs.tests }}
        ARGUMENTS: ${{ inputs.arguments }}
      run: |
        mapfile -t tests < <(grep . <<<"$TESTS")
        read -r -d '' -a arguments <<<"$ARGUMENTS" || true
        "$GITHUB_ACTION_PATH/lvvsim" run ${APP:+--app "$APP"} --ci --github "${arguments[@]}" \
          --output .lvvsim/results/junit.xml --html .lvvsim/results/report.html "${tests[@]}"
    - if: always()
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact }}
        path: .lvvsim/results
        include-hidden-files: true
