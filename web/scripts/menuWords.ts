import { readFileSync } from "node:fs";
import { type Plugin, parseAst } from "vite";

const MARK = "?for-menu";

/**
 * The first screen loads every `feature.ts`, and a bundler cannot split an object. So a `feature.ts` gets a copy of its
 * folder's words with only the keys that it names, and the rest stay with the screens that use them.
 */
export const menuWords = (): Plugin => ({
  name: "menu-words",
  apply: "build",
  enforce: "pre",
  resolveId: {
    filter: { id: /^\.\/words$/ },
    handler: (_source, importer) =>
      importer?.endsWith("/feature.ts") ? importer.replace(/feature\.ts$/, `words.ts${MARK}`) : null,
  },
  load: {
    filter: { id: /\?for-menu$/ },
    handler(id) {
      const file = id.slice(0, -MARK.length);
      const code = readFileSync(file, "utf8");
      const named = new Set(readFileSync(file.replace(/words\.ts$/, "feature.ts"), "utf8").match(/\w+/g));
      for (const statement of parseAst(code, { lang: "ts" }).body) {
        const declared = statement.type === "ExportNamedDeclaration" ? statement.declaration : null;
        const variable = declared?.type === "VariableDeclaration" ? declared.declarations[0] : null;
        if (variable?.id.type !== "Identifier" || variable.id.name !== "words") continue;
        if (variable.init?.type !== "ObjectExpression") continue;
        const { properties, start, end } = variable.init;
        const kept = properties.filter(
          (one) => one.type !== "Property" || one.key.type !== "Identifier" || named.has(one.key.name),
        );
        return `${code.slice(0, start)}{${kept.map((one) => code.slice(one.start, one.end)).join(",")}}${code.slice(end)}`;
      }
      return code;
    },
  },
});
