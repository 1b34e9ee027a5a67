import { Store } from "@/lib/store";

/** The browser's offer to install the portal. It comes once, early, and only in some browsers. */
export const installOffer = new Store<{ prompt: () => Promise<unknown> } | null>(null);

addEventListener("beforeinstallprompt", (event) =>
  installOffer.set(event as Event & { prompt: () => Promise<unknown> }),
);
addEventListener("appinstalled", () => installOffer.set(null));
