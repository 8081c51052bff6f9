import { pathKey } from '../../base/paths';
import type { ObjectDeck } from '../../objects/deck';
import type { LoadModule } from '../../objects/loadModule';
import type { Location } from './catalog';

/** What a job's assemblies and links have made. Their files lack the source lines, which later steps need for messages. */
export class Products {
  private readonly decks = new Map<string, { bytes: Uint8Array; decks: ObjectDeck[] }>();
  private readonly modules = new Map<string, { bytes: Uint8Array; module: LoadModule }>();
  /** An assembly used an X instruction, so the job's programs may too. */
  usesAssist = false;

  saveDecks(place: Location, bytes: Uint8Array, decks: ObjectDeck[]): void {
    place.files.write(place.path, bytes);
    this.decks.set(pathKey(place.path), { bytes, decks });
  }

  saveModule(place: Location, bytes: Uint8Array, module: LoadModule): void {
    place.files.write(place.path, bytes);
    this.modules.set(pathKey(place.path), { bytes, module });
  }

  decksAt(place: Location): ObjectDeck[] | undefined {
    return unchanged(this.decks, place)?.decks;
  }

  moduleAt(place: Location): LoadModule | undefined {
    return unchanged(this.modules, place)?.module;
  }
}

function unchanged<Product extends { bytes: Uint8Array }>(
  products: Map<string, Product>,
  { files, path }: Location,
): Product | undefined {
  const product = products.get(pathKey(path));
  const now = product && files.read(path);
  return now?.length === product?.bytes.length && now?.every((byte, at) => byte === product?.bytes[at])
    ? product
    : undefined;
}
