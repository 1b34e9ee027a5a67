import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { menuWords } from "./scripts/menuWords.ts";

const server = process.env.HERITAGE_URL ?? "http://127.0.0.1:3000";
const toServer = { target: server, ws: true };

export default defineConfig(({ command, mode }) => ({
  // Built files are found through each page's <base>, which the server sets from its public address.
  base: command === "build" ? "./" : "/app/",
  plugins: [react(), menuWords()],
  cacheDir: ".cache/vite",
  resolve: { alias: { "@": fileURLToPath(new URL("src", import.meta.url)) } },
  server: { proxy: { "/graphql": toServer, "/api": toServer } },
  build: {
    // The explorer is built apart, so that it has no part in how the portal is split.
    rolldownOptions: { input: mode === "explorer" ? "explorer.html" : "index.html" },
    emptyOutDir: mode !== "explorer",
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
  },
  test: { include: ["src/**/*.test.ts"] },
}));
