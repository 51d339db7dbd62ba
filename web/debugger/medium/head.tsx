import type { ReactNode } from 'react';
import styles from './medium.module.css';

/** The read-write head, over whatever holds it. */
export function Head(): ReactNode {
  return (
    <svg aria-hidden viewBox="0 0 30 18" className={styles.head} data-head>
      <path d="M2 0h26v8q0 2-2 3l-8 5h-6l-8-5q-2-1-2-3z" />
      <path d="M15 5v13" />
    </svg>
  );
}
