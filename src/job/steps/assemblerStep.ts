import { assemble } from '../../assembler/assemble';
import { joinPath } from '../../base/paths';
import type { ObjectDeck } from '../../objects/deck';
import { writeObjectFile } from '../../objects/objectFile';
import { FAILURE, toAssemblyOptions } from '../build/build';
import { usesXInstructions } from '../decks/inspect';
import { acceptAssembly, listingDocument } from '../execute/runSource';
import type { Definition } from '../jcl/definitions';
import { isTemporary } from './catalog';
import type { JobStep, StepOutcome } from './jobStep';

function saveDeck({ catalog, products }: JobStep, definition: Definition | undefined, deck: ObjectDeck): void {
  if (definition?.kind !== 'data-set') return;
  const found = catalog.place(definition, false);
  const place =
    found.files.find(found.path) || isTemporary(definition) ? found : { ...found, path: `${found.path}.OBJ` };
  const extending = definition.status === 'MOD' && !definition.member;
  const earlier = (extending && place.files.read(place.path)) || new Uint8Array(0);
  const added = writeObjectFile(deck);
  const bytes = new Uint8Array(earlier.length + added.length);
  bytes.set(earlier);
  bytes.set(added, earlier.length);
  const known = earlier.length === 0 ? [] : products.decksAt(place);
  if (known) products.saveDecks(place, bytes, [...known, deck]);
  else place.files.write(place.path, bytes);
}

/** ASMA90. As with its BATCH option, each program that follows an END is assembled in turn. */
export function runAssembler(running: JobStep): StepOutcome {
  const { context, step, options, products, parm, catalog } = running;
  if (!running.needs('SYSIN', 'the source')) return { rc: FAILURE };
  const libraries = (step.dds.get('SYSLIB') ?? []).flatMap((one) =>
    one.kind === 'data-set' ? catalog.library(one).path : [],
  );
  const members = libraries.flatMap((folder) => [
    folder,
    ...['', '.CPY', '.MAC', '.ASM', '.TXT'].map((suffix) => joinPath(folder, `*${suffix}`)),
  ]);
  const sysparm = /SYSPARM\('?(.*?)'?\)(,|$)/.exec(parm)?.[1] ?? options.sysparm;
  let rc = 0;
  let lines = running.lines('SYSIN');
  do {
    products.usesAssist ||= usesXInstructions(lines);
    const own = {
      ...options,
      sysparm,
      assist: options.assist || products.usesAssist,
      sysmac: [...members, ...options.sysmac],
      syscpy: [...members, ...options.syscpy],
    };
    const assembly = assemble(lines, toAssemblyOptions(own, { skipsBlankCards: true }), context.host);
    context.report(assembly.diagnostics);
    running.listings.push(listingDocument(`${step.name}.SYSPRINT`, assembly, options));
    if (!acceptAssembly(context, assembly)) return { rc: Math.max(assembly.severity, FAILURE) };
    rc = Math.max(rc, assembly.severity);
    saveDeck(
      running,
      (step.dds.get('SYSLIN') ?? step.dds.get('SYSGO') ?? step.dds.get('SYSPUNCH'))?.[0],
      assembly.deck,
    );
    lines = lines.slice(Math.max(assembly.linesRead, 1));
  } while (lines.some(({ text }) => /^([^\s*]\S*)?\s+END\b/i.test(text)));
  return { rc };
}
