// Fails if a program written against the first schema could break on the second.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { buildSchema, findBreakingChanges } from "graphql";

const [released, current] = process.argv.slice(2).map((file) => buildSchema(readFileSync(file, "utf8")));
assert.deepEqual(findBreakingChanges(released, current), []);
console.log("schema: no breaking change");
