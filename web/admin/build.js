import { build } from 'esbuild';

await build({
  entryPoints: [
    { in: 'web/admin/main.ts', out: 'main' },
    { in: 'web/admin/admin.css', out: 'main' },
  ],
  outdir: 'dist/web/admin',
  entryNames: '[name]-[hash]',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'error',
});
