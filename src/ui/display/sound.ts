import { fileAt } from '../../workspace/project';
import { useRun } from '../run/runner';
import { notify } from '../state/notices';
import { currentProject } from '../state/session';
import { useDisplay } from './displayState';

const ALARM = { hertz: 880, seconds: 0.12, gain: 0.06 };

let context: AudioContext | undefined;
let playing: AudioBufferSourceNode | undefined;
let alarmEnds = 0;

function soundAlarm(): void {
  context ??= new AudioContext();
  if (context.currentTime < alarmEnds) return;
  alarmEnds = context.currentTime + ALARM.seconds;
  const tone = new OscillatorNode(context, { frequency: ALARM.hertz });
  tone.connect(new GainNode(context, { gain: ALARM.gain })).connect(context.destination);
  tone.start();
  tone.stop(alarmEnds);
}

function silence(): void {
  playing?.stop();
  playing = undefined;
}

async function play(path: string, serial: number): Promise<void> {
  context ??= new AudioContext();
  const buffer = await context.decodeAudioData(new Uint8Array(fileAt(currentProject(), path)?.bytes ?? []).buffer);
  if (useDisplay.getState().window?.sound?.serial !== serial) return;
  playing = new AudioBufferSourceNode(context, { buffer });
  playing.connect(context.destination);
  playing.start();
}

/** Sounds the alarm and plays a program's files, whichever tab is in sight. A sound outlasts its run, unless that is stopped. */
export function listenForSounds(): void {
  useDisplay.subscribe(({ screen, window }, before) => {
    if ((screen?.alarms ?? 0) > (before.screen?.alarms ?? 0)) soundAlarm();
    const { serial = 0, file } = window?.sound ?? {};
    if (serial === (before.window?.sound?.serial ?? 0)) return;
    silence();
    if (file !== undefined)
      play(file, serial).catch(() => notify(`${file} is not a sound that this browser can play.`, 'problem'));
  });
  useRun.subscribe(({ phase }) => phase === 'stopping' && silence());
}
