export { portalUrl, serverUrl } from "./address";
export { ask, mutate, refresh } from "./client";
export { ApiError, explain, hasCode, invalid } from "./errors";
export { download, formData, save, upload } from "./files";
export { PersonName } from "./fragments";
export type * as Schema from "./generated";
export { type Data, graphql } from "./graphql";
export { type Loading, useLive, useLoad } from "./hooks";
export { newKey } from "./idempotency";
