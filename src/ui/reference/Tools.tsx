import { useState } from 'react';
import type { ReactNode } from 'react';
import type { CodePageName } from '../../arch/codePage';
import { hex } from '../../base/format';
import { fromHex, fromNumber, fromText, glyphOf } from './conversions';

const SOURCES = {
  'A decimal number': {
    convert: fromNumber,
    sample: '-125',
    result: 'Bytes',
    help: 'Type a number, such as 125, -1.5 or 6E23.',
  },
  'Bytes in hex': {
    convert: fromHex,
    sample: '0000125D',
    result: 'Value',
    help: 'Type up to 64 of the digits 0 to 9 and A to F.',
  },
  Text: { convert: fromText, sample: 'Hello', result: 'Bytes', help: 'Type characters that EBCDIC has.' },
};
const DIGITS = Array.from({ length: 16 }, (_, digit) => digit);

export function Converter(): ReactNode {
  const [from, setFrom] = useState<keyof typeof SOURCES>('A decimal number');
  const [typed, setTyped] = useState<Record<string, string | undefined>>({});
  const { convert, sample, result, help } = SOURCES[from];
  const text = typed[from] ?? sample;
  const rows = convert(text);
  return (
    <>
      <div className="form converter">
        <label>
          From
          <select value={from} onChange={({ target }) => setFrom(target.value as typeof from)}>
            {Object.keys(SOURCES).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <label>
          Value
          <input
            spellCheck={false}
            maxLength={80}
            value={text}
            onChange={({ target }) => setTyped({ ...typed, [from]: target.value })}
          />
        </label>
      </div>
      {rows.length === 0 ? (
        <p role="status" className="muted">
          {help}
        </p>
      ) : (
        <table className="facts">
          <thead>
            <tr>
              <th>As</th>
              <th>Type</th>
              <th>{result}</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(([form, type, value]) => (
              <tr key={form}>
                <td>{form}</td>
                <td>
                  <code>{type}</code>
                </td>
                <td>
                  <code>{value}</code>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}

export function EbcdicTable(): ReactNode {
  const [page, setPage] = useState<CodePageName>('037');
  return (
    <>
      <div className="form converter">
        <label>
          Code page
          <select value={page} onChange={({ target }) => setPage(target.value as CodePageName)}>
            <option value="037">037, as in ASSIST</option>
            <option value="1047">1047, as in HLASM</option>
          </select>
        </label>
      </div>
      <table className="ebcdic">
        <thead>
          <tr>
            <td />
            {DIGITS.map((digit) => (
              <th key={digit} scope="col">
                {hex(digit, 1)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {DIGITS.slice(4).map((row) => (
            <tr key={row}>
              <th scope="row">{hex(16 * row, 2)}</th>
              {DIGITS.map((digit) => {
                const byte = 16 * row + digit;
                const glyph = glyphOf(byte, page) ?? '';
                return (
                  <td
                    key={digit}
                    title={`X'${hex(byte, 2)}' is ${byte}`}
                    className={/[ -~]/.test(glyph) ? 'plain' : undefined}
                  >
                    {glyph === ' ' ? 'sp' : glyph}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="muted">
        Add the row and the column: A is X'C1'. A blank (sp) is X'40', and the bytes below it are control codes.
      </p>
    </>
  );
}
