import { box, button, h, messageOf, select } from "./dom";

export interface FormField {
  label: string;
  example?: string;
  value?: string;
  type?: "password" | "file";
  /** One of these, or with `many` any of them. */
  choices?: [value: string, text: string][];
  many?: string[];
  optional?: boolean;
}

/** Asks in a dialog, which stays open with the error if `submit` fails. The values come in the fields' order. */
export function ask(
  title: string,
  verb: string,
  fields: FormField[],
  submit: (values: string[], form: HTMLFormElement) => unknown,
): void {
  const error = h("p", { className: "failed", role: "alert" });
  const inputs = fields.map((field) => {
    if (!field.choices)
      return h("input", {
        type: field.type ?? "text",
        placeholder: field.example ?? "",
        value: field.value ?? "",
        required: !field.optional,
      });
    const list = Object.assign(select(field.label, field.choices), {
      multiple: Boolean(field.many),
      required: Boolean(field.many),
    });
    for (const option of list.options)
      option.selected = field.many?.includes(option.value) ?? option.value === (field.value ?? field.choices[0]?.[0]);
    return list;
  });
  const form: HTMLFormElement = h(
    "form",
    {},
    h("h2", {}, title),
    ...fields.map((field, index) => h("label", {}, field.label, inputs[index])),
    error,
    box(
      "bar",
      button("Cancel", () => dialog.close()),
      h("button", { className: "primary" }, verb),
    ),
  );
  const dialog: HTMLDialogElement = h("dialog", { ariaLabel: title, onclose: () => dialog.remove() }, form);
  form.onsubmit = async (event) => {
    event.preventDefault();
    try {
      await submit(
        inputs.map((input) =>
          "selectedOptions" in input ? [...input.selectedOptions].map((option) => option.value).join(" ") : input.value,
        ),
        form,
      );
      dialog.close();
    } catch (failure) {
      error.textContent = messageOf(failure);
    }
  };
  document.body.append(dialog);
  dialog.showModal();
}
