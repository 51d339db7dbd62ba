import { counted } from '../../shared/plural';

const K = 1024;

export function byteSize(bytes: number): string {
  if (bytes < 10 * K) return counted(bytes, 'byte');
  return bytes < K * K ? `${Math.round(bytes / K)} KB` : `${(bytes / K / K).toFixed(1)} MB`;
}
