import { useEffect, useState } from 'react';
import { causeOf } from '../stores/notices';

interface Answer<Value> {
  readonly value?: Value;
  readonly refusal?: string;
}

/**
 * The answer to a question for the worker. It is asked again whenever `ask` or `revision` changes,
 * and the old answer stands meanwhile. Only one question is out at a time, so a reel that is being
 * written costs no more than the worker can spare.
 */
export function useAnswer<Value>(ask: () => Promise<Value>, revision?: unknown): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({});
  const [enquire] = useState(() => oneAtATime(setAnswer));
  useEffect(() => enquire(ask), [enquire, ask, revision]);
  return answer;
}

function oneAtATime<Value>(
  report: (answer: Answer<Value>) => void,
): (ask: () => Promise<Value>) => void {
  let waiting: (() => Promise<Value>) | undefined;
  let busy = false;

  async function work(): Promise<void> {
    busy = true;
    while (waiting) {
      const ask = waiting;
      waiting = undefined;
      try {
        report({ value: await ask() });
      } catch (error) {
        report({ refusal: causeOf(error) });
      }
    }
    busy = false;
  }

  return (ask) => {
    waiting = ask;
    if (!busy) void work();
  };
}
