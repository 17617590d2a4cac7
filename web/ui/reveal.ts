const TABLE_HEAD_PIXELS = 40;

/** Scrolls `box` alone, so that `item` is in view. `scrollIntoView` would move the page, or an embed's host. */
export function reveal(box: HTMLElement | null, item: Element | null | undefined, covered = TABLE_HEAD_PIXELS): void {
  if (!box || !item) return;
  const [outer, inner] = [box.getBoundingClientRect(), item.getBoundingClientRect()];
  const isRow = inner.height < outer.height / 2;
  if (isRow && (inner.top < outer.top + covered || inner.bottom > outer.bottom))
    box.scrollTop += inner.top - outer.top - outer.height / 2;
  if (inner.width < 0.9 * outer.width && (inner.left < outer.left + outer.width / 3 || inner.right > outer.right)) {
    box.scrollLeft += inner.left - outer.left - Math.min(outer.width / 2, outer.width - inner.width);
  }
}
