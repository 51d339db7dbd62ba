/** "Save this as a scenario": drafts one from the present run, and plays it before it is handed out. */
import { messageOn } from '../../../../shared/messages/typed-message';
import type { SavedScenario, ScenarioRequest } from '../../../../shared/protocol/guides';
import { OperatorError } from '../../operator-error';
import { linkTo, scenarioText } from '../format/link';
import { readScenario } from '../format/read-scenario';
import type { WrittenScenario } from '../format/scenario';
import { Rehearsal } from '../rehearsal';
import { draftOf, type Fidelity, turnsOf } from './draft';
import type { Recording } from './recording';

const FROM_PLAINEST: readonly Fidelity[] = [
  { hasOwnPacks: false, isTimed: false },
  { hasOwnPacks: false, isTimed: true },
  { hasOwnPacks: true, isTimed: false },
  { hasOwnPacks: true, isTimed: true },
];

/** The pack may differ in ways that do not matter, but a run that goes otherwise types other messages. */
function messagesIn(lines: readonly string[]): string {
  return lines.flatMap((line) => messageOn(line)?.number ?? []).join();
}

/** Why a draft does not play as the run did; nothing if it does. */
function faultOf(text: string, recording: Recording): string | undefined {
  try {
    const production = readScenario(text, 'The scenario');
    const { kind, solution } = production.scenario;
    const rehearsal = new Rehearsal(production);
    const hasEnd = kind === 'demo' || solution !== undefined;
    if (hasEnd && rehearsal.play(solution ?? '').verdict !== 'passed')
      return `It ${rehearsal.account}`;
    const [played, recorded] = [rehearsal.performance, recording].map(({ witness }) =>
      messagesIn(witness.heard.typed.lines),
    );
    const isAlike = played.startsWith(recorded) || (hasEnd && recorded.startsWith(played));
    return isAlike ? undefined : 'The system types other messages.';
  } catch (error) {
    if (!(error instanceof OperatorError)) throw error;
    return error.message;
  }
}

function checkRequest(
  recording: Recording,
  { kind, title, goal, handOver }: ScenarioRequest,
): void {
  const turns = turnsOf(recording).length;
  if (title.trim() === '' || goal.trim() === '')
    throw new OperatorError('Give it a title and a goal.');
  if (turns === 0)
    throw new OperatorError('Nothing has been done since DOS was loaded. Run a job first.');
  if (!Number.isInteger(handOver) || handOver < 0 || handOver > turns) {
    throw new OperatorError(`The run has ${turns} turns, so the hand-over is from 0 to ${turns}.`);
  }
  if (kind === 'demo' && handOver === turns)
    throw new OperatorError('A demo needs something to show.');
}

export function saveScenario(recording: Recording, request: ScenarioRequest): SavedScenario {
  checkRequest(recording, request);
  let fault: string | undefined;
  for (const fidelity of FROM_PLAINEST) {
    const draft = draftOf(recording, request, fidelity) as WrittenScenario;
    const checks = (draft.checks ?? []).map((check) => check.text);
    if (request.kind === 'lesson' && checks.length === 0) {
      throw new OperatorError(
        'Nothing comes of the run after that point. Hand over earlier, or do the exercise first.',
      );
    }
    const text = scenarioText(draft);
    fault = faultOf(text, recording);
    if (fault) continue;
    const isUnsolved = request.kind === 'lesson' && draft.solution === undefined;
    const warnings = isUnsolved
      ? ['It has no model solution, so nothing shows that it can be passed.']
      : [];
    return { fileName: `${draft.name}.yaml`, text, link: linkTo(text), checks, warnings };
  }
  throw new OperatorError(
    `This run does not come out the same when it is played from a script. ${fault}`,
  );
}
