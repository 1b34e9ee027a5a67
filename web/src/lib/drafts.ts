// What was typed and not yet saved. It lasts as long as the tab, and goes when another person signs in there.

const PREFIX = "draft:";
const OWNER = "drafts-of";

export function readDraft<Values>(name: string): Partial<Values> | undefined {
  const text = sessionStorage.getItem(PREFIX + name);
  return text ? (JSON.parse(text) as Partial<Values>) : undefined;
}

export function writeDraft(name: string, values: object) {
  const isSecret = (field: string, value: unknown) => /password|secret|mfaCode/i.test(field) || value instanceof File;
  const text = JSON.stringify(values, (field, value: unknown) => (isSecret(field, value) ? undefined : value));
  try {
    sessionStorage.setItem(PREFIX + name, text);
  } catch {
    // The storage is full. The form itself still holds everything.
  }
}

export const dropDraft = (name: string) => sessionStorage.removeItem(PREFIX + name);

export function keepDraftsOf(memberId: string) {
  if (sessionStorage.getItem(OWNER) === memberId) return;
  for (const key of Object.keys(sessionStorage)) if (key.startsWith(PREFIX)) sessionStorage.removeItem(key);
  sessionStorage.setItem(OWNER, memberId);
}
