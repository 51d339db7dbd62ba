/** The chain on the workbench as it is written, and what a check finds before it runs. */
import { type ReactNode, useState } from 'react';
import { counted } from '../../../shared/plural';
import type { Chain, Explanation } from '../../../shared/protocol/debugger-trace';
import { CcwDetails } from '../chain/ccw-details';
import { ChainPicture } from '../chain/chain-picture';
import { Verdict } from '../chain/verdict';
import { Explained } from '../parts';
import { useAssembly } from './bench-store';
import styles from '../chain/operation.module.css';

function verdictOn({ ccws, findings }: Chain): Explanation {
  if (findings.length === 0) {
    const sentence = `The check finds nothing wrong with its ${counted(ccws.length, 'CCW')}. Press RUN, or SINGLE STEP to take a CCW at a time.`;
    return { outcome: 'normal', title: 'Not run yet', sentence, mend: '' };
  }
  const sentence = `The check has ${counted(findings.length, 'thing')} to say, at the CCW concerned. Press RUN to see what the channel makes of it.`;
  const outcome = findings.some(({ severity }) => severity === 'error') ? 'bad' : 'unusual';
  return { outcome, title: 'Not run yet', sentence, mend: '' };
}

export function BenchPreview(): ReactNode {
  const { value: assembly, refusal } = useAssembly();
  const [opened, setOpened] = useState<number>();
  if (refusal) return <Explained title="The chain cannot be checked">{refusal}</Explained>;
  if (!assembly) return null;
  const { chain, problems } = assembly;
  if (!chain) {
    return (
      <Explained title="The statements do not assemble">
        {problems[0] && `Line ${problems[0].line}: ${problems[0].message}`} The chain is drawn here
        once they do.
      </Explained>
    );
  }
  return (
    <>
      <Verdict label="Check before running" {...verdictOn(chain)} />
      <div className={styles.operation}>
        <ChainPicture
          chain={chain}
          isPlanned
          opened={opened}
          onOpen={setOpened}
          details={(number) => (
            <CcwDetails ccw={chain.ccws.find((ccw) => ccw.number === number)!} canAlter={false} />
          )}
        />
      </div>
    </>
  );
}
