/** Every message of the system, for the help pane and the message reference. */
import type { Message } from './message';

export interface MessageFamily {
  readonly title: string;
  readonly messages: readonly Message[];
}

/** In the order of their numbers. */
export const MESSAGE_FAMILIES: readonly MessageFamily[] = [];

/** The entry for a number as it was printed: `1S03D` finds `1S0nD`. */
export function findMessage(printedNumber: string): Message | undefined {
  const messages = MESSAGE_FAMILIES.flatMap((family) => family.messages);
  const anyField = `${printedNumber.slice(0, 3)}n${printedNumber.slice(4)}`;
  return (
    messages.find((message) => message.number === printedNumber) ??
    messages.find((message) => message.number === anyField)
  );
}
