// Keeps the whole site, so that it works offline. A new version takes over once every page of the old one is closed.

/** Publishing writes service-worker.js, which sets `site` and then imports this script. */
declare const self: ServiceWorkerGlobalScope & { site: { version: string; files: string[] } };

/** Several sites may share one host. */
const PREFIX = `tripoint ${self.registration.scope} `;
const CACHE = PREFIX + self.site.version;

/** Some hosts redirect page.html to page, and a browser will not show a kept page that was redirected. */
async function keep(cache: Cache, file: string): Promise<void> {
  const response = await fetch(file, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${file}: ${response.status}`);
  await cache.put(file, new Response(await response.blob(), { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } }));
}

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  await Promise.all(self.site.files.map((file) => keep(cache, file)));
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const address = new URL(request.url);
  const file = address.origin + address.pathname.replace(/\/$/, "/index.html");
  return (await caches.match(file, { cacheName: CACHE })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
