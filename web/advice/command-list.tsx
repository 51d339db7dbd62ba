/** The commands of a prompt. Choosing one types an example, and leaves END to the operator. */
import type { ReactNode } from 'react';
import { COMMANDS, END_ALONE, type Prompt } from '../../shared/messages/commands-at-prompts';
import { returnToKeyboard, typeText } from '../console/keyboard';
import styles from './advice.module.css';

function begin(example: string): void {
  typeText(example);
  returnToKeyboard();
}

export function CommandList({ prompt }: { readonly prompt: Prompt }): ReactNode {
  return (
    <ul className={styles.replies} aria-label="Commands">
      <li>
        <code>END alone</code>
        <span>{END_ALONE[prompt]}</span>
      </li>
      {COMMANDS.filter(({ at }) => at.includes(prompt)).map(({ form, example, effect }) => (
        <li key={form}>
          <button type="button" title={`Type ${example}`} onClick={() => begin(example)}>
            {form}
          </button>
          <span>{effect}</span>
        </li>
      ))}
    </ul>
  );
}
