import { checked } from "../../state/checking.js";
import { notice } from "../../state/notice.js";

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register("./service-worker.js");
  const announce = (): void => {
    if (registration.waiting && navigator.serviceWorker.controller)
      notice.value = "A new release of Piecewise is ready. It starts once all its tabs are closed.";
  };
  registration.addEventListener("updatefound", () =>
    registration.installing?.addEventListener("statechange", announce),
  );
  announce();
}

/** Stores the site for offline use, after the first verdict so as not to compete with it. */
export function goOfflineReady(): void {
  let isDone = false;
  checked.subscribe((model) => {
    if (!model || isDone) return;
    isDone = true;
    // Where the browser refuses, the page simply needs the network.
    register().catch(() => undefined);
  });
}
