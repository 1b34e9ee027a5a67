import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  { ignores: ["**/dist/", "**/generated.ts"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { files: ["src/**/*.js"], languageOptions: { globals: globals.browser } },
];
