import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { licenceNotices } from './licence-notices.js';

const outdir = 'dist/web/playground';
const NOTICES = 'third-party-notices.txt';

const common = {
  outdir,
  bundle: true,
  minify: true,
  metafile: true,
  target: 'es2022',
  entryNames: '[name]-[hash]',
  banner: { js: `/*! Holds third-party code. Its licences are in ${NOTICES}, beside this file. */` },
  logLevel: 'error',
};

/** GraphiQL's style sheet embeds half a megabyte of text fonts. The system's own will do. */
const withoutTextFonts = {
  name: 'without-text-fonts',
  setup(bundler) {
    bundler.onLoad({ filter: /graphiql[\\/]dist[\\/]style\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/@font-face\s*\{[^}]*data:font\/woff[^}]*\}/g, ''),
      loader: 'css',
    }));
  },
};

const WORKERS = {
  editor: 'monaco-editor/editor/editor.worker.js',
  json: 'monaco-editor/languages/features/json/json.worker.js',
  graphql: 'monaco-graphql/esm/graphql.worker.js',
};
const workers = await build({ ...common, entryPoints: WORKERS });
const workerFiles = Object.keys(workers.metafile.outputs).map((path) => basename(path));

const page = await build({
  ...common,
  entryPoints: ['web/playground/main.tsx'],
  format: 'esm',
  splitting: true,
  loader: { '.ttf': 'file' },
  plugins: [withoutTextFonts],
  define: {
    WORKER_FILES: JSON.stringify(Object.fromEntries(workerFiles.map((file) => [file.split('-')[0], file]))),
  },
});

// esbuild writes a style sheet for each lazy chunk too, but the page's own already holds them all.
for (const path of Object.keys(page.metafile.outputs)) {
  if (path.endsWith('.css') && !basename(path).startsWith('main-')) rmSync(path);
}
writeFileSync(`${outdir}/${NOTICES}`, licenceNotices([workers.metafile, page.metafile]));
