// The same screens serve a station, which has a token of its own, and someone who is signed in.
import { createClient } from "graphql-ws";
import { createContext, use, useCallback, useEffect, useEffectEvent, useState } from "react";
import { type AnyVariables, type TypedDocumentNode, stringifyDocument } from "urql";
import { type ApiError, type Loading, ask, serverUrl, useLive } from "@/api";
import { changes } from "@/api/client";
import { offline } from "@/api/errors";

export interface Caller {
  /** Left out for someone who is signed in. */
  token?: string;
  mayOverride: boolean;
}

export const CallerContext = createContext<Caller>({ mayOverride: false });
export const useCaller = () => use(CallerContext);

const ASK_AGAIN_AFTER = 30_000;
const PATIENCE = 6000;

/** A network that hangs is as good as none, with a queue at the door. */
export const promptly = <Value>(answer: Promise<Value>) =>
  Promise.race([answer, new Promise<never>((_, fail) => setTimeout(() => fail(offline()), PATIENCE))]);

/** As `useLoad`, for the caller. The last answer stays beside an error, so that a roll outlasts the network. */
export function useAsked<Data, Variables extends AnyVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Loading<Data> {
  const { token } = useCaller();
  const [state, setState] = useState<{ data?: Data; error?: ApiError }>({});
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((round) => round + 1), []);
  const serialized = JSON.stringify(variables);
  useEffect(() => changes.subscribe(reload), [reload]);
  useEffect(() => {
    let isWanted = true;
    promptly(ask(query, JSON.parse(serialized) as Variables, { token })).then(
      (data) => isWanted && setState({ data }),
      (error: ApiError) => isWanted && setState(({ data }) => ({ data, error })),
    );
    const timer = setTimeout(reload, ASK_AGAIN_AFTER);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [query, serialized, token, round, reload]);
  return { data: state.data, error: state.error, isFetching: !state.data && !state.error, reload };
}

/** Calls `onChange` at each event of a subscription, and when a station's socket comes back. */
export function useChanges<Data, Variables extends AnyVariables>(
  subscription: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  onChange: () => void,
) {
  const { token } = useCaller();
  useLive(subscription, variables, onChange, { pause: Boolean(token) });
  const handle = useEffectEvent(onChange);
  const serialized = JSON.stringify(variables);
  useEffect(() => {
    if (!token) return;
    const socket = createClient({
      url: serverUrl("graphql").replace(/^http/, "ws"),
      connectionParams: { authorization: `Bearer ${token}` },
      retryAttempts: Infinity,
      shouldRetry: () => true,
      retryWait: () => new Promise((resolve) => setTimeout(resolve, 5000)),
      on: { connected: () => handle() },
    });
    const ignore = () => undefined;
    return socket.subscribe(
      { query: stringifyDocument(subscription), variables: JSON.parse(serialized) as Record<string, unknown> },
      { next: () => handle(), error: ignore, complete: ignore },
    );
  }, [subscription, serialized, token]);
}
