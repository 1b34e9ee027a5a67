import { cacheExchange } from "@urql/exchange-graphcache";
import {
  type AnyVariables,
  Client,
  type OperationContext,
  type OperationResult,
  type TypedDocumentNode,
  createRequest,
  fetchExchange,
} from "urql";
import { Store } from "@/lib/store";
import { serverUrl } from "./address";
import { fromGraphQL, offline } from "./errors";
import { withKey } from "./idempotency";
import { fetchAsViewer } from "./session";

/** Rises whenever the server's data has changed. Every query on the screen is then asked again. */
export const changes = new Store(0);
export const refresh = () => changes.set(changes.get() + 1);

const shared = { url: serverUrl("graphql"), preferGetMethod: false } as const;

export const client = new Client({
  ...shared,
  requestPolicy: "cache-and-network",
  fetch: fetchAsViewer,
  exchanges: [
    // Whatever has an id is one record wherever it shows. The rest belongs to its parent.
    cacheExchange({ keys: new Proxy({}, { get: () => (data: { id?: string }) => data.id ?? null }) }),
    fetchExchange,
  ],
});

/** For a caller other than the viewer, whose answers must stay out of the viewer's cache. */
const uncached = new Client({ ...shared, exchanges: [fetchExchange] });

interface Options {
  /** Calls with this bearer token, as a station does, in place of the viewer's. Null calls as nobody. */
  token?: string | null;
}

interface WriteOptions extends Options {
  /** An idempotency key that outlives the page, for a write that was queued offline. */
  key?: string;
  /** Leaves the screen's queries alone, for a write that changes no list. */
  quiet?: boolean;
}

function context({ token }: Options, headers: Record<string, string> = {}): Partial<OperationContext> {
  const bearer: Record<string, string> = token ? { Authorization: `Bearer ${token}` } : {};
  return { fetchOptions: { headers: { ...bearer, ...headers } } };
}

const clientFor = ({ token }: Options) => (token === undefined ? client : uncached);

function dataOf<Data>({ data, error }: OperationResult<Data>): Data {
  if (error) throw fromGraphQL(error);
  if (!data) throw offline();
  return data;
}

/** Asks the server once, outside a component. It throws an `ApiError`. */
export async function ask<Data, Variables extends AnyVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  options: Options = {},
): Promise<Data> {
  const fresh = { ...context(options), requestPolicy: "network-only" } as const;
  return dataOf(await clientFor(options).query(query, variables, fresh));
}

/** Writes with an idempotency key, and then refreshes the screen. It throws an `ApiError`. */
export async function mutate<Data, Variables extends AnyVariables>(
  mutation: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  options: WriteOptions = {},
): Promise<Data> {
  const data = await withKey(String(createRequest(mutation, variables).key), async (key) => {
    const headers = { "Idempotency-Key": options.key ?? key };
    return dataOf(await clientFor(options).mutation(mutation, variables, context(options, headers)));
  });
  if (!options.quiet) refresh();
  return data;
}
