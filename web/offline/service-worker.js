/**
 * Keeps one whole build in the browser's cache, so that the page works offline.
 * The build puts BUILD and FILES ahead of this text: see vite.config.ts.
 */
/* global self, caches, BUILD, FILES */

// Copies of the page at other sub-paths of this origin have caches of their own.
const CACHE_PREFIX = `ten52 ${self.registration.scope} `;
const CACHE = CACHE_PREFIX + BUILD;
const PAGE = './';

async function storeThisBuild() {
  const cache = await caches.open(CACHE);
  await cache.addAll([new Request(PAGE, { cache: 'reload' }), ...FILES]);
}

async function dropOtherBuilds() {
  const names = await caches.keys();
  const others = names.filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
  await self.clients.claim();
}

function stored(request) {
  return caches.match(request, { cacheName: CACHE, ignoreVary: true });
}

/** The page comes from the network when it can, so a new release shows at the next visit. */
async function answer(request) {
  if (request.mode === 'navigate') return fetch(request).catch(() => stored(PAGE));
  return (await stored(request)) ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(storeThisBuild()));
self.addEventListener('activate', (event) => event.waitUntil(dropOtherBuilds()));
self.addEventListener('fetch', (event) => {
  if (event.request.method === 'GET') event.respondWith(answer(event.request));
});
