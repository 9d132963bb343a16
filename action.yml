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
  wheel:
    description: The path or URL of LvvSim's wheel for the runner's system. Empty builds LvvSim with the .NET SDK.
    default: ""
  artifact:
    description: The name under which the reports are uploaded; each job of a matrix needs its own
    default: lvvsim-results

runs:
  using: composite
  steps:
    - if: inputs.wheel == ''
      uses: actions/setup-dotnet@v4
      with:
        dotnet-version: 10.0.x
    - shell: bash
      # Through the environment, so that no input is read as code.
      env:
        APP: ${{ inputs.app }}
        TESTS: ${{ inputs.tests }}
        ARGUMENTS: ${{ inputs.arguments }}
        WHEEL: ${{ inputs.wheel }}
        # For one run, compiling the command ahead of time would cost more than it saves.
        LVVSIM_NATIVE: "0"
      run: |
        lvvsim=("$GITHUB_ACTION_PATH/lvvsim")
        if [ -n "$WHEEL" ]; then
          # Beside the runner's Python rather than in it, so that tests see the packages that earlier steps installed.
          python=$(command -v python3 || command -v python)
          "$python" -m pip install --quiet --no-deps --upgrade --target "$RUNNER_TEMP/lvvsim" "$WHEEL"
          lvvsim=(env "LVVSIM_WHEEL_PYTHON=$python" "$RUNNER_TEMP/lvvsim/lvvsim_tool/tool/lvvsim")
        fi
        tests=()
        while IFS= read -r test; do [ -z "$test" ] || tests+=("$test"); done <<<"$TESTS"
        read -r -d '' -a arguments <<<"$ARGUMENTS" || true
        "${lvvsim[@]}" run ${APP:+--app "$APP"} --ci --github "${arguments[@]}" \
          --output .lvvsim/results/junit.xml --html .lvvsim/results/report.html "${tests[@]}"
    - if: always()
      id: upload
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact }}
        path: .lvvsim/results
        include-hidden-files: true
    # The artifact has an address only now, after the summary was written.
    - if: always() && steps.upload.outputs.artifact-url != ''
      shell: bash
      env:
        URL: ${{ steps.upload.outputs.artifact-url }}
      run: echo "[Download report.html, with the pictures and traces]($URL)" >>"$GITHUB_STEP_SUMMARY"
