import { createClient } from "graphql-ws";
import { type TypedDocumentNode, stringifyDocument } from "urql";
import { serverUrl } from "./address";
import { refresh } from "./client";
import { accessToken } from "./session";

const socket = createClient({
  url: serverUrl("graphql").replace(/^http/, "ws"),
  connectionParams: async () => ({ authorization: `Bearer ${await accessToken().catch(() => "")}` }),
  lazyCloseTimeout: 5000,
  retryAttempts: Infinity,
  shouldRetry: () => true,
  retryWait: (tries) => new Promise((resolve) => setTimeout(resolve, Math.min(1000 * 2 ** tries, 30_000))),
  // Events are not kept for a socket that was down.
  on: { connected: (_socket, _payload, wasRetry) => wasRetry && refresh() },
});

export function subscribe<Data>(
  subscription: TypedDocumentNode<Data, never>,
  variables: Record<string, unknown>,
  onEvent: (data: Data) => void,
) {
  const ignore = () => undefined;
  return socket.subscribe<Data>(
    { query: stringifyDocument(subscription), variables },
    { next: ({ data }) => data && onEvent(data), error: ignore, complete: ignore },
  );
}
