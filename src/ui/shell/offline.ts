import { registerSW } from 'virtual:pwa-register';
import { mayLeave } from '../projects/opening';
import { notify } from '../state/notices';

const UPDATE_CHECK_MS = 60 * 60_000;

/** Caches the whole app. A new version waits until the user asks for it, in each tab by itself. */
export function workOffline(): void {
  const update = registerSW({
    onRegisteredSW: (_url, registration) => setInterval(() => registration?.update().catch(() => {}), UPDATE_CHECK_MS),
    onNeedRefresh: () =>
      notify('A new version of Greenbar is ready.', 'lasting', { label: 'Update', run: () => void install() }),
    // Another tab's update is no reason to reload this one.
    onNeedReload: () => {},
  });
  async function install(): Promise<void> {
    if (!(await mayLeave())) return;
    const { serviceWorker } = navigator;
    if (!(await serviceWorker.getRegistration())?.waiting) return location.reload();
    serviceWorker.addEventListener('controllerchange', () => location.reload());
    await update();
  }
}
