export interface LockEvents {
  /** Called when this tab becomes the writer after having waited. */
  gained(): void;
  /** Called when another tab takes over. */
  lost(): void;
}

/**
 * The right to write one project, which one tab holds at a time. A page served without HTTPS has no Web Locks; there
 * every tab writes, and the store keeps both sides of a conflict.
 */
export class WriterLock {
  private readonly name: string;
  private waiting: AbortController | undefined;
  private letGo: (() => void) | undefined;
  private closed = false;

  constructor(
    id: string,
    private readonly events: LockEvents,
  ) {
    this.name = `greenbar.project.${id}`;
  }

  /** Resolves to whether this tab is the writer. If it is not, it waits its turn. */
  async acquire(): Promise<boolean> {
    if (await this.request({ ifAvailable: true })) return true;
    this.wait();
    return false;
  }

  async takeOver(): Promise<void> {
    this.waiting?.abort();
    if (await this.request({ steal: true })) this.events.gained();
  }

  release(): void {
    this.closed = true;
    this.waiting?.abort();
    this.letGo?.();
  }

  private wait(): void {
    if (this.closed) return;
    this.waiting = new AbortController();
    void this.request({ signal: this.waiting.signal }).then((held) => held && this.events.gained());
  }

  private request(options: LockOptions): Promise<boolean> {
    if (!('locks' in navigator)) return Promise.resolve(true);
    return new Promise((resolve) => {
      let held = false;
      const hold = (lock: Lock | null): Promise<void> | undefined => {
        held = lock !== null && !this.closed;
        resolve(held);
        return held ? new Promise((letGo) => (this.letGo = letGo)) : undefined;
      };
      navigator.locks.request(this.name, options, hold).catch((error: Error) => {
        // A browser that blocks storage refuses locks too, and then there is nothing to guard.
        resolve(error.name === 'SecurityError');
        if (!held || this.closed) return;
        this.events.lost();
        this.wait();
      });
    });
  }
}
