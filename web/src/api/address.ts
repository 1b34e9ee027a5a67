/** An address on the server, which may stand below a path: `serverUrl("api/v1/media")`. */
export const serverUrl = (path: string) => new URL(`../${path}`, document.baseURI).href;

/** The whole address of a screen, for a link that leaves the portal: `portalUrl("calendar")`. */
export const portalUrl = (path: string) => new URL(`./${path.replace(/^\/+/, "")}`, document.baseURI).href;
