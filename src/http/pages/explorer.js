const CDN = "https://cdn.jsdelivr.net/npm/";

/** In the order in which they must run. The browser refuses any whose hash differs. */
const ASSETS = {
  "graphiql@4.1.2/dist/style.css": "sha384-1el1QShFBnnXTx9x/Cprg82hZWKt0ry29OAYIXt05swbi0KcZDFoj0CWguMpopJr",
  "react@18.3.1/umd/react.production.min.js": "sha384-DGyLxAyjq0f9SPpVevD6IgztCFlnMF6oW/XQGmfe+IsZ8TqEiDrcHkMLKI6fiB/Z",
  "react-dom@18.3.1/umd/react-dom.production.min.js":
    "sha384-gTGxhz21lVGYNMcdJOyq01Edg0jhn/c22nsx0kyqP0TxaV5WVdsSH1fSDUf5YJj1",
  "graphiql@4.1.2/dist/index.umd.js": "sha384-9XdHu7ajgGJziD4J1zNBKQ842Q/+zZfDv+ib1eMhZWBH6hPAs806x+Jbcf0yNO6B",
};

/** From the last sign-in on this page. It is kept nowhere else. */
let accessToken = "";

/**
 * @param {[path: string, integrity: string]} asset
 * @returns {Promise<unknown>}
 */
function load([path, integrity]) {
  const element = path.endsWith(".css")
    ? Object.assign(document.createElement("link"), { rel: "stylesheet", href: CDN + path })
    : Object.assign(document.createElement("script"), { src: CDN + path, async: false });
  return new Promise((onload, reject) => {
    const onerror = () => reject(new Error(`${CDN}${path} could not be fetched, or is not the file expected`));
    document.head.append(Object.assign(element, { integrity, crossOrigin: "anonymous", onload, onerror }));
  });
}

/**
 * @param {object} params
 * @param {{ headers?: Record<string, string> }} [options]
 * @returns {Promise<unknown>}
 */
async function fetcher(params, options) {
  const headers = new Headers(options?.headers);
  headers.set("Content-Type", "application/json");
  if (accessToken && !headers.has("Authorization")) headers.set("Authorization", `Bearer ${accessToken}`);
  const response = await fetch("graphql", { method: "POST", headers, body: JSON.stringify(params) });
  /** @type {{ data?: Record<string, { accessToken?: string } | null> | null }} */
  const answer = await response.json();
  for (const field of Object.values(answer.data ?? {})) accessToken = field?.accessToken ?? accessToken;
  return answer;
}

/** Holds history in memory, because the browser's own storage would keep typed passwords. */
function memoryStorage() {
  /** @type {Map<string, string>} */
  const items = new Map();
  return {
    getItem: (/** @type {string} */ key) => items.get(key) ?? null,
    setItem: items.set.bind(items),
    removeItem: items.delete.bind(items),
    clear: items.clear.bind(items),
    length: 0,
  };
}

try {
  const examples = await (await fetch("graphiql/examples.graphql")).text();
  await Promise.all(Object.entries(ASSETS).map(load));
  const { React, ReactDOM, GraphiQL } = /** @type {Record<string, any>} */ (globalThis);
  const defaultTabs = examples.split("\n# ---\n").map((query) => ({ query: query.trimStart() }));
  const explorer = React.createElement(GraphiQL, { fetcher, defaultTabs, storage: memoryStorage() });
  ReactDOM.createRoot(document.getElementById("explorer")).render(explorer);
} catch (error) {
  const cause = error instanceof Error ? error.message : String(error);
  document
    .getElementById("notice")
    ?.replaceChildren(
      `The explorer could not load: ${cause}. It needs the internet, though the API does not: ` +
        `point any GraphQL client at ${new URL("graphql", location.href)}.`,
    );
}
