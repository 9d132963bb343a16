// Generated from the server's OpenAPI document by ./run-tests generate. Do not edit.
export type paths = Record<string, never>;
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    ActionRequest: {
      name: string;
      argument?: unknown;
    };
    ActionsReply: {
      actions: string[];
    };
    /** @description Puts a Wi-Fi network within reach. Without an ssid, any network that the firmware asks for is there. */
    AddNetwork: {
      ssid?: string | null;
      password?: string | null;
      /**
       * Format: int32
       * @default -50
       */
      rssi: number;
    };
    /** @description Lets the firmware restart itself so many times, which otherwise counts as a crash. */
    AllowRestart: {
      /**
       * Format: int32
       * @default 1
       */
      times: number;
    };
    /** @description Lets the firmware enter deep sleep so many times, which otherwise counts as a crash. */
    AllowSleep: {
      /**
       * Format: int32
       * @default 1
       */
      times: number;
    };
    AnswersRequest: {
      /** @default false */
      ended: boolean;
    };
    AssertRequest: {
      what: string;
      name?: string | null;
      /** Format: uint64 */
      id?: number | null;
    };
    BaselineReply: {
      id: string;
      testId: string;
      screenshotPath: string;
      createdAt: string;
    };
    CallSymbolRequest: {
      path: string;
      arguments?: unknown[] | null;
      /** @default false */
      interrupt: boolean;
      /** Format: double */
      timeout_ms?: number | null;
    };
    CaptureRequest: {
      /** @default true */
      enable: boolean;
    };
    CaseReply: {
      id: string;
      fileId: string;
      file: string;
      function: string | null;
      /** Format: int32 */
      line: number;
      problem: string | null;
      lastRun: null | components["schemas"]["RunReply"];
    };
    CleanupReply: {
      success: boolean;
      /** Format: int32 */
      deletedRuns: number;
    };
    CleanupRequest: {
      /**
       * Format: int32
       * @default 30
       */
      days: number;
    };
    /** @description Forgets what the firmware has sent to a device so far. */
    ClearReceived: {
      device: components["schemas"]["DeviceId"];
    };
    ClickReply: {
      success: boolean;
      received?: boolean | null;
      error?: string | null;
    };
    ClickRequest: {
      name?: string | null;
      /** Format: double */
      x?: number | null;
      /** Format: double */
      y?: number | null;
    };
    ClockReply: {
      /** @description Milliseconds */
      elapsed_ms: number;
      calendar: string | null;
    };
    ClockRequest: {
      time: string;
    };
    CodeReply: {
      success: boolean;
      code: string;
    };
    CompareReply: {
      passed: boolean;
      first_run?: boolean | null;
      identical?: boolean | null;
      /** Format: double */
      diff_percentage?: number | null;
      /** Format: int64 */
      diff_pixels?: number | null;
      /** Format: int64 */
      total_pixels?: number | null;
      message?: string | null;
    };
    CompareRequest: {
      reference: string;
      /** Format: double */
      threshold?: number | null;
      /**
       * Format: double
       * @default 10
       */
      color_threshold: number;
      ignore_regions?: unknown[] | null;
    };
    Completed: {
      run?: null | components["schemas"]["RunReply"];
      success?: boolean | null;
      output?: string | null;
      passed?: boolean | null;
      /** Format: int32 */
      total?: number | null;
      /** Format: int32 */
      pass_count?: number | null;
      /** Format: int32 */
      fail_count?: number | null;
      /** Format: int32 */
      skip_count?: number | null;
      /** Format: double */
      duration?: number | null;
      tests?: components["schemas"]["LvvTestResult"][] | null;
      error?: string | null;
    };
    ConnectReply: {
      connected: boolean;
    };
    ContinueRequest: {
      test: string;
    };
    CreateFileRequest: {
      name: string;
      code: string;
    };
    CreateScheduleRequest: {
      name: string;
      cronExpression: string;
      suiteId?: string | null;
      targetId?: string | null;
      /** @default true */
      enabled: boolean;
    };
    CreateSuiteRequest: {
      name: string;
      testIds: string[];
    };
    DayTotals: {
      date: string;
      /** Format: int64 */
      passed: number;
      /** Format: int64 */
      failed: number;
      /** Format: double */
      avgDurationMs: number;
    };
    DecisionReply: {
      success: boolean;
      status: components["schemas"]["ReviewStatus"];
    };
    /** @description Such as serial:1, i2c:0x34 or socket:host:80 */
    DeviceId: string;
    DiffReply: {
      id: string;
      testName: string;
      baselinePath: string;
      actualPath: string;
      diffPath: string | null;
      isNew: boolean;
      /** Format: double */
      mismatchPercentage: number;
      status: components["schemas"]["ReviewStatus"];
      isTree: boolean;
    };
    DiffsReply: {
      diffs: components["schemas"]["DiffReply"][];
      unused: string[] | null;
    };
    DisconnectReply: {
      disconnected: boolean;
    };
    Done: {
      success: boolean;
    };
    /** @description Has a socket's peer end its connections with the firmware. */
    DropSocket: {
      device: components["schemas"]["DeviceId"];
    };
    EditRequest: {
      property: components["schemas"]["Editable"];
      value: components["schemas"]["JsonElement"];
      name?: string | null;
      /** Format: uint64 */
      id?: number | null;
    };
    /** @enum {unknown} */
    Editable:
      | "text"
      | "value"
      | "hidden"
      | "checked"
      | "disabled"
      | "x"
      | "y"
      | "width"
      | "height"
      | "opa"
      | "radius"
      | "bg_color"
      | "text_color";
    EncoderRequest: {
      /**
       * Format: int32
       * @default 0
       */
      steps: number;
      /**
       * Format: double
       * @default 0
       */
      press_ms: number;
    };
    ErrorReply: {
      error: string;
    };
    Export: {
      /** Format: int32 */
      version: number;
      tests: components["schemas"]["PackedFile"][];
      suite?: string | null;
      helpers?: components["schemas"]["PackedFile"][] | null;
      flows?: components["schemas"]["PackedFile"][] | null;
      references?: components["schemas"]["PackedFile"][] | null;
    };
    FakeCallsReply: {
      calls: components["schemas"]["JsonElement"];
    };
    FakeCallsRequest: {
      name: string;
    };
    FakeDelayRequest: {
      name: string;
      /** Format: double */
      ms: number;
    };
    FakeRequest: {
      name: string;
      value: components["schemas"]["JsonElement"];
      /** Format: int32 */
      parameter?: number | null;
      arguments?: unknown[] | null;
    };
    FakeTurnsRequest: {
      name: string;
      values: unknown[];
    };
    FakeUse: {
      name: string;
      /** Format: int64 */
      count: number;
      calls: string[];
    };
    FakesReply: {
      fakes: components["schemas"]["FakeUse"][];
    };
    FastForwardRequest: {
      /** Format: int32 */
      ms: number;
    };
    /** @description Leaves only so many bytes free on the card or the partition that is mounted at a path. */
    FillVolume: {
      path: string;
      /**
       * Format: int32
       * @default 0
       */
      free: number;
    };
    FilmFrame: {
      /** Format: double */
      time: number;
      /** Format: int32 */
      frame: number;
    };
    FindByRequest: {
      selector: string;
      /** @default false */
      all: boolean;
    };
    FindReply: {
      found: boolean;
      selector?: string | null;
      /** Format: int32 */
      count?: number | null;
      widgets?: components["schemas"]["WidgetReply"][] | null;
    } & {
      [key: string]: unknown;
    };
    FlakyTest: {
      name: string;
      /** Format: int64 */
      runs: number;
      /** Format: int64 */
      failures: number;
      /** Format: int64 */
      passedOnRetry: number;
      /** Format: int64 */
      flips: number;
    };
    FrameReply: {
      /** Format: int64 */
      id: number;
      /** @description Milliseconds */
      time_ms: number;
      /** Format: int32 */
      width: number;
      /** Format: int32 */
      height: number;
    };
    FramesReply: {
      frames: components["schemas"]["FrameReply"][];
    };
    HealthReply: {
      status: string;
      connected: boolean;
      streaming: boolean;
      /** Format: int32 */
      clients: number;
      timestamp: string;
      state?: null | components["schemas"]["LiveState"];
      cause?: string | null;
    };
    Imported: {
      success: boolean;
      /** Format: int32 */
      importedTests: number;
      /** Format: int32 */
      importedFlows: number;
      /** Format: int32 */
      importedReferences: number;
    };
    /** @description Takes away the card or the partition that is mounted at a path, or puts it back. */
    InsertVolume: {
      path: string;
      present: boolean;
    };
    Interaction: {
      /** Format: int64 */
      id: number;
      action: string;
      /** @description Milliseconds */
      time_ms: number;
      events: string[];
      logs: string[];
    };
    InteractionsReply: {
      interactions: components["schemas"]["Interaction"][];
    };
    JsonElement: unknown;
    KeyRequest: {
      key: string;
    };
    KeySequenceRequest: {
      keys: string[];
      /**
       * Format: double
       * @default 0
       */
      delay_ms: number;
    };
    LineRequest: {
      /**
       * Format: double
       * @default 0
       */
      x: number;
      /**
       * Format: double
       * @default 0
       */
      y: number;
      /**
       * Format: double
       * @default 0
       */
      x_end: number;
      /**
       * Format: double
       * @default 0
       */
      y_end: number;
      /**
       * Format: double
       * @default 300
       */
      duration: number;
      /**
       * Format: int32
       * @default 10
       */
      steps: number;
    };
    ListedSymbol: {
      name: string;
      kind: components["schemas"]["SymbolKind"];
      declaration: string;
      source: string | null;
    };
    /** @enum {unknown} */
    LiveState: "stopped" | "crashed" | "running" | "paused" | "testing" | "unresponsive";
    /** @description Writes the values and the files of a folder that save_storage has made. */
    LoadStorage: {
      path: string;
    };
    LocateReply: {
      /** Format: int32 */
      count: number;
      widgets: components["schemas"]["WidgetReply"][];
      hint: string | null;
    };
    LogsReply: {
      logs: string[];
    };
    LongPressRequest: {
      /** Format: double */
      x: number;
      /** Format: double */
      y: number;
      /**
       * Format: double
       * @default 500
       */
      duration: number;
    };
    LvvRunRequest: {
      code?: string | null;
      files?: string[] | null;
      reset?: boolean | null;
    };
    LvvTestResult: {
      name: string;
      status: string;
      /** Format: double */
      duration: number;
      message: string;
      output: string;
    };
    NextStepRequest: {
      /** @default false */
      toEnd: boolean;
    };
    PackedFile: {
      path: string;
      base64: string;
    };
    PageOfRunReply: {
      data: components["schemas"]["RunReply"][];
      /** Format: int64 */
      total: number;
      /** Format: int32 */
      limit: number;
      /** Format: int32 */
      offset: number;
    };
    PageOfSuiteRunReply: {
      data: components["schemas"]["SuiteRunReply"][];
      /** Format: int64 */
      total: number;
      /** Format: int32 */
      limit: number;
      /** Format: int32 */
      offset: number;
    };
    /** @description A text, or {"base64": "..."} for other bytes */
    Payload: unknown;
    PicturesRequest: {
      code: string;
    };
    PingReply: {
      version: string;
    };
    /** @description Takes an I2C chip off its bus, or puts it back. */
    PlugChip: {
      present: boolean;
      /** Format: int32 */
      address: number;
    };
    PointRequest: {
      /** Format: double */
      x: number;
      /** Format: double */
      y: number;
    };
    ProjectReply: {
      id: string;
      name: string;
      variables?: {
        [key: string]: string;
      } | null;
    };
    /** @description Publishes an MQTT message to the firmware. */
    Publish: {
      topic: string;
      payload: components["schemas"]["Payload"];
      /** @default false */
      retain: boolean;
    };
    /** @description Holds a pin away from its resting level for so long, as a button does, and then lets it return. */
    PulsePin: {
      /** Format: int32 */
      pin: number;
      /** @description Milliseconds */
      ms: number;
    };
    /** @description The bytes of each write that the firmware has made to an I2C chip. */
    ReadChipWrites: {
      /** Format: int32 */
      address: number;
    };
    /** @description The share of the time that a pin is high, from 0 to 1. */
    ReadDuty: {
      /** Format: int32 */
      pin: number;
    };
    /** @description Reads one of the firmware's files. */
    ReadFile: {
      path: string;
    };
    /** @description The HTTP requests that the firmware has made. */
    ReadHttpRequests: Record<string, never>;
    /** @description Reads a value in NVS or Preferences. It is null if there is none. */
    ReadNvs: {
      namespace: string;
      key: string;
      type?: null | components["schemas"]["StoredType"];
      /** @default nvs */
      partition: string;
    };
    /** @description A pin's level: 0 or 1. */
    ReadPin: {
      /** Format: int32 */
      pin: number;
    };
    /** @description The MQTT messages that the firmware has published. */
    ReadPublished: Record<string, never>;
    /** @description All that the firmware has sent to a serial port, an SPI chip or a socket's peer. */
    ReadReceived: {
      device: components["schemas"]["DeviceId"];
    };
    /** @description The value of a register of an I2C chip, or with a count that many bytes from it on. */
    ReadRegister: {
      /** Format: int32 */
      address: number;
      /** Format: int32 */
      register: number;
      /** Format: int32 */
      count?: number | null;
    };
    ReadSymbolRequest: {
      path: string;
      /** Format: int32 */
      count?: number | null;
    };
    RecorderReply: {
      recording: boolean;
      latest: null | components["schemas"]["RecordingNews"];
    };
    RecorderRequest: {
      name?: string | null;
    };
    RecordingNews: {
      code: string;
      id: string;
      name: string;
      /** Format: int32 */
      revision: number;
    };
    /** @description Removes one of the firmware's files. */
    RemoveFile: {
      path: string;
    };
    /** @description Calls the firmware's own HTTP server, as a browser would, and waits for its response. */
    RequestHttp: {
      method: string;
      path: string;
      /** @description A text, or {"base64": "..."} for other bytes */
      body?: unknown;
      json?: unknown;
      headers?: {
        [key: string]: string;
      } | null;
      /**
       * Format: int32
       * @default 80
       */
      port: number;
      /** @description Milliseconds */
      timeout_ms?: number | null;
    };
    /** @enum {unknown} */
    ReviewStatus: "pending" | "approved" | "rejected";
    RevisionReply: {
      revision: string;
    };
    RotateRequest: {
      /** Format: int32 */
      degrees?: number | null;
    };
    /** @enum {unknown} */
    RouteFailure: "refused" | "reset" | "timeout" | null;
    /** @description Answers the firmware's HTTP requests whose URL fits a pattern. The newest route that fits wins. */
    RouteHttp: {
      /** @description Of the whole URL. * stands for any characters */
      pattern: string;
      /**
       * Format: int32
       * @default 200
       */
      status: number;
      /** @description A text, or {"base64": "..."} for other bytes */
      body?: unknown;
      json?: unknown;
      headers?: {
        [key: string]: string;
      } | null;
      /** @description Milliseconds */
      takes_ms?: number | null;
      fails?: null | components["schemas"]["RouteFailure"];
    };
    RpcReply: {
      deferred: string[];
      error?: string | null;
      kind?: string | null;
      /** Format: byte */
      file?: string | null;
      result?: components["schemas"]["JsonElement"];
    };
    RpcRequest: {
      call: string;
      /** Format: double */
      ms?: number | null;
      /** Format: double */
      timeout_ms?: number | null;
      ref_images?: string | null;
    };
    RunCasesRequest: {
      tests: string[];
      /** @default false */
      step: boolean;
    };
    RunEvent:
      | components["schemas"]["RunEventTestStarted"]
      | components["schemas"]["RunEventStepEnded"]
      | components["schemas"]["RunEventStepHeld"]
      | components["schemas"]["RunEventPrinted"]
      | components["schemas"]["RunEventTestEnded"]
      | components["schemas"]["RunEventSuiteEnded"]
      | components["schemas"]["RunEventCompleted"]
      | components["schemas"]["RunEventRunBroke"];
    RunEventCompleted: {
      /** @enum {string} */
      type?: "complete";
      run?: null | components["schemas"]["RunReply"];
      success?: boolean | null;
      output?: string | null;
      passed?: boolean | null;
      /** Format: int32 */
      total?: number | null;
      /** Format: int32 */
      pass_count?: number | null;
      /** Format: int32 */
      fail_count?: number | null;
      /** Format: int32 */
      skip_count?: number | null;
      /** Format: double */
      duration?: number | null;
      tests?: components["schemas"]["LvvTestResult"][] | null;
      error?: string | null;
    };
    RunEventPrinted: {
      /** @enum {string} */
      type?: "output";
      text: string;
    };
    RunEventRunBroke: {
      /** @enum {string} */
      type?: "error";
      error: string;
    };
    RunEventStepEnded: {
      /** @enum {string} */
      type?: "step-result";
      stepResult: components["schemas"]["StepSummary"];
      /** Format: int32 */
      stepIndex: number;
    };
    RunEventStepHeld: {
      /** @enum {string} */
      type?: "step-held";
      action: string;
      /** Format: int32 */
      line: number | null;
      tree: null | components["schemas"]["WidgetReply"];
    };
    RunEventSuiteEnded: {
      /** @enum {string} */
      type?: "suite-complete";
      suiteRunId: string | null;
      status: string;
      /** Format: int32 */
      passed: number;
      /** Format: int32 */
      failed: number;
      /** Format: int32 */
      skipped: number;
      /** @description Milliseconds */
      durationMs: number;
      error: string | null;
    };
    RunEventTestEnded: {
      /** @enum {string} */
      type?: "test-complete";
      testId: string;
      testName: string;
      /** Format: int32 */
      index: number;
      status: string;
      /** @description Milliseconds */
      durationMs: number;
      error: string | null;
      runId: string | null;
    };
    RunEventTestStarted: {
      /** @enum {string} */
      type?: "test-start";
      testId: string;
      testName: string;
      /** Format: int32 */
      index: number;
    };
    RunReply: {
      id: string;
      suiteRunId: string;
      testId: string;
      name: string;
      status: string;
      flaky: boolean;
      /** Format: int64 */
      durationMs: number;
      error: string | null;
      createdAt: string;
      stepResults?: components["schemas"]["StepSummary"][] | null;
      hasTrace?: boolean | null;
      runs?: components["schemas"]["RunReply"][] | null;
    };
    /** @description Saves NVS and the files that have been written to a folder of this computer. */
    SaveStorage: {
      path: string;
    };
    ScheduleReply: {
      id: string;
      projectId: string;
      name: string;
      cronExpression: string;
      suiteId: string | null;
      targetId: string | null;
      enabled: boolean;
      nextRunAt: string | null;
      lastOutcome: string | null;
    };
    /** @enum {unknown} */
    Scope: "anyone" | "view" | "control" | "run";
    ScreenInfoReply: {
      /** Format: int32 */
      width: number;
      /** Format: int32 */
      height: number;
    } & {
      [key: string]: unknown;
    };
    SelectorReply: {
      python: string;
      csharp: string;
      raw: string | null;
      /** Format: int32 */
      stability: number;
      basis: string;
    };
    SelectorsReply: {
      widget: components["schemas"]["WidgetReply"];
      selectors: components["schemas"]["SelectorReply"][];
    };
    /** @description Sends bytes to the firmware, over a serial port or from a socket's peer. */
    SendBytes: {
      device: components["schemas"]["DeviceId"];
      data: components["schemas"]["Payload"];
    };
    SessionReply: {
      scope: components["schemas"]["Scope"];
      tokens: boolean;
    };
    /** @description Starts the MQTT broker, or stops it and ends its connections. */
    SetBroker: {
      up: boolean;
    };
    /** @description Holds a pin at 0 or 1. Without a level it is let go, and follows its pulls. */
    SetPin: {
      /** Format: int32 */
      pin: number;
      /** Format: int32 */
      level?: number | null;
    };
    /** @description Sets a register of an I2C chip to a value, or those from it on to some bytes. */
    SetRegister: {
      /** Format: int32 */
      register: number;
      /** Format: int64 */
      value?: number | null;
      /** @description A text, or {"base64": "..."} for other bytes */
      data?: unknown;
      /** Format: int32 */
      address: number;
    };
    /** @description Puts a device into the world. Until then the firmware's calls for it answer as fakes do. */
    SetUpDevice: {
      device: components["schemas"]["DeviceId"];
    };
    /** @description Puts a voltage on a pin, for the ADC. */
    SetVoltage: {
      /** Format: int32 */
      pin: number;
      /** Format: int32 */
      millivolts: number;
    };
    /** @description Takes all Wi-Fi networks out of reach, or brings them back. */
    SetWifi: {
      up: boolean;
    };
    /** @enum {unknown} */
    Shade: "light" | "dark";
    /** @description Says how many bytes an I2C chip has in the number of a register, and in its value. Both begin as 1. */
    ShapeChip: {
      /**
       * Format: int32
       * @default 1
       */
      register_bytes: number;
      /**
       * Format: int32
       * @default 1
       */
      value_bytes: number;
      /** Format: int32 */
      address: number;
    };
    SignInRequest: {
      token: string;
    };
    SlowTest: {
      name: string;
      /** Format: double */
      avgDurationMs: number;
      /** Format: int64 */
      maxDurationMs: number;
    };
    Snapshot: {
      /** Format: int32 */
      frame: number;
      /** Format: int32 */
      tree: number;
      /** @default false */
      moving: boolean;
    };
    SourceCode: {
      code: string;
      revision: string;
      id: string;
      projectId: string;
      name: string;
      path: string;
      updatedAt: string;
    };
    SourceFile: {
      id: string;
      projectId: string;
      name: string;
      path: string;
      updatedAt: string;
    };
    StepRequest: {
      /**
       * Format: double
       * @default 33
       */
      ms: number;
    };
    StepSummary: {
      action: string;
      /** Format: int32 */
      line: number | null;
      status: string;
      /** @description Milliseconds */
      durationMs: number | null;
      error?: string | null;
    };
    StoredStep: {
      title: string;
      call: components["schemas"]["JsonElement"];
      /** Format: int32 */
      line: number | null;
      source: string | null;
      /** Format: double */
      start: number;
      /** Format: double */
      end: number | null;
      error: string | null;
      /** Format: int32 */
      before: number | null;
      /** Format: int32 */
      after: number | null;
      events: string[];
      logs: string[];
      /** Format: int32 */
      action?: number | null;
      point?: null | components["schemas"]["TracePoint"];
      target?: null | components["schemas"]["TraceBox"];
      film?: components["schemas"]["FilmFrame"][];
      fakes?: components["schemas"]["FakeUse"][];
    };
    /** @enum {unknown} */
    StoredType: "u8" | "u16" | "u32" | "u64" | "i8" | "i16" | "i32" | "i64" | "str" | "blob" | "f32" | "f64" | null;
    /** Format: binary */
    Stream: string;
    SubjectRequest: {
      name: string;
      value: components["schemas"]["JsonElement"];
    };
    SuiteReply: {
      id: string;
      projectId: string;
      name: string;
      testIds: string[];
    };
    SuiteRunReply: {
      id: string;
      label: string | null;
      target: string;
      status: string;
      /** Format: int64 */
      durationMs: number | null;
      error: string | null;
      createdAt: string;
      /** Format: int64 */
      passed: number;
      /** Format: int64 */
      failed: number;
      /** Format: int64 */
      skipped: number;
      runIds?: string[] | null;
      runs?: components["schemas"]["RunReply"][] | null;
    };
    Summary: {
      /** Format: int64 */
      totalTests: number;
      /** Format: int64 */
      totalRuns: number;
      /** Format: double */
      passRate: number;
      /** Format: double */
      avgDurationMs: number;
      testStatus: components["schemas"]["TestStatus"];
    };
    SymbolKind: number;
    SymbolReply: {
      value: components["schemas"]["JsonElement"];
    };
    SymbolsReply: {
      symbols: components["schemas"]["ListedSymbol"][];
    };
    SymbolsRequest: {
      /** @default  */
      pattern: string;
    };
    SyncReply: {
      success: boolean;
      done: boolean;
    };
    TargetFacts: {
      toolkit: string;
      toolkit_version: string;
      /** Format: int32 */
      width: number;
      /** Format: int32 */
      height: number;
      color_format: string;
      capabilities: string[];
      actions: string[];
      subjects: string[];
    };
    TargetState: {
      id: string;
      kind: string;
      state: components["schemas"]["LiveState"];
      error: string | null;
      recording: boolean;
      description: string;
      info: null | components["schemas"]["TargetFacts"];
      outdated: boolean;
    };
    TargetsReply: {
      targets: components["schemas"]["TargetState"][];
    };
    TestFile: {
      lastRunStatus: string | null;
      /** Format: int64 */
      lastRunDurationMs: number | null;
      lastRunAt: string | null;
      id: string;
      projectId: string;
      name: string;
      path: string;
      updatedAt: string;
    };
    TestStatus: {
      /** Format: int64 */
      passing: number;
      /** Format: int64 */
      failing: number;
    };
    ThemeRequest: {
      theme: components["schemas"]["Shade"];
    };
    /** @enum {unknown} */
    TouchPhase: "began" | "moved" | "ended" | "cancelled";
    TouchRequest: {
      phase: components["schemas"]["TouchPhase"];
      /** Format: double */
      x: number;
      /** Format: double */
      y: number;
      /** @description Milliseconds */
      delay_ms?: number | null;
      /** @description Milliseconds */
      delayMsAfter?: number | null;
    };
    TouchSequenceRequest: {
      events: components["schemas"]["TouchRequest"][];
    };
    Trace: {
      index: components["schemas"]["TraceIndex"];
      frames: string[];
      trees: unknown[];
    };
    TraceBox: {
      /** Format: int32 */
      x: number;
      /** Format: int32 */
      y: number;
      /** Format: int32 */
      width: number;
      /** Format: int32 */
      height: number;
    };
    TraceIndex: {
      /** Format: int32 */
      version: number;
      test?: string | null;
      file?: string | null;
      source?: string | null;
      target?: string | null;
      error?: string | null;
      note?: string | null;
      /** Format: int32 */
      last?: number | null;
      logs?: string[];
      snapshots?: components["schemas"]["Snapshot"][];
      steps?: components["schemas"]["StoredStep"][];
    };
    TracePoint: {
      /** Format: int32 */
      x: number;
      /** Format: int32 */
      y: number;
    };
    TypeRequest: {
      text: string;
    };
    UpdateFileRequest: {
      name?: string | null;
      code?: string | null;
      revision?: string | null;
    };
    UpdateScheduleRequest: {
      name?: string | null;
      cronExpression?: string | null;
      suiteId?: string | null;
      targetId?: string | null;
      enabled?: boolean | null;
    };
    UpdateSuiteRequest: {
      name?: string | null;
      testIds?: string[] | null;
    };
    VariablesRequest: {
      variables: {
        [key: string]: string;
      };
    };
    WidgetReply: {
      /** Format: uint64 */
      id: number;
      type: string;
      name: string;
      text: string;
      auto_path: string;
      /** Format: int32 */
      x: number;
      /** Format: int32 */
      y: number;
      /** Format: int32 */
      width: number;
      /** Format: int32 */
      height: number;
      visible: boolean;
      clickable: boolean;
      variable?: string | null;
      layer?: string | null;
      children?: components["schemas"]["WidgetReply"][] | null;
    } & {
      [key: string]: unknown;
    };
    WorldReply: {
      result: components["schemas"]["JsonElement"];
    };
    /** @description Writes one of the firmware's files, such as /spiffs/config.json. */
    WriteFile: {
      path: string;
      data: components["schemas"]["Payload"];
    };
    /** @description Sets a value in NVS or Preferences: a number, a text or {"base64": "..."}. Without one the key is erased. */
    WriteNvs: {
      namespace: string;
      key: string;
      value?: unknown;
      type?: null | components["schemas"]["StoredType"];
      /** @default nvs */
      partition: string;
    };
    WriteSymbolRequest: {
      path: string;
      value: components["schemas"]["JsonElement"];
    };
  };
  responses: never;
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type ActionRequest = components["schemas"]["ActionRequest"];
export type ActionsReply = components["schemas"]["ActionsReply"];
export type AddNetwork = components["schemas"]["AddNetwork"];
export type AllowRestart = components["schemas"]["AllowRestart"];
export type AllowSleep = components["schemas"]["AllowSleep"];
export type AnswersRequest = components["schemas"]["AnswersRequest"];
export type AssertRequest = components["schemas"]["AssertRequest"];
export type BaselineReply = components["schemas"]["BaselineReply"];
export type CallSymbolRequest = components["schemas"]["CallSymbolRequest"];
export type CaptureRequest = components["schemas"]["CaptureRequest"];
export type CaseReply = components["schemas"]["CaseReply"];
export type CleanupReply = components["schemas"]["CleanupReply"];
export type CleanupRequest = components["schemas"]["CleanupRequest"];
export type ClearReceived = components["schemas"]["ClearReceived"];
export type ClickReply = components["schemas"]["ClickReply"];
export type ClickRequest = components["schemas"]["ClickRequest"];
export type ClockReply = components["schemas"]["ClockReply"];
export type ClockRequest = components["schemas"]["ClockRequest"];
export type CodeReply = components["schemas"]["CodeReply"];
export type CompareReply = components["schemas"]["CompareReply"];
export type CompareRequest = components["schemas"]["CompareRequest"];
export type Completed = components["schemas"]["Completed"];
export type ConnectReply = components["schemas"]["ConnectReply"];
export type ContinueRequest = components["schemas"]["ContinueRequest"];
export type CreateFileRequest = components["schemas"]["CreateFileRequest"];
export type CreateScheduleRequest = components["schemas"]["CreateScheduleRequest"];
export type CreateSuiteRequest = components["schemas"]["CreateSuiteRequest"];
export type DayTotals = components["schemas"]["DayTotals"];
export type DecisionReply = components["schemas"]["DecisionReply"];
export type DeviceId = components["schemas"]["DeviceId"];
export type DiffReply = components["schemas"]["DiffReply"];
export type DiffsReply = components["schemas"]["DiffsReply"];
export type DisconnectReply = components["schemas"]["DisconnectReply"];
export type Done = components["schemas"]["Done"];
export type DropSocket = components["schemas"]["DropSocket"];
export type EditRequest = components["schemas"]["EditRequest"];
export type Editable = components["schemas"]["Editable"];
export type EncoderRequest = components["schemas"]["EncoderRequest"];
export type ErrorReply = components["schemas"]["ErrorReply"];
export type Export = components["schemas"]["Export"];
export type FakeCallsReply = components["schemas"]["FakeCallsReply"];
export type FakeCallsRequest = components["schemas"]["FakeCallsRequest"];
export type FakeDelayRequest = components["schemas"]["FakeDelayRequest"];
export type FakeRequest = components["schemas"]["FakeRequest"];
export type FakeTurnsRequest = components["schemas"]["FakeTurnsRequest"];
export type FakeUse = components["schemas"]["FakeUse"];
export type FakesReply = components["schemas"]["FakesReply"];
export type FastForwardRequest = components["schemas"]["FastForwardRequest"];
export type FillVolume = components["schemas"]["FillVolume"];
export type FilmFrame = components["schemas"]["FilmFrame"];
export type FindByRequest = components["schemas"]["FindByRequest"];
export type FindReply = components["schemas"]["FindReply"];
export type FlakyTest = components["schemas"]["FlakyTest"];
export type FrameReply = components["schemas"]["FrameReply"];
export type FramesReply = components["schemas"]["FramesReply"];
export type HealthReply = components["schemas"]["HealthReply"];
export type Imported = components["schemas"]["Imported"];
export type InsertVolume = components["schemas"]["InsertVolume"];
export type Interaction = components["schemas"]["Interaction"];
export type InteractionsReply = components["schemas"]["InteractionsReply"];
export type JsonElement = components["schemas"]["JsonElement"];
export type KeyRequest = components["schemas"]["KeyRequest"];
export type KeySequenceRequest = components["schemas"]["KeySequenceRequest"];
export type LineRequest = components["schemas"]["LineRequest"];
export type ListedSymbol = components["schemas"]["ListedSymbol"];
export type LiveState = components["schemas"]["LiveState"];
export type LoadStorage = components["schemas"]["LoadStorage"];
export type LocateReply = components["schemas"]["LocateReply"];
export type LogsReply = components["schemas"]["LogsReply"];
export type LongPressRequest = components["schemas"]["LongPressRequest"];
export type LvvRunRequest = components["schemas"]["LvvRunRequest"];
export type LvvTestResult = components["schemas"]["LvvTestResult"];
export type NextStepRequest = components["schemas"]["NextStepRequest"];
export type PackedFile = components["schemas"]["PackedFile"];
export type PageOfRunReply = components["schemas"]["PageOfRunReply"];
export type PageOfSuiteRunReply = components["schemas"]["PageOfSuiteRunReply"];
export type Payload = components["schemas"]["Payload"];
export type PicturesRequest = components["schemas"]["PicturesRequest"];
export type PingReply = components["schemas"]["PingReply"];
export type PlugChip = components["schemas"]["PlugChip"];
export type PointRequest = components["schemas"]["PointRequest"];
export type ProjectReply = components["schemas"]["ProjectReply"];
export type Publish = components["schemas"]["Publish"];
export type PulsePin = components["schemas"]["PulsePin"];
export type ReadChipWrites = components["schemas"]["ReadChipWrites"];
export type ReadDuty = components["schemas"]["ReadDuty"];
export type ReadFile = components["schemas"]["ReadFile"];
export type ReadHttpRequests = components["schemas"]["ReadHttpRequests"];
export type ReadNvs = components["schemas"]["ReadNvs"];
export type ReadPin = components["schemas"]["ReadPin"];
export type ReadPublished = components["schemas"]["ReadPublished"];
export type ReadReceived = components["schemas"]["ReadReceived"];
export type ReadRegister = components["schemas"]["ReadRegister"];
export type ReadSymbolRequest = components["schemas"]["ReadSymbolRequest"];
export type RecorderReply = components["schemas"]["RecorderReply"];
export type RecorderRequest = components["schemas"]["RecorderRequest"];
export type RecordingNews = components["schemas"]["RecordingNews"];
export type RemoveFile = components["schemas"]["RemoveFile"];
export type RequestHttp = components["schemas"]["RequestHttp"];
export type ReviewStatus = components["schemas"]["ReviewStatus"];
export type RevisionReply = components["schemas"]["RevisionReply"];
export type RotateRequest = components["schemas"]["RotateRequest"];
export type RouteFailure = components["schemas"]["RouteFailure"];
export type RouteHttp = components["schemas"]["RouteHttp"];
export type RpcReply = components["schemas"]["RpcReply"];
export type RpcRequest = components["schemas"]["RpcRequest"];
export type RunCasesRequest = components["schemas"]["RunCasesRequest"];
export type RunEvent = components["schemas"]["RunEvent"];
export type RunEventCompleted = components["schemas"]["RunEventCompleted"];
export type RunEventPrinted = components["schemas"]["RunEventPrinted"];
export type RunEventRunBroke = components["schemas"]["RunEventRunBroke"];
export type RunEventStepEnded = components["schemas"]["RunEventStepEnded"];
export type RunEventStepHeld = components["schemas"]["RunEventStepHeld"];
export type RunEventSuiteEnded = components["schemas"]["RunEventSuiteEnded"];
export type RunEventTestEnded = components["schemas"]["RunEventTestEnded"];
export type RunEventTestStarted = components["schemas"]["RunEventTestStarted"];
export type RunReply = components["schemas"]["RunReply"];
export type SaveStorage = components["schemas"]["SaveStorage"];
export type ScheduleReply = components["schemas"]["ScheduleReply"];
export type Scope = components["schemas"]["Scope"];
export type ScreenInfoReply = components["schemas"]["ScreenInfoReply"];
export type SelectorReply = components["schemas"]["SelectorReply"];
export type SelectorsReply = components["schemas"]["SelectorsReply"];
export type SendBytes = components["schemas"]["SendBytes"];
export type SessionReply = components["schemas"]["SessionReply"];
export type SetBroker = components["schemas"]["SetBroker"];
export type SetPin = components["schemas"]["SetPin"];
export type SetRegister = components["schemas"]["SetRegister"];
export type SetUpDevice = components["schemas"]["SetUpDevice"];
export type SetVoltage = components["schemas"]["SetVoltage"];
export type SetWifi = components["schemas"]["SetWifi"];
export type Shade = components["schemas"]["Shade"];
export type ShapeChip = components["schemas"]["ShapeChip"];
export type SignInRequest = components["schemas"]["SignInRequest"];
export type SlowTest = components["schemas"]["SlowTest"];
export type Snapshot = components["schemas"]["Snapshot"];
export type SourceCode = components["schemas"]["SourceCode"];
export type SourceFile = components["schemas"]["SourceFile"];
export type StepRequest = components["schemas"]["StepRequest"];
export type StepSummary = components["schemas"]["StepSummary"];
export type StoredStep = components["schemas"]["StoredStep"];
export type StoredType = components["schemas"]["StoredType"];
export type Stream = components["schemas"]["Stream"];
export type SubjectRequest = components["schemas"]["SubjectRequest"];
export type SuiteReply = components["schemas"]["SuiteReply"];
export type SuiteRunReply = components["schemas"]["SuiteRunReply"];
export type Summary = components["schemas"]["Summary"];
export type SymbolKind = components["schemas"]["SymbolKind"];
export type SymbolReply = components["schemas"]["SymbolReply"];
export type SymbolsReply = components["schemas"]["SymbolsReply"];
export type SymbolsRequest = components["schemas"]["SymbolsRequest"];
export type SyncReply = components["schemas"]["SyncReply"];
export type TargetFacts = components["schemas"]["TargetFacts"];
export type TargetState = components["schemas"]["TargetState"];
export type TargetsReply = components["schemas"]["TargetsReply"];
export type TestFile = components["schemas"]["TestFile"];
export type TestStatus = components["schemas"]["TestStatus"];
export type ThemeRequest = components["schemas"]["ThemeRequest"];
export type TouchPhase = components["schemas"]["TouchPhase"];
export type TouchRequest = components["schemas"]["TouchRequest"];
export type TouchSequenceRequest = components["schemas"]["TouchSequenceRequest"];
export type Trace = components["schemas"]["Trace"];
export type TraceBox = components["schemas"]["TraceBox"];
export type TraceIndex = components["schemas"]["TraceIndex"];
export type TracePoint = components["schemas"]["TracePoint"];
export type TypeRequest = components["schemas"]["TypeRequest"];
export type UpdateFileRequest = components["schemas"]["UpdateFileRequest"];
export type UpdateScheduleRequest = components["schemas"]["UpdateScheduleRequest"];
export type UpdateSuiteRequest = components["schemas"]["UpdateSuiteRequest"];
export type VariablesRequest = components["schemas"]["VariablesRequest"];
export type WidgetReply = components["schemas"]["WidgetReply"];
export type WorldReply = components["schemas"]["WorldReply"];
export type WriteFile = components["schemas"]["WriteFile"];
export type WriteNvs = components["schemas"]["WriteNvs"];
export type WriteSymbolRequest = components["schemas"]["WriteSymbolRequest"];
export type $defs = Record<string, never>;
export type operations = Record<string, never>;
