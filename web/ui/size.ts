/** The styles measure in rem, of which there are 10 pixels unless the reader or a full screen has more. */
export function typeScale(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize) / 10;
}
