// Makes the option `memory` a bound. The engine looks at its heap only between steps, and not at Z3's at all, so here
// the memories themselves refuse to grow.

export const PAGE_BYTES = 2 ** 16;
/** For what the allocator cannot use between blocks, so that the engine's own, gentler look at its heap comes first. */
const SLACK_BYTES = 16 * 2 ** 20;

/** Ends a request from inside WebAssembly. Nothing there can go on safely, so the worker is replaced. */
export class MemoryFull extends Error {}

/** How far the memories of one worker may grow, together, beyond the size that they start with. */
export class MemoryBound {
  private readonly firstSizes = new Map<WebAssembly.Memory, number>();
  private allowed = Infinity;

  allow(mebibytes = Infinity): void {
    this.allowed = mebibytes * 2 ** 20 + SLACK_BYTES;
  }

  /** From now on `memory.grow` gives no more than there is room for. */
  watch(memory: WebAssembly.Memory): void {
    this.firstSizes.set(memory, memory.buffer.byteLength);
    const grow = memory.grow.bind(memory);
    memory.grow = (pages) => grow(Math.min(pages, Math.ceil(this.room() / PAGE_BYTES)));
  }

  forget(memory: WebAssembly.Memory): void {
    this.firstSizes.delete(memory);
  }

  /** Throws unless `memory` may grow to so many bytes. */
  require(memory: WebAssembly.Memory, bytes: number): void {
    if (bytes - memory.buffer.byteLength > this.room()) throw new MemoryFull();
  }

  /** A memory never shrinks, so what one check has taken would be missing for the next. */
  get isCrowded(): boolean {
    return this.room() < this.allowed / 2;
  }

  private room(): number {
    let room = this.allowed;
    for (const [memory, firstSize] of this.firstSizes) room -= memory.buffer.byteLength - firstSize;
    return room;
  }
}
