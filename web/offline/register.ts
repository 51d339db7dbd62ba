/** Has the browser keep the page for use offline. A browser that will not still runs it online. */
export function keepForOffline(): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  navigator.serviceWorker.register('./service-worker.js').catch((error: unknown) => {
    console.warn('This page will not work offline.', error);
  });
}
