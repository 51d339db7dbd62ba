/** A chain that has not been run, and what a check finds in it. */
import { type ReactNode, useState } from 'react';
import { counted } from '../../../shared/plural';
import type { Chain, Explanation } from '../../../shared/protocol/debugger-trace';
import { CcwDetails } from './ccw-details';
import { ChainPicture } from './chain-picture';
import { Verdict } from './verdict';
import styles from './operation.module.css';

function verdictOn({ ccws, findings }: Chain, title: string, advice: string): Explanation {
  const size = counted(ccws.length, 'CCW');
  if (findings.length === 0) {
    const sentence = `A check finds nothing wrong with its ${size}. ${advice}`;
    return { outcome: 'normal', title, sentence, mend: '' };
  }
  const places = [...new Set(findings.map(({ ccw }) => ccw))];
  const where = places.length === 1 ? `CCW ${places[0]}` : `${places.length} of its ${size}`;
  const isWrong = findings.some(({ severity }) => severity === 'error');
  const sentence = `A check ${isWrong ? 'finds a fault in' : 'has a doubt about'} ${where}. ${advice}`;
  return { outcome: isWrong ? 'bad' : 'unusual', title, sentence, mend: '' };
}

interface CheckedChainProps {
  readonly chain: Chain;
  /** What to do next. */
  readonly advice?: string;
  readonly isInStorage: boolean;
}

export function CheckedChain({ chain, advice = '', isInStorage }: CheckedChainProps): ReactNode {
  const [opened, setOpened] = useState<number>();
  return (
    <>
      <Verdict
        label="Check before running"
        {...verdictOn(chain, isInStorage ? 'As it stands in storage' : 'Not run yet', advice)}
      />
      <div className={styles.operation}>
        <ChainPicture
          chain={chain}
          isPlanned
          opened={opened}
          onOpen={setOpened}
          details={(ccw) => <CcwDetails ccw={ccw} canAlter={isInStorage} />}
        />
      </div>
    </>
  );
}
