import type { CombinedError } from "urql";
import { words } from "@/ui/words";

export interface FieldFault {
  field: string;
  /** It continues the field's name: "must not be empty". */
  message: string;
}

/** A refusal, with one of the API's codes, or `OFFLINE` where no answer came. */
export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly details: FieldFault[] = [],
  ) {
    super(message);
  }
}

export const offline = () => new ApiError("OFFLINE", words.offline);

/** For a form's `onSubmit` to throw, where what was typed cannot be made into a request. */
export const invalid = (field: string, message: string) =>
  new ApiError("VALIDATION_ERROR", message, [{ field, message }]);

export const hasCode = (error: unknown, code: string): error is ApiError =>
  error instanceof ApiError && error.code === code;

export function fromGraphQL(error: CombinedError): ApiError {
  const [first] = error.graphQLErrors;
  if (!first) return offline();
  const { code, details } = first.extensions as { code?: string; details?: FieldFault[] };
  return new ApiError(code ?? "SERVER_ERROR", first.message, details);
}

export function fromRest(body: string): ApiError {
  try {
    const { error } = JSON.parse(body) as { error: { code: string; message: string; details?: FieldFault[] | null } };
    return new ApiError(error.code.toUpperCase(), error.message, error.details ?? []);
  } catch {
    // A proxy answered, in place of the server.
    return offline();
  }
}

/** `input.firstName` and `first_name` as "First name". */
export function inWords(name: string): string {
  const last = name.split(".").findLast((part) => !/^\d+$/.test(part)) ?? name;
  const spaced = last.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[_-]+/g, " ");
  const plain = spaced.toLowerCase().replace(/ ids?$/, "");
  return plain.charAt(0).toUpperCase() + plain.slice(1);
}

export function explain(error: unknown): string {
  if (!(error instanceof ApiError)) return words.unexpected;
  if (error.details.length === 0) return error.message;
  return error.details.map(({ field, message }) => `${inWords(field)} ${message}.`).join(" ");
}
