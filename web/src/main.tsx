import "./styles/index.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { RouterProvider } from "react-router/dom";
import { Provider } from "urql";
import { portalUrl } from "./api";
import { client } from "./api/client";
import { setChurchColour } from "./app/brand";
import "./app/install";
import { lastChurch } from "./app/lastChurch";
import { makeRouter } from "./app/router";

const base = new URL(document.baseURI).pathname;

// Links in mail lead to /account, where the server gives this page too.
if (!location.pathname.startsWith(base)) history.replaceState(null, "", portalUrl("account") + location.hash);

setChurchColour(lastChurch()?.accentColor ?? null);

// Browsers offer it only over HTTPS and on localhost. The portal works without it.
if (import.meta.env.PROD && "serviceWorker" in navigator) {
  navigator.serviceWorker.register(portalUrl("sw.js")).catch(() => undefined);
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    const tell = (loaded: PerformanceObserverEntryList) => {
      const files = loaded.getEntries().filter(({ name }) => name.startsWith(portalUrl("assets/")));
      if (files.length > 0) navigator.serviceWorker.controller?.postMessage(files.map(({ name }) => name));
    };
    new PerformanceObserver(tell).observe({ type: "resource", buffered: true });
  });
}

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <Provider value={client}>
        <RouterProvider router={makeRouter(base)} />
      </Provider>
    </StrictMode>,
  );
}
