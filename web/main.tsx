import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { App } from './app';
import { powerOn } from './power-on';
import { listenForShortcuts } from './shortcuts';

void powerOn();
listenForShortcuts();
createRoot(document.getElementById('room')!).render(<App />);
