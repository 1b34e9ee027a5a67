import { useCallback, useEffect, useEffectEvent, useState } from "react";
import { type AnyVariables, type TypedDocumentNode, type UseQueryArgs, useQuery } from "urql";
import { changes } from "./client";
import { type ApiError, fromGraphQL } from "./errors";

export interface Loading<Data> {
  /** What the cache has at first, and then the server's answer. While variables change, the earlier answer. */
  data: Data | undefined;
  error: ApiError | undefined;
  isFetching: boolean;
  reload: () => void;
}

const PASSING = ["OFFLINE", "UNAUTHENTICATED", "RATE_LIMITED", "SERVER_ERROR"];

interface LoadOptions {
  pause?: boolean;
  /** Also asks again after each so many milliseconds. */
  every?: number;
  /** Shows nothing from the cache, for what a form starts from. */
  fresh?: boolean;
}

/** Loads a query, and again after each write. */
export function useLoad<Data, Variables extends AnyVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { pause = false, every, fresh }: LoadOptions = {},
): Loading<Data> {
  const request = { query, variables, pause, requestPolicy: fresh ? "network-only" : undefined };
  const [result, execute] = useQuery<Data, Variables>(request as UseQueryArgs<Variables, Data>);
  const reload = useCallback(() => execute({ requestPolicy: "network-only" }), [execute]);
  useEffect(() => (pause ? undefined : changes.subscribe(reload)), [pause, reload]);
  useEffect(() => {
    if (pause || !every) return;
    const timer = setInterval(reload, every);
    return () => clearInterval(timer);
  }, [pause, every, reload]);

  // A reload that fails for a passing reason must not take the screen away, with whatever is being typed on it.
  const error = result.error && fromGraphQL(result.error);
  const key = result.operation?.key;
  const [last, setLast] = useState<{ key?: number; data?: Data }>({});
  if (result.data && !error && result.data !== last.data) setLast({ key, data: result.data });
  const isInterrupted = error ? PASSING.includes(error.code) : !result.data;
  const data = isInterrupted && key === last.key ? last.data : result.data;
  return { data: data ?? undefined, error, isFetching: result.fetching, reload };
}

/** Calls `onEvent` with each event of a subscription while the component shows. `refresh` is the usual answer. */
export function useLive<Data, Variables extends AnyVariables>(
  subscription: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  onEvent: (data: Data) => void,
  { pause = false }: { pause?: boolean } = {},
) {
  const handle = useEffectEvent(onEvent);
  const serialized = JSON.stringify(variables);
  useEffect(() => {
    if (pause) return;
    const stop = import("./socket").then(({ subscribe }) =>
      subscribe<Data>(subscription, JSON.parse(serialized) as Record<string, unknown>, (data) => handle(data)),
    );
    // Without the socket's code, the screen still works: it is only not live.
    const stopping = stop.catch(() => undefined);
    return () => void stopping.then((unsubscribe) => unsubscribe?.());
  }, [subscription, serialized, pause]);
}
