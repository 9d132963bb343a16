import type { Box, Point, Widget } from "../shared/widgets";
import type { StoredStep, Trace } from "../schema";

export type Phase = "Before" | "Action" | "Animation" | "After";

/** One place on a trace's timeline. */
export interface Moment {
  /** The number of its step, from 0; -1 in a trace without steps. */
  step: number;
  phase: Phase;
  /** Of an animation's frame: the milliseconds since its step ended. */
  time?: number;
  /** Missing if no picture was taken. */
  frame?: number;
  tree?: Widget;
  isMoving?: boolean;
  target?: Box;
  point?: Point;
}

type Scene = Pick<Moment, "frame" | "tree" | "isMoving">;

function sceneOf(trace: Trace, number: number | null | undefined): Scene {
  const snapshot = trace.index.snapshots?.[number ?? -1];
  return snapshot
    ? { frame: snapshot.frame, tree: trace.trees[snapshot.tree] as Widget, isMoving: snapshot.moving }
    : {};
}

function momentsOfStep(trace: Trace, step: StoredStep, number: number): Moment[] {
  const target = step.target ?? undefined;
  const moments: Moment[] = [{ step: number, phase: "Before", ...sceneOf(trace, step.before) }];
  if (step.point)
    moments.push({ step: number, phase: "Action", target, point: step.point, ...sceneOf(trace, step.action) });
  for (const { time, frame } of step.film ?? []) moments.push({ step: number, phase: "Animation", time, frame });
  moments.push({
    step: number,
    phase: "After",
    target: step.point ? undefined : target,
    ...sceneOf(trace, step.after),
  });
  return moments;
}

export function momentsOf(trace: Trace): Moment[] {
  const moments = (trace.index.steps ?? []).flatMap((step, number) => momentsOfStep(trace, step, number));
  return moments.length ? moments : [{ step: -1, phase: "After", ...sceneOf(trace, trace.index.last) }];
}

/** Where a step is best seen: as its finger lands, or else at its last picture. A failed step shows how it ended. */
export function placeOfStep(moments: Moment[], step: number, hasFailed: boolean): number {
  const pictured = (moment: Moment): boolean => moment.step === step && moment.frame !== undefined;
  const action = hasFailed ? -1 : moments.findIndex((moment) => pictured(moment) && moment.phase === "Action");
  const last = moments.findLastIndex(pictured);
  return [action, last].find((place) => place >= 0) ?? moments.findLastIndex((moment) => moment.step === step);
}
