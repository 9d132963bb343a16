import type { VNode } from "preact";
import { useReveal } from "../shared/basics";
import type { Moment } from "./moments";

interface Props {
    moments: Moment[];
    pictures: string[];
    place: number;
    onPlace: (place: number) => void;
}

/** Every picture that differs from the one before, and a slider through all moments. */
export function Filmstrip({ moments, pictures, place, onPlace }: Props): VNode {
    const pictured = moments
        .map((moment, index) => ({ moment, index }))
        .filter(({ moment }) => moment.frame !== undefined);
    // The start of a step that did not wait for an animation would show that animation's first frame again.
    const steady = pictured.filter(({ moment }, at) => at === 0 || moment.phase !== "Before");
    const shown = steady.filter(({ moment }, at) => moment.frame !== steady[at - 1]?.moment.frame);
    const current = shown.findLast(({ index }) => index <= place)?.index;
    const currentElement = useReveal<HTMLButtonElement>(current);
    return (
        <div class="filmstrip">
            <div class="strip" role="group" aria-label="Filmstrip">
                {shown.map(({ moment, index }) => (
                    <button
                        key={index}
                        ref={index === current ? currentElement : undefined}
                        aria-current={index === current}
                        onClick={() => onPlace(index)}
                    >
                        <img src={pictures[moment.frame ?? -1]} alt={`${moment.phase}, step ${moment.step + 1}`} />
                        <time>
                            {moment.phase === "Animation" ? `+${moment.time} ms` : `${moment.phase} ${moment.step + 1}`}
                        </time>
                    </button>
                ))}
            </div>
            <input
                type="range"
                aria-label="Timeline"
                min={0}
                max={moments.length - 1}
                value={place}
                onInput={(event) => onPlace(Number(event.currentTarget.value))}
            />
        </div>
    );
}
