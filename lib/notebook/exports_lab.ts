// Public names on their way into lib/mod.ts.
export {};
