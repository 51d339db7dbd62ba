/** The noises of the room, each a burst of filtered noise. There are no recordings. */
import type { DeviceState } from '../../shared/protocol/devices';
import type { EventBatch } from '../../shared/protocol/events';

interface Voice {
  /** The middle of the band, in hertz, and its sharpness. */
  readonly pitch: number;
  readonly resonance: number;
  readonly loudness: number;
  readonly seconds: number;
}

const VOICES = {
  typeBall: { pitch: 2300, resonance: 1.6, loudness: 0.55, seconds: 0.04 },
  carrierReturn: { pitch: 420, resonance: 1.2, loudness: 0.7, seconds: 0.2 },
  printChain: { pitch: 1350, resonance: 7, loudness: 0.7, seconds: 0.08 },
  cardFeed: { pitch: 750, resonance: 1, loudness: 0.35, seconds: 0.06 },
  capstan: { pitch: 190, resonance: 4, loudness: 0.9, seconds: 0.14 },
  seek: { pitch: 110, resonance: 3, loudness: 0.8, seconds: 0.07 },
  bell: { pitch: 1760, resonance: 300, loudness: 14, seconds: 1.1 },
} as const satisfies Record<string, Voice>;

type VoiceName = keyof typeof VOICES;

/** After so long a silence the audio hardware is let go, so that an idle room costs nothing. */
const MILLISECONDS_TO_REST = 2500;

function voiceOfChange(before: DeviceState, after: DeviceState): VoiceName | undefined {
  if (after.awaited && !before.awaited) return 'bell';
  if (before.kind === 'tape' && after.kind === 'tape') {
    return after.position === before.position ? undefined : 'capstan';
  }
  if (before.kind === 'reader' && after.kind === 'reader') {
    return after.hopper < before.hopper ? 'cardFeed' : undefined;
  }
  if (before.kind === 'disk' && after.kind === 'disk') {
    return after.cylinder === before.cylinder ? undefined : 'seek';
  }
  return undefined;
}

export class Synthesiser {
  private readonly audio = new AudioContext();
  private readonly noise = this.whiteNoise(2);
  private readonly freeAt = new Map<VoiceName, number>();
  private devices: readonly DeviceState[] = [];
  private restTimer?: ReturnType<typeof setTimeout>;

  follow({ typing, printing, devices }: EventBatch): void {
    typing?.forEach(({ text }) => this.play(text.includes('\n') ? 'carrierReturn' : 'typeBall'));
    if (printing?.length) this.play('printChain');
    if (!devices) return;
    for (const after of devices) {
      const before = this.devices.find((device) => device.deviceAddress === after.deviceAddress);
      const voice = before && voiceOfChange(before, after);
      if (voice) this.play(voice);
    }
    this.devices = devices;
  }

  play(name: VoiceName): void {
    this.stayAwake();
    const { pitch, resonance, loudness, seconds } = VOICES[name];
    const now = this.audio.currentTime;
    if (now < (this.freeAt.get(name) ?? 0)) return;
    this.freeAt.set(name, now + seconds * 0.7);

    const source = new AudioBufferSourceNode(this.audio, { buffer: this.noise });
    const band = { type: 'bandpass', frequency: pitch, Q: resonance } as const;
    const envelope = new GainNode(this.audio);
    envelope.gain.setValueAtTime(loudness, now).exponentialRampToValueAtTime(0.01, now + seconds);
    source.connect(new BiquadFilterNode(this.audio, band)).connect(envelope);
    envelope.connect(this.audio.destination);
    source.start(now, Math.random() / 2, seconds);
  }

  private stayAwake(): void {
    if (this.audio.state === 'suspended') void this.audio.resume();
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => void this.audio.suspend(), MILLISECONDS_TO_REST);
  }

  private whiteNoise(seconds: number): AudioBuffer {
    const { sampleRate } = this.audio;
    const buffer = new AudioBuffer({ length: seconds * sampleRate, sampleRate });
    const samples = buffer.getChannelData(0);
    for (let i = 0; i < samples.length; i++) samples[i] = Math.random() * 2 - 1;
    return buffer;
  }
}
