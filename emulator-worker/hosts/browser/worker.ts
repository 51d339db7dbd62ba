/** The entry of the Web Worker. */
import { expose } from 'comlink';
import { createSession } from './emulator';
import { workerPlatform } from './platform';

const { emulator, reportFailure } = createSession(workerPlatform());

self.addEventListener('error', (event) => {
  event.preventDefault();
  reportFailure(event.error ?? event.message);
});
self.addEventListener('unhandledrejection', (event) => reportFailure(event.reason));

expose(emulator);
