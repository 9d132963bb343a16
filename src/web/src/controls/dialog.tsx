import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Choice, messageOf } from "../shared/basics";

export interface Field {
    label: string;
    example?: string;
    value?: string;
    type?: "password" | "file";
    /** One of these, or with `many` any of them. */
    choices?: Choice[];
    many?: string[];
    optional?: boolean;
}

interface Question {
    title: string;
    verb: string;
    fields: Field[];
    submit: (values: string[]) => unknown;
}

const question = signal<Question | null>(null);

/**
 * Asks in a dialog, which stays open with the error if `submit` fails. The values come in the fields' order: of a file
 * its text, and several choices with spaces between them.
 */
export function ask(title: string, verb: string, fields: Field[], submit: Question["submit"]): void {
    question.value = { title, verb, fields, submit };
}

/** Leaves a text that is no number as it is, so that the server says what is wrong with it. */
export const asNumber = (text: string | undefined): number | string | undefined =>
    Number.isNaN(Number(text)) ? text : Number(text);

function Input({ field, name }: { field: Field; name: string }): VNode {
    if (field.type === "file") return <input name={name} type="file" required />;
    if (!field.choices)
        return (
            <input
                name={name}
                type={(field.type ?? "text") as "text"}
                placeholder={field.example}
                defaultValue={field.value}
                required={!field.optional}
            />
        );
    const isChosen = (value: string): boolean => field.many?.includes(value) ?? value === field.value;
    const preset = (option: HTMLOptionElement | null): void =>
        void (option && (option.defaultSelected = isChosen(option.value)));
    return (
        <select name={name} multiple={Boolean(field.many)} required={Boolean(field.many)}>
            {field.choices.map(([value, text]) => (
                <option value={value} ref={preset}>
                    {text}
                </option>
            ))}
        </select>
    );
}

async function valueOf(form: FormData, name: string): Promise<string> {
    const values = form.getAll(name);
    return values[0] instanceof File ? values[0].text() : values.join(" ");
}

function Open({ asked }: { asked: Question }): VNode {
    const dialog = useRef<HTMLDialogElement>(null);
    const [error, setError] = useState("");
    useLayoutEffect(() => dialog.current?.showModal(), []);
    const close = (): void => void (question.value === asked && (question.value = null));
    const submit = async (event: Event, form: HTMLFormElement): Promise<void> => {
        event.preventDefault();
        const data = new FormData(form);
        try {
            await asked.submit(await Promise.all(asked.fields.map((_, place) => valueOf(data, `field${place}`))));
            close();
        } catch (failure) {
            setError(messageOf(failure));
        }
    };
    return (
        <dialog ref={dialog} aria-label={asked.title} onClose={close}>
            <form onSubmit={(event) => void submit(event, event.currentTarget)}>
                <h2>{asked.title}</h2>
                {asked.fields.map((field, place) => (
                    <label>
                        {field.label}
                        <Input field={field} name={`field${place}`} />
                    </label>
                ))}
                <p class="failed" role="alert">
                    {error}
                </p>
                <div class="bar">
                    <button type="button" onClick={close}>
                        Cancel
                    </button>
                    <button class="primary">{asked.verb}</button>
                </div>
            </form>
        </dialog>
    );
}

export function Dialog(): VNode | null {
    return question.value && <Open key={question.value} asked={question.value} />;
}
