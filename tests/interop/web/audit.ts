// Every MUST and SHOULD of the GraphQL over HTTP specification, as its reference implementation tests them.
import assert from "node:assert/strict";
import { auditServer } from "graphql-http";

const results = await auditServer({ url: process.env.HUB_URL ?? "" });
const binding = results.filter((result) => !result.name.startsWith("MAY"));
const failed = binding.flatMap((result) => (result.status === "ok" ? [] : [`${result.name}: ${result.reason}`]));
assert(binding.length > 30);
assert.deepEqual(failed, []);
console.log(`graphql-http: ${results.filter((result) => result.status === "ok").length} of ${results.length} pass`);
