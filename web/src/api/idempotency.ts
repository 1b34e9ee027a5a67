import { hasCode } from "./errors";

/** The keys of writes that may or may not have been applied, by what they asked. */
const unanswered = new Map<string, string>();

/** `crypto.randomUUID` is missing on plain HTTP, as on a church's own network. */
export const newKey = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");

/** Runs a write with a key, which is the same as last time if that try got no answer. So none is applied twice. */
export async function withKey<Answer>(request: string, send: (key: string) => Promise<Answer>): Promise<Answer> {
  const key = unanswered.get(request) ?? newKey();
  unanswered.delete(request);
  try {
    return await send(key);
  } catch (error) {
    if (hasCode(error, "OFFLINE")) unanswered.set(request, key);
    throw error;
  }
}
