import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { App } from './app';
import { powerOn } from './power-on';
import { LastResort } from './safety/last-resort';
import { listenForShortcuts } from './shortcuts';

void powerOn();
listenForShortcuts();
createRoot(document.getElementById('room')!).render(
  <LastResort>
    <App />
  </LastResort>,
);
