// The REST routes, which carry bytes.
import { words } from "@/ui/words";
import { serverUrl } from "./address";
import { refresh } from "./client";
import { ApiError, fromRest, offline } from "./errors";
import { accessToken, fetchAsViewer } from "./session";

/** A multipart body of the fields that have a value. Files go last, as the routes ask. */
export function formData(fields: Record<string, string | File | null | undefined>): FormData {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value && typeof value === "string") body.append(name, value);
  for (const [name, value] of Object.entries(fields)) if (value instanceof File) body.append(name, value);
  return body;
}

/** Posts a form or a raw file, and then refreshes the screen. `onProgress` gets the share sent, from 0 to 1. */
export async function upload<Answer = { id: string }>(
  path: string,
  body: FormData | Blob,
  onProgress?: (share: number) => void,
): Promise<Answer> {
  // `fetch` cannot tell how far an upload has got.
  const request = new XMLHttpRequest();
  request.open("POST", serverUrl(path));
  request.setRequestHeader("Authorization", `Bearer ${await accessToken()}`);
  request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
  return new Promise((resolve, reject) => {
    request.onerror = () => reject(offline());
    request.onload = () => {
      if (request.status === 413) return reject(new ApiError("UNPROCESSABLE", words.tooLarge));
      if (request.status >= 400) return reject(fromRest(request.responseText));
      refresh();
      resolve(JSON.parse(request.responseText || "{}") as Answer);
    };
    request.send(body);
  });
}

async function get(path: string) {
  const response = await fetchAsViewer(serverUrl(path)).catch(() => Promise.reject(offline()));
  if (!response.ok) throw fromRest(await response.text());
  return response;
}

export const readText = async (path: string) => (await get(path)).text();

/** Saves what a route gives, under this name. */
export async function download(path: string, name: string) {
  save(await (await get(path)).blob(), name);
}

export function save(content: Blob, name: string) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
