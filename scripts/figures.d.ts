export function median(values: readonly number[]): number;
export function report(
  name: string,
  value: number,
  unit: string,
  goal?: number,
  detail?: string,
): void;
