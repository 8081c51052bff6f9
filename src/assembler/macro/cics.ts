import type { SourceLine } from '../../source/line';
import type { Loader } from './loader';
import type { Model } from './model';

/** The source with CICS's prolog: DFHEIGBL first, DFHEISTG for its DSECT, and DFHEIENT for the first CSECT. */
export function cicsSource(models: readonly Model[], loader: Loader): Model[] {
  const written = models.filter(({ origin }) => origin === 'input');
  const isStorage = ({ source, operation }: Model): boolean =>
    operation === 'DSECT' && source.name.toUpperCase() === 'DFHEISTG';
  const hasEntry = models.some(({ operation }) => operation === 'DFHEIENT');
  const section = hasEntry ? undefined : written.find(({ operation }) => operation === 'CSECT');
  const hasStorage = written.some((model) => isStorage(model) || model.operation === 'DFHEISTG');
  const lines = written.flatMap((model, index) => {
    const { source } = model;
    const card = (text: string): SourceLine => ({ ...source.card(0), text });
    const before = index === 0 ? [card('         DFHEIGBL')] : [];
    if (isStorage(model)) return [...before, card('         DFHEISTG')];
    if (model !== section) return [...before, ...source.cards];
    return [...before, ...(hasStorage ? [] : [card('         DFHEISTG')]), card(`${source.name.padEnd(8)} DFHEIENT`)];
  });
  return loader.load(lines, 'input');
}
