/** The two architectures that a machine can have. See docs/processor.md for what differs. */
export const MODELS = ['System/360', 'System/370'] as const;

export type Model = (typeof MODELS)[number];

export const DEFAULT_MODEL: Model = 'System/370';
