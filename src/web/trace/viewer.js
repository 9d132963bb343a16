// Turns each .trace element into a timeline. Plain JavaScript, typed by JSDoc, because reports embed it and
// must be made without Node.
"use strict";

/**
 * @typedef {{type: string, name: string, auto_path: string, x: number, y: number, width: number, height: number,
 *   visible: boolean, children: TraceNode[]}} TraceNode
 * @typedef {{title: string, line: number | null, source: string | null, start: number, end: number | null,
 *   error: string | null, before: number | null, after: number | null, events: string[], logs: string[]}} TraceStep
 * @typedef {{index: {file: string, target: string, error: string | null, note: string | null, last: number | null,
 *   logs: string[], steps: TraceStep[], snapshots: {frame: number, tree: number}[]}, frames: string[],
 *   trees: (TraceNode | null)[]}} TraceData
 */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
function make(tag, properties = {}, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
}

/** @param {TraceNode} node @param {number} depth @returns {[TraceNode, number][]} */
function flatten(node, depth = 0) {
    return [[node, depth], ...node.children.flatMap((child) => flatten(child, depth + 1))];
}

/** @param {Element} holder */
function mount(holder) {
    /** @type {TraceData} */
    const { index, frames, trees } = JSON.parse(holder.textContent);
    const steps = index.steps;
    // Each step has two places on the timeline: before it and after it.
    const scrubber = make("input", {
        type: "range",
        min: "0",
        max: String(Math.max(0, 2 * steps.length - 1)),
        ariaLabel: "Timeline",
    });
    const rows = steps.map((step, number) =>
        make(
            "button",
            { className: step.error ? "fatal" : "", onclick: () => show(2 * number + 1) },
            make("time", {}, `${step.start} ms`),
            step.source ?? step.title,
        ),
    );
    const [caption, outline, picture] = [
        make("p"),
        make("div", { className: "outline", hidden: true }),
        make("img", { alt: "The screen" }),
    ];
    const [tree, properties, details] = [
        make("div", { className: "rows" }),
        make("pre", {}, "Pick a widget."),
        make("pre"),
    ];
    /** @type {[TraceNode, number][]} */
    let nodes = [];

    /** @param {TraceNode} node */
    function pick(node) {
        const [across, down] = [100 / picture.naturalWidth, 100 / picture.naturalHeight];
        Object.assign(outline.style, {
            left: `${node.x * across}%`,
            top: `${node.y * down}%`,
            width: `${node.width * across}%`,
            height: `${node.height * down}%`,
        });
        outline.hidden = false;
        properties.textContent = Object.entries(node)
            .filter(([key]) => key !== "children" && key !== "id")
            .map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
            .join("\n");
    }

    /** @param {number} place */
    function show(place) {
        const [step, after] = [steps[place >> 1], place % 2 === 1];
        const snapshot = index.snapshots[(step ? (after ? step.after : step.before) : index.last) ?? -1];
        const root = snapshot && trees[snapshot.tree];
        scrubber.value = String(place);
        rows.forEach((row, number) => (row.ariaCurrent = String(number === place >> 1)));
        picture.hidden = outline.hidden = true;
        if (snapshot) Object.assign(picture, { hidden: false, src: `data:image/png;base64,${frames[snapshot.frame]}` });
        const when = step
            ? `${after ? "After" : "Before"} step ${(place >> 1) + 1} of ${steps.length}, at ${(after && step.end) || step.start} ms`
            : "At the end";
        caption.textContent = snapshot
            ? when
            : `${when}: no picture${step?.error && after ? "; the app did not get through this step" : ""}`;
        nodes = root ? flatten(root) : [];
        tree.replaceChildren(
            ...nodes
                .slice(0, 2000)
                .map(([node, depth]) =>
                    make(
                        "button",
                        { className: node.visible ? "" : "unseen", onclick: () => pick(node) },
                        `${" ".repeat(2 * depth)}${node.name ? `${node.type} ` : ""}${node.auto_path}`,
                    ),
                ),
        );
        if (nodes.length > 2000) tree.append(`and ${nodes.length - 2000} more; pick them on the screen`);
        const logs = step?.error && !step.logs.length ? index.logs.slice(-10) : (step?.logs ?? index.logs);
        details.textContent = [
            step?.line ? `${index.file}:${step.line}` : "",
            step?.title,
            step?.error,
            step?.events.length ? `\nLVGL events:\n${step.events.join("\n")}` : "",
            logs.length ? `\nLogs:\n${logs.join("\n")}` : "",
        ]
            .filter(Boolean)
            .join("\n");
    }

    scrubber.oninput = () => show(Number(scrubber.value));
    picture.onclick = (event) => {
        const scale = picture.naturalWidth / picture.width;
        const [x, y] = [event.offsetX * scale, event.offsetY * scale];
        const hit = nodes.findLast(
            ([node]) =>
                node.visible && x >= node.x && y >= node.y && x < node.x + node.width && y < node.y + node.height,
        );
        if (hit) pick(hit[0]);
    };
    holder.replaceChildren(
        make("div", { className: "rows" }, ...rows),
        make(
            "div",
            {},
            scrubber,
            caption,
            make("div", { className: "screen" }, picture, outline),
            make("p", { className: "unseen" }, `${index.target}. ${index.note ?? ""}`),
            details,
        ),
        make("div", {}, tree, properties),
    );
    if (index.error && document.body.className === "trace-page")
        holder.before(make("pre", { className: "fatal" }, index.error));
    const last = steps.at(-1);
    show(Math.max(0, 2 * steps.length - (last?.after === null && last.before !== null ? 2 : 1)));
}

document.querySelectorAll(".trace").forEach(mount);
