interface Item {
  label: string;
  insertText?: string;
  filterText?: string;
  textEdit?: unknown;
}

/** What Deno offers for a place in the code. */
export type Completions = Item[] | { items: Item[] } | null;

/** The line of the cursor, cut in two there. */
export interface Cursor {
  before: string;
  after: string;
}

/**
 * The completions that continue what is typed, in the form that jupyterlab-lsp 5.3 needs. It lists
 * all that it gets, and replaces the whole token, which for a string includes its quotes.
 */
export function matching(completions: Completions, cursor: Cursor): Item[] {
  const items = Array.isArray(completions) ? completions : completions?.items ?? [];
  const { quote, typed, rest } = tokenAt(cursor);
  return items
    .map((item) => ({ ...item, label: item.label.replace(/\?$/, "") }))
    .filter(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase()))
    .map(({ textEdit: _, ...item }) => {
      const label = `${quote}${item.label}${quote}`;
      // It cuts the token's rest off the end of what it inserts.
      return { ...item, label, filterText: label, insertText: label + rest };
    })
    // From the middle of a token, it garbles a completion that starts with all of that token.
    .filter(({ label }) => !rest || !label.startsWith(quote + typed + rest));
}

/** The name or the string at the cursor: its opening quote, and its text before and after. */
function tokenAt({ before, after }: Cursor): { quote: string; typed: string; rest: string } {
  const withoutStrings = before.replace(/(["'])(?:\\.|(?!\1)[^\\])*\1/g, " ");
  const [, quote, inString] = /(["'])([\w\s@:/.-]*)$/.exec(withoutStrings) ?? [];
  if (quote) return { quote, typed: inString, rest: after.slice(0, after.indexOf(quote) + 1) };
  const [typed] = /[\w$]*$/.exec(before)!;
  return { quote: "", typed, rest: typed && /^[\w$]*/.exec(after)![0] };
}
