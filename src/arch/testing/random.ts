/** A small seeded generator (xorshift), so that cases are the same on every machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
    for (let round = 0; round < 4; round++) this.word();
  }

  word() {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) >>> 0;
  }

  below(count: number) {
    return Math.floor((this.word() / 2 ** 32) * count);
  }

  between(low: number, high: number) {
    return low + this.below(high - low + 1);
  }

  oneIn(count: number) {
    return this.below(count) === 0;
  }

  pick<T>(choices: readonly T[]) {
    return choices[this.below(choices.length)];
  }

  bits(count: number) {
    let value = 0n;
    for (let made = 0; made < count; made += 32) value = (value << 32n) | BigInt(this.word());
    return BigInt.asUintN(count, value);
  }
}
