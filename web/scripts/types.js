// Checks every graphql(`…`) under src/ against schema.graphql, and writes their types to src/api/generated.ts.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const OUTPUT = "src/api/generated.ts";
const CALL = /\bgraphql\(\s*`([^`]*)`\s*(?:,\s*\[([^\]]*)\])?/g;

const schemaText = readFileSync(process.env.HERITAGE_SCHEMA ?? "../schema.graphql", "utf8");
const calls = readdirSync("src", { recursive: true, encoding: "utf8" })
  .map((name) => join("src", name))
  .filter((file) => /\.tsx?$/.test(file) && !file.endsWith("generated.ts"))
  .sort()
  .flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(CALL)].map(([, text = "", given = ""]) => ({ file, text, given })),
  );

const hash = createHash("sha256").update(JSON.stringify([schemaText, calls]));
const heading = `// Made by scripts/types.js from ${hash.digest("hex")}\n`;
if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, "utf8").startsWith(heading)) {
  writeFileSync(OUTPUT, heading + (await generate()));
}

async function generate() {
  const graphql = await import("graphql");
  const schema = graphql.buildSchema(schemaText);
  const documents = calls.map((call) => {
    const document = graphql.parse(new graphql.Source(call.text, call.file));
    return { ...call, location: call.file, document };
  });

  const whole = graphql.concatAST(documents.map(({ document }) => document));
  const faults = graphql.validate(schema, whole).map((error) => {
    const files = new Set(error.nodes?.map((node) => node.loc?.source.name));
    return `${[...files].join(", ")}: ${error.message}`;
  });
  for (const { file, text, given } of documents) {
    for (const [, name = ""] of text.matchAll(/\.\.\.(?!on\b)(\w+)/g)) {
      if (!given.split(/[\s,]+/).includes(name)) faults.push(`${file}: pass [${name}] after the text that spreads it.`);
    }
  }
  if (faults.length > 0) {
    console.error(faults.join("\n"));
    process.exit(1);
  }

  const { codegen } = await import("@graphql-codegen/core");
  const types = await codegen({
    filename: OUTPUT,
    schema: graphql.parse(schemaText),
    schemaAst: schema,
    documents,
    skipDocumentsValidation: true,
    plugins: [{ schema: {} }, { operations: {} }],
    pluginMap: {
      schema: await import("@graphql-codegen/typescript"),
      operations: await import("@graphql-codegen/typescript-operations"),
    },
    config: {
      avoidOptionals: { field: true },
      defaultScalarType: "string",
      disableDescriptions: true,
      enumsAsTypes: true,
      namingConvention: "keep",
      onlyOperationTypes: true,
      scalars: { JSON: "unknown", MinorUnits: "number" },
      skipTypename: true,
    },
  });
  const rows = documents.map(({ text }) => {
    const [, kind = "", name] = /(query|mutation|subscription|fragment)\s+(\w+)/.exec(text) ?? [];
    const type = `${name}${kind.charAt(0).toUpperCase()}${kind.slice(1)}`;
    return `  ${JSON.stringify(text)}: [${type}, ${kind === "fragment" ? "never" : `${type}Variables`}];\n`;
  });
  return `${types}\nexport interface Documents {\n${rows.join("")}}\n`;
}
