import "../shared/style.css";
import { render, type VNode } from "preact";
import type { Trace } from "../schema";
import { TraceView } from "../trace/TraceView";
import { Report } from "./Report";
import { carried, type ReportedRun } from "./report-data";

function TracePage({ trace }: { trace: Trace }): VNode {
    return (
        <>
            <header>
                <h1>LvvSim trace</h1>
                <h2>{trace.index.test}</h2>
            </header>
            <main>
                <TraceView trace={trace} />
            </main>
        </>
    );
}

const run = carried<ReportedRun>("run");
const root = document.body.appendChild(document.createElement("div"));
root.className = "app";
render(run ? <Report run={run} /> : <TracePage trace={carried<Trace>("trace")!} />, root);
