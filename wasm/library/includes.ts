const COMMENT_OR_INCLUDE = /--.*|\/\*[^]*?(?:\*\/|$)|\(\*[^]*?(?:\*\)|$)|(?<![\w#])include\s*"([^"\n]+)"/g;

/** The paths that a text names with Lustre's `include`, as written. */
export function includedPaths(text: string): string[] {
  if (!text.includes("include")) return [];
  return [...text.matchAll(COMMENT_OR_INCLUDE)].flatMap(([, path]) => path ?? []);
}
