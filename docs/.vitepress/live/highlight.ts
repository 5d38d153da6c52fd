/** A piece of source. It is drawn as text, never as HTML. */
export interface Token {
  text: string;
  kind?: "keyword" | "string" | "number";
}

const TOKEN = /("(?:[^"\\]|\\.)*")|\b(import|from|const|await|true|false)\b|\b(0x[0-9A-F]+|\d+)\b|\w+|[^\w"]+|"/g;

/** Colours the few kinds of token that the live pages print, which spares them a highlighter of a megabyte. */
export function tokensOf(source: string): Token[] {
  return Array.from(source.trimEnd().matchAll(TOKEN), ([text, string, keyword, number]) => ({
    text,
    kind: string ? "string" : keyword ? "keyword" : number ? "number" : undefined,
  }));
}
