/** If the page itself fails, the worker is still there with the library. This keeps it in reach. */
import { Component, type ReactNode } from 'react';
import { Button } from '../controls/buttons';
import { Notices } from '../controls/notices';
import { attempt, causeOf } from '../stores/notices';
import { downloadBackup } from './download-backup';
import styles from './safety.module.css';

interface State {
  readonly cause?: string;
}

export class LastResort extends Component<{ readonly children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { cause: causeOf(error) };
  }

  override render(): ReactNode {
    const { cause } = this.state;
    if (cause === undefined) return this.props.children;
    return (
      <main className={styles.lastResort} role="alert">
        <h1>The page has failed</h1>
        <p>The machine and your library are unharmed. The cause: {cause}</p>
        <div className={styles.actions}>
          <Button onClick={() => this.setState({ cause: undefined })}>Draw it again</Button>
          <Button onClick={() => attempt(downloadBackup())}>Back up the library</Button>
          <Button onClick={() => location.reload()}>Reload the page</Button>
        </div>
        <Notices />
      </main>
    );
  }
}
