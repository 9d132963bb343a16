import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(js.configs.recommended, typescript.configs.recommended, {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
        // Labels and logs come from the app under test, and must stay text.
        "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "insertAdjacentHTML" }],
        "no-restricted-syntax": ["error", "JSXAttribute[name.name='dangerouslySetInnerHTML']"],
    },
});
