const PATIENCE_SECONDS = 20;

/**
 * Fetches a file and hands the response to `use`. A download that gets nothing for a while fails, so that it can be
 * tried again; left alone, a browser may wait for ever.
 */
export async function fetchSteadily<Value>(
  url: URL,
  use: (response: Response) => Promise<Value>,
  onBytes?: (received: number) => void,
): Promise<Value> {
  const control = new AbortController();
  const wait = (): ReturnType<typeof setTimeout> => setTimeout(() => control.abort(), PATIENCE_SECONDS * 1000);
  let timer = wait();
  const follow = async (reader: ReadableStreamDefaultReader<Uint8Array>): Promise<void> => {
    let received = 0;
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(timer);
      timer = wait();
      received += chunk.value.length;
      onBytes?.(received);
    }
    clearTimeout(timer);
  };
  try {
    const response = await fetch(url, { signal: control.signal });
    const copy = response.clone().body;
    if (!response.ok || !copy) throw new Error(`the server answered ${response.status}`);
    const [value] = await Promise.all([use(response), follow(copy.getReader())]);
    return value;
  } catch (error) {
    throw control.signal.aborted ? new Error(`the download stalled for ${PATIENCE_SECONDS} seconds`) : error;
  } finally {
    clearTimeout(timer);
  }
}
