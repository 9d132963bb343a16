/** What a page carries. LvvSim.Running/Pages/ReportData.cs writes it. */
export interface ReportedRun {
  tally: string;
  passed: boolean;
  target: string;
  started: string;
  durationMs: number;
  problem: string | null;
  untouched: string[] | null;
  tests: ReportedTest[];
  screens: ReportedScreen[];
  knownFindings: KnownFinding[];
  peaks: RunPeak[];
}

export interface KnownFinding {
  name: string;
  tests: number;
}

export interface RunPeak {
  key: string;
  label: string;
  bytes: number;
  size: number | null;
  isEstimate: boolean;
  test: string;
}

export interface ReportedScreen {
  name: string;
  changed: string[];
}

export interface ScreenInProfile {
  profile: string;
  state: "reference" | "changed" | "new" | null;
  png: string | null;
}

export interface ReportedTest {
  id: string;
  status: string;
  durationMs: number;
  reason: string | null;
}

export interface TestDetails {
  explanation: string;
  notes: string[];
  output: string;
  logs: string[];
  pictures: ReportedPicture[];
}

export interface ReportedPicture {
  role: string;
  path: string;
  png: string | null;
}

export function carried<T>(id: string): T | null {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null") as T | null;
}
