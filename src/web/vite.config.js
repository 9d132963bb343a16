export default {
    build: { outDir: "../../artifacts/web", emptyOutDir: true, chunkSizeWarningLimit: 800 },
};
