import { registerSW } from 'virtual:pwa-register';
import { mayLeave } from '../projects/opening';
import { notify } from '../state/notices';

const UPDATE_CHECK_MS = 60 * 60_000;

/** Caches the whole app. A new version waits until the user asks for it, in each tab by itself. */
export function workOffline(): void {
  let asked = false;
  const update = registerSW({
    onRegisteredSW: (_url, registration) => setInterval(() => registration?.update().catch(() => {}), UPDATE_CHECK_MS),
    onNeedRefresh: () => offer(() => update()),
    onNeedReload: () => (asked ? location.reload() : offer(() => location.reload())),
  });
  function offer(install: () => unknown): void {
    const run = async (): Promise<void> => {
      asked = await mayLeave();
      if (asked) install();
    };
    notify('A new version of Greenbar is ready.', 'lasting', { label: 'Update', run });
  }
}
