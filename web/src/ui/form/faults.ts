import { ApiError, explain } from "@/api/errors";

const sentence = (text: string) => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

/** Puts each of the server's complaints beside its field, and words the rest for the foot of the form. */
export function placeFaults(error: unknown, fields: readonly string[]) {
  if (!(error instanceof ApiError) || error.details.length === 0) return { beside: [], rest: explain(error) };
  const beside: { name: string; message: string }[] = [];
  const homeless = error.details.filter(({ field, message }) => {
    const path = field.replace(/^input\./, "");
    const name =
      fields.find((name) => name === path) ??
      fields.find((name) => path.startsWith(`${name}.`) || path.endsWith(`.${name}`) || name.startsWith(`${path}.`));
    if (name) beside.push({ name, message: sentence(message) });
    return !name;
  });
  return { beside, rest: homeless.length > 0 ? explain(new ApiError(error.code, "", homeless)) : undefined };
}
