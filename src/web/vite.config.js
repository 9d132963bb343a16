const outDir = "../../artifacts/web";

// Reports and traces carry the viewer inside them, so it is one script and one style sheet.
const viewer = {
    outDir,
    emptyOutDir: true,
    lib: {
        entry: "src/offline/main.tsx",
        formats: ["iife"],
        name: "viewer",
        fileName: () => "viewer.js",
        cssFileName: "viewer",
    },
};
const workbench = { outDir, emptyOutDir: false, chunkSizeWarningLimit: 800 };

export default ({ mode }) => ({ build: mode === "viewer" ? viewer : workbench });
