import { build } from 'esbuild';

await build({
  entryPoints: [
    { in: 'web/pages/main.ts', out: 'main' },
    { in: 'web/pages/pages.css', out: 'main' },
  ],
  outdir: 'dist/web/pages',
  entryNames: '[name]-[hash]',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'error',
});
