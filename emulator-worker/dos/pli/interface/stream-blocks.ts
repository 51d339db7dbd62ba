/** The blocks of a GET or PUT statement. They are a stored format. */
import {
  type Block,
  byte,
  defineBlock,
  flag,
  halfword,
  text,
  word,
} from '../../control-blocks/block';

export const SiocbOffset = { Format: 0, Abandoned: 4 } as const;

/** The stream I/O control block: one statement in progress, in its block's DSA. */
export const Siocb = defineBlock(40, {
  /** The FED for the next data item, which compiled code sets. */
  format: word(SiocbOffset.Format),
  /** Not zero once a condition has ended the statement early. */
  abandoned: word(SiocbOffset.Abandoned),
  /** The FCB. Zero with the STRING option. */
  file: word(8),
  string: word(12),
  stringLength: word(16),
  position: word(20),
  isVarying: flag(24, 0x80),
  isOutput: flag(24, 0x40),
  /** GET DATA: some variable has taken the assignment in hand. */
  isMatched: flag(24, 0x20),
  /** List-directed input: the last item ended at a blank, so a comma after it is no null field. */
  commaMayFollow: flag(24, 0x08),
  /** The items transmitted. */
  count: halfword(26),
  /** GET DATA: the assignment in hand, on the stack. */
  field: word(28),
  fieldLength: word(32),
  /** The FCB that COPY writes on. */
  copy: word(36),
});
export type Siocb = Block<typeof Siocb>;

export const FED_OPERANDS_OFFSET = 4;

/**
 * The format element descriptor of a data format item. After one for P comes the picture, whose
 * length is its width; after one for C come those of the two parts.
 */
export const Fed = defineBlock(16, {
  letter: text(0, 1),
  /** How many of the three operands were written. */
  count: byte(1),
  /** With all that follows it. */
  size: halfword(2),
  width: word(FED_OPERANDS_OFFSET),
  places: word(8),
  /** The scale factor of F, or the significant digits of E. */
  third: word(12),
});
export type Fed = Block<typeof Fed>;
