// GraphiQL, at /graphiql. It signs in by token, so that trying the API as someone else leaves the portal as it is.
import "graphiql/style.css";
import { GraphiQL, type GraphiQLProps } from "graphiql";
import { createRoot } from "react-dom/client";
import { serverUrl } from "@/api/address";

/** From the last sign-in on this page. It is kept nowhere else. */
let accessToken = "";

const fetcher: GraphiQLProps["fetcher"] = async (params, options) => {
  const headers = new Headers(options?.headers as Record<string, string> | undefined);
  headers.set("Content-Type", "application/json");
  if (accessToken && !headers.has("Authorization")) headers.set("Authorization", `Bearer ${accessToken}`);
  const body = JSON.stringify(params);
  const response = await fetch(serverUrl("graphql"), { method: "POST", credentials: "omit", headers, body });
  const answer = (await response.json()) as { data?: Record<string, { accessToken?: string } | null> };
  for (const field of Object.values(answer.data ?? {})) accessToken = field?.accessToken ?? accessToken;
  return answer;
};

/** History stays in memory, because the browser's own storage would keep typed passwords. */
const items = new Map<string, string>();
const storage = {
  getItem: (key: string) => items.get(key) ?? null,
  setItem: (key: string, value: string) => void items.set(key, value),
  removeItem: (key: string) => void items.delete(key),
  clear: () => items.clear(),
  length: 0,
};

const examples = await (await fetch(serverUrl("graphiql/examples.graphql"))).text();
const tabs = examples.split("\n# ---\n").map((query) => ({ query: query.trimStart() }));
const root = document.getElementById("root");
if (root) createRoot(root).render(<GraphiQL fetcher={fetcher} defaultTabs={tabs} storage={storage} />);
