/** The part of WebAssembly that the engine uses. TypeScript keeps these in its DOM library, which the engine lacks. */
declare namespace WebAssembly {
  class Memory {
    constructor(descriptor: { initial: number; maximum: number });
    readonly buffer: ArrayBuffer;
  }
}
