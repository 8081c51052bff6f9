import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineWriter } from './lineWriter';

const field = fc.record({
  text: fc.oneof(fc.string({ maxLength: 900, size: 'max' }), fc.string({ unit: 'grapheme' })),
  number: fc.nat(),
  word: fc.integer(),
  width: fc.integer({ min: 1, max: 8 }),
});

test('fields come out as their padded strings would, in UTF-8', () => {
  fc.assert(
    fc.property(fc.array(field, { maxLength: 120, size: 'max' }), (fields) => {
      const writer = new LineWriter();
      let expected = '';
      for (const { text, number, word, width } of fields) {
        writer.text(text, width).number(number, width).blanks(width).hex(word, width).endLine();
        const digits = (word >>> 0).toString(16).toUpperCase().padStart(8, '0').slice(-width);
        expected += `${text.padEnd(width)}${String(number).padStart(width)}${' '.repeat(width)}${digits}\n`;
      }
      expect(Buffer.from(writer.bytes).toString()).toBe(expected);
    }),
    { seed: 390, numRuns: 40 },
  );
});
