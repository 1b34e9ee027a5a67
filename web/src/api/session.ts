// The cookie, which scripts cannot read, is traded for a short-lived access token, which is kept only in memory.
import { Store } from "@/lib/store";
import { serverUrl } from "./address";
import { fromRest, offline } from "./errors";

/** Well within an access token's life, and counted here because this device's clock may be wrong. */
const RENEW_AFTER = 10 * 60_000;

/** Whether the server has said that the cookie signs nobody in. */
export const isSignedOut = new Store(false);

let held: { token: Promise<string | null>; since: number } | undefined;

async function post(path: string, body = {}): Promise<string | null> {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(serverUrl(`api/v1/session${path}`), request).catch(() => Promise.reject(offline()));
  if (response.status === 204 || response.status === 401) return null;
  if (!response.ok) throw fromRest(await response.text());
  return ((await response.json()) as { accessToken: string }).accessToken;
}

async function hold(token: Promise<string | null>) {
  held = { token, since: Date.now() };
  try {
    isSignedOut.set((await token) === null);
  } catch (error) {
    held = undefined;
    throw error;
  }
  return token;
}

const renew = () => hold(post("/refresh?optional=true"));

/** Null where nobody is signed in. */
export const accessToken = () => (held && Date.now() - held.since < RENEW_AFTER ? held.token : renew());

export const startSession = (refreshToken: string) => hold(post("", { refreshToken }));

export const endSession = () => post("/end");

/** Who a token is for. */
const subject = (token: string | null) =>
  token && (JSON.parse(atob(token.split(".")[1]?.replace(/-/g, "+").replace(/_/g, "/") ?? "")) as { sub: string }).sub;

let viewerId: string | null = null;

/** `fetch` with the viewer's token. If that is refused, it is renewed and tried once more. */
export async function fetchAsViewer(address: RequestInfo | URL, request: RequestInit = {}): Promise<Response> {
  const send = (token: string | null) => {
    // Someone else has signed in, here or in another tab. Nothing of the earlier viewer may be shown or sent.
    viewerId ??= subject(token);
    if (token && subject(token) !== viewerId) {
      location.reload();
      throw offline();
    }
    const headers = new Headers(request.headers);
    if (token) headers.set("Authorization", `Bearer ${token}`);
    return fetch(address, { ...request, headers });
  };
  const token = await accessToken();
  const response = await send(token);
  if (!token || !(await isUnauthenticated(response))) return response;
  const renewed = await renew();
  return renewed ? send(renewed) : response;
}

async function isUnauthenticated(response: Response): Promise<boolean> {
  if (response.status === 401) return true;
  if (!response.headers.get("Content-Type")?.includes("json")) return false;
  const { errors } = (await response.clone().json()) as { errors?: { extensions?: { code?: string } }[] };
  return errors?.[0]?.extensions?.code === "UNAUTHENTICATED";
}
