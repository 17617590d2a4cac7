// The service worker. It holds one whole release, and a new one takes over only when no tab uses the old.
// It is built on its own, with the files of the release and their hashes.
declare const RELEASE: { id: string; files: Record<string, string> };

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const folder = new URL("./", location.href).href;
const prefix = `piecewise ${folder} `;

/** The hashes make it fail, and keep the old release, if the host is in the middle of an update. */
async function install(): Promise<void> {
  const requests = Object.entries(RELEASE.files).map(
    ([path, integrity]) => new Request(folder + path, { integrity, cache: "no-cache" }),
  );
  await (await caches.open(prefix + RELEASE.id)).addAll(requests);
}

async function removeOlderReleases(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + RELEASE.id);
  await Promise.all(older.map((name) => caches.delete(name)));
}

async function respond(request: Request, path: string): Promise<Response> {
  const stored = await caches.match(folder + path, { cacheName: prefix + RELEASE.id, ignoreVary: true });
  if (!stored) return fetch(request);
  // A host may redirect index.html to its folder, and a redirected response cannot answer a navigation.
  return stored.redirected ? new Response(stored.body, stored) : stored;
}

addEventListener("install", (event) => (event as WorkerEvent).waitUntil(install()));
addEventListener("activate", (event) => (event as WorkerEvent).waitUntil(removeOlderReleases()));
addEventListener("fetch", (event) => {
  const { request } = event as WorkerEvent;
  const path = request.url
    .replace(/[?#].*/, "")
    .replace(/\/$/, "/index.html")
    .slice(folder.length);
  const isOurs = request.method === "GET" && request.url.startsWith(folder) && Object.hasOwn(RELEASE.files, path);
  if (isOurs) (event as WorkerEvent).respondWith(respond(request, path));
});

export {};
