import type { Step } from './model';
import type { Slots } from './scope';

/**
 * Macros repeat one another's statements, and all of a COPY member's. Those with the same text and the same slots for
 * their variables run one compiled step, which saves parsing and keeps a large library within the processor's cache.
 */
export class SharedSteps {
  private readonly byText = new Map<string, { step: Step; uses: [string, number][] }>();

  get(text: string, slots: Slots, compile: () => Step): Step {
    const known = this.byText.get(text);
    if (known?.uses.every(([name, slot]) => slots.of(name) === slot)) return known.step;
    const uses = (slots.asked = []);
    try {
      const step = compile();
      this.byText.set(text, { step, uses });
      return step;
    } finally {
      slots.asked = undefined;
    }
  }
}
