declare module '*.css';

/** The hashed file names of the editor's workers, set by build.js. */
declare const WORKER_FILES: Record<'editor' | 'json' | 'graphql', string>;
