import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Note, Sign } from "../shared/basics";
import { carried, type ReportedScreen, type ScreenInProfile } from "./report-data";

/** The screens of a run with --matrix whose names hold the search. */
export function ScreenList({ screens, search }: { screens: ReportedScreen[]; search: string }): VNode {
    const found = screens
        .map((screen, place) => ({ ...screen, place }))
        .filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
    return (
        <div class="results">
            {found.map(({ name, changed, place }) => (
                <a key={place} class="line" href={`#screen-${place}`}>
                    {changed.length > 0 && <Sign of="failed" />}
                    <b>{name}</b>
                    <span class="faint">{changed.length > 0 && `changed or new in ${changed.join(", ")}`}</span>
                </a>
            ))}
            {!found.length && <Note>No screen matches.</Note>}
        </div>
    );
}

function InProfile({ profile, state, png }: ScreenInProfile): VNode {
    const absence = state ? "The picture is missing, or the report is full." : "No test of this profile came to it.";
    return (
        <figure>
            <figcaption>
                <b>{profile}</b> <span class={state && state !== "reference" ? "failed" : "faint"}>{state}</span>
            </figcaption>
            {png ? <img src={`data:image/png;base64,${png}`} alt={profile} /> : <Note>{absence}</Note>}
        </figure>
    );
}

/** One screen in every profile, side by side. */
export function ScreenPage({ screens, place }: { screens: ReportedScreen[]; place: number }): VNode {
    const [isFullSize, setFullSize] = useState(false);
    const profiles = useMemo(() => carried<ScreenInProfile[]>(`screen-${place}`)!, [place]);
    return (
        <>
            <header>
                <a href="#">All tests</a>
                <h2>{screens[place]!.name}</h2>
                <button aria-pressed={isFullSize} onClick={() => setFullSize(!isFullSize)}>
                    Full size
                </button>
                {place > 0 && <a href={`#screen-${place - 1}`}>Previous</a>}
                {place + 1 < screens.length && <a href={`#screen-${place + 1}`}>Next</a>}
            </header>
            <main>
                <div class={isFullSize ? "profiles" : "profiles fitted"}>
                    {profiles.map((one) => (
                        <InProfile key={one.profile} {...one} />
                    ))}
                </div>
            </main>
        </>
    );
}
