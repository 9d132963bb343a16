import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { StoredStep, Trace } from "../schema";
import { duration, Note, Sign, useReveal } from "../shared/basics";
import { Properties } from "../shared/Properties";
import { type Mark, Picture, Zoom } from "../shared/Screen";
import { Source } from "../shared/Source";
import { Split } from "../shared/Split";
import { Tree } from "../shared/Tree";
import { Selection } from "../shared/widgets";
import { Filmstrip } from "./Filmstrip";
import { type Moment, momentsOf, type Phase, placeOfStep } from "./moments";
import { StepDetails } from "./StepDetails";

const phases: Phase[] = ["Before", "Action", "After"];

function Steps({
    steps,
    chosen,
    onChoose,
}: {
    steps: StoredStep[];
    chosen: number;
    onChoose: (step: number) => void;
}): VNode {
    const chosenElement = useReveal<HTMLDivElement>(chosen);
    const takeKey = (event: KeyboardEvent): void => {
        const next = chosen + ({ ArrowDown: 1, ArrowUp: -1 }[event.key] ?? NaN);
        if (!steps[next]) return;
        event.preventDefault();
        onChoose(next);
    };
    return (
        <div class="rows padded" role="listbox" tabIndex={0} aria-label="Steps" onKeyDown={takeKey}>
            {steps.map((step, number) => (
                <div
                    role="option"
                    class="line"
                    ref={number === chosen ? chosenElement : undefined}
                    aria-selected={number === chosen}
                    title={step.title}
                    onClick={() => onChoose(number)}
                >
                    <Sign of={step.error ? "failed" : "passed"} />
                    <code>{step.source ?? step.title}</code>
                    <time>{step.end === null ? "" : duration(step.end - step.start)}</time>
                </div>
            ))}
            {!steps.length && <Note>The test took no steps.</Note>}
        </div>
    );
}

function marksOf({ target, point }: Moment): Mark[] {
    const marks: Mark[] = target ? [{ kind: "target", box: target }] : [];
    return point ? [...marks, { kind: "touch", box: { ...point, width: 1, height: 1 } }] : marks;
}

function captionOf(moment: Moment, step: StoredStep | undefined): string {
    if (moment.frame === undefined)
        return step?.error && moment.phase === "After"
            ? "The app did not get through this step."
            : "No picture was kept.";
    if (moment.phase === "Animation") return `The animation, ${moment.time} ms after the step`;
    return moment.isMoving ? "Still in motion, so the tree may be ahead of the picture" : "";
}

/** A failed test, step by step. Give it a key, so that another trace starts afresh. */
export function TraceView({ trace }: { trace: Trace }): VNode {
    const { index } = trace;
    const steps = index.steps ?? [];
    const moments = useMemo(() => momentsOf(trace), [trace]);
    const pictures = useMemo(() => trace.frames.map((png) => `data:image/png;base64,${png}`), [trace]);
    const selection = useMemo(() => new Selection("place"), []);
    const [place, setPlace] = useState(() => placeOfStep(moments, steps.length - 1, true));
    const [zoom, setZoom] = useState(0);

    const moment = moments[place]!;
    const step = steps[moment.step];
    const picture = pictures[moment.frame ?? -1];
    const picked = selection.picked.value?.widget;
    const placeOf = (phase: Phase): number =>
        moments.findIndex((other) => other.step === moment.step && other.phase === phase);
    useLayoutEffect(() => void (selection.root.value = moment.tree ?? null), [moment]);

    const screen = (
        <div class="column">
            <div class="bar padded">
                {phases.map((phase) => (
                    <button
                        key={phase}
                        aria-pressed={phase === moment.phase}
                        disabled={placeOf(phase) < 0}
                        onClick={() => setPlace(placeOf(phase))}
                    >
                        {phase}
                    </button>
                ))}
                <Zoom value={zoom} onChange={setZoom} />
                <span class="faint" role="status">
                    {captionOf(moment, step)}
                </span>
            </div>
            {picture ? (
                <Picture
                    source={picture}
                    label="The screen"
                    zoom={zoom}
                    selection={selection}
                    marks={marksOf(moment)}
                />
            ) : (
                <div class="stage" />
            )}
        </div>
    );
    return (
        <div class="column">
            {index.note && <p class="banner">{index.note}</p>}
            <Filmstrip moments={moments} pictures={pictures} place={place} onPlace={setPlace} />
            <Split name="the trace's steps" side="left" initial={29}>
                <Split name="the trace's source" side="bottom" initial={55}>
                    <Steps
                        steps={steps}
                        chosen={moment.step}
                        onChoose={(number) => setPlace(placeOfStep(moments, number, Boolean(steps[number]?.error)))}
                    />
                    {index.source ? (
                        <Source code={index.source} line={step?.line ?? null} hasFailed={Boolean(step?.error)} />
                    ) : (
                        <Note>This trace holds no source.</Note>
                    )}
                </Split>
                <Split name="the trace's widgets" side="right" initial={26}>
                    <Split name="the trace's details" side="bottom" initial={27}>
                        {screen}
                        <StepDetails index={index} step={step} />
                    </Split>
                    <Split name="the trace's properties" side="bottom" initial={45}>
                        <Tree selection={selection} />
                        <div class="scroll padded">
                            {picked ? (
                                <Properties widget={picked} />
                            ) : (
                                <Note>Pick a widget on the screen or in the tree.</Note>
                            )}
                        </div>
                    </Split>
                </Split>
            </Split>
        </div>
    );
}
