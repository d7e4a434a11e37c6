import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import express from 'express';
import { packageFile } from '../../src/config/package-file.js';
import { serveOnLoopback } from './loopback.js';
import { temporaryFolder } from './stores.js';

/** A developer's app on an origin of its own, made of the files that the docs show. */
export async function startWebApp() {
  const app = express();
  const url = (await serveOnLoopback(app)).replace('127.0.0.1', 'localhost');
  const folder = temporaryFolder();
  symlinkSync(packageFile('node_modules'), join(folder, 'node_modules'), 'junction');

  async function bundle(contents: string) {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: folder, loader: 'jsx' },
      alias: {
        'graphql-gatehouse-client': packageFile('dist/client/index.js'),
        'graphql-gatehouse-client/react': packageFile('dist/client/react.js'),
      },
      bundle: true,
      format: 'esm',
      jsx: 'automatic',
      minify: true,
      // StrictMode runs effects twice only in development.
      define: { 'process.env.NODE_ENV': '"development"' },
      write: false,
    });
    return outputFiles[0].text;
  }

  return {
    app,
    url,
    /** Writes out each code block that begins with a file name, and returns their texts. */
    copyFromDocs(gatehouseUrl: string) {
      const manual = ['browsers', 'react']
        .map((page) => readFileSync(packageFile(`docs/${page}.md`), 'utf8'))
        .join('');
      const files: Record<string, string> = {};
      for (const [, code, name] of manual.matchAll(/```jsx?\r?\n(\/\/ ([\w-]+\.jsx?)[^]*?)```/g)) {
        files[name] = code.replaceAll('http://localhost:4000', gatehouseUrl);
        writeFileSync(join(folder, name), files[name]);
      }
      return files;
    },
    async addPage(path: string, source: string) {
      const script = await bundle(source);
      const html = `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${path}.js"></script><body>`;
      app.get(`${path}.js`, (_request, response) => void response.type('js').send(script));
      app.get(path, (_request, response) => void response.send(html));
    },
  };
}
