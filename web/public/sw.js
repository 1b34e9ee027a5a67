// Keeps the portal's own files, so that a station opens with no network, and shows web push. It never keeps records.
const CACHE = "portal";
const MAX_FILES = 500;
const { scope } = self.registration;

self.addEventListener("install", () => self.skipWaiting());
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

async function fetchAndKeep(request, name = request) {
  const response = await fetch(request);
  const isPage = response.headers.get("Content-Type")?.startsWith("text/html");
  if (!response.ok || (name === scope && !isPage)) return response;
  const cache = await caches.open(CACHE);
  // A full disk must not stop the page from loading.
  await cache.put(name, response.clone()).catch(() => undefined);
  // The oldest belong to earlier releases.
  for (const old of (await cache.keys()).slice(0, -MAX_FILES)) await cache.delete(old);
  return response;
}

const kept = (name) => caches.match(name, { ignoreVary: true });
const keptOrFetched = async (request) => (await kept(request)) ?? fetchAndKeep(request);

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.url.startsWith(`${scope}assets/`)) {
    event.respondWith(keptOrFetched(request));
  } else if (request.mode === "navigate" && !request.url.startsWith(`${scope}public/`)) {
    // Every screen is the same page.
    event.respondWith(fetchAndKeep(request, scope).catch(async () => (await kept(scope)) ?? Response.error()));
  }
});

// A first visit loads its files before this worker runs, so the page then names them.
self.addEventListener("message", (event) => {
  const files = event.data.filter((url) => url.startsWith(`${scope}assets/`));
  event.waitUntil(Promise.allSettled([fetchAndKeep(scope), ...files.map(keptOrFetched)]));
});

self.addEventListener("push", (event) => {
  const { title, body, data } = event.data.json();
  const link = data?.url ?? `${scope}inbox`;
  event.waitUntil(self.registration.showNotification(title, { body, icon: "icon-192.png", data: link }));
});

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(self.clients.openWindow(event.notification.data));
});
