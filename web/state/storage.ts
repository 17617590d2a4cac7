// Local storage throws in sandboxed frames, in some private modes, and when it is full.

export function readStored(key: string): string | undefined {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Without a value it removes the key. False if the browser refuses. */
export function store(key: string, value?: string): boolean {
  try {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

export function storedKeys(prefix: string): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

let persistence: Promise<boolean> | undefined;

/** Asks, once, that the browser not delete what is stored. Whether it has agreed. */
export function askToPersist(): Promise<boolean> {
  const ask = async (): Promise<boolean> => navigator.storage.persist();
  return (persistence ??= ask().catch(() => false));
}
