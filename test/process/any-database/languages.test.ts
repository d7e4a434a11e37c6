import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { runCli } from '../../support/cli.js';
import { startServer } from '../../support/server.js';
import { temporaryFolder } from '../../support/stores.js';

function saved(content: string | Buffer) {
  const path = join(temporaryFolder(), 'languages.json');
  writeFileSync(path, content);
  return path;
}

async function pageIn(url: string, language: string) {
  const html = await (
    await fetch(`${url}/auth/sign-in`, { headers: { 'accept-language': language } })
  ).text();
  const { lines } = JSON.parse(/id="language">(.*?)<\/script>/.exec(html)![1]);
  return {
    root: /<html (.*?)>/.exec(html)![1],
    signIn: lines['common.signIn'],
    cancel: lines['common.cancel'],
  };
}

test('one file adds a language and rewords a line, which stays text', async () => {
  const lines = { ar: { 'common.signIn': 'دخول' }, es: { 'common.signIn': '</script><b>Entrar' } };
  const { url } = await startServer({
    languagesFile: saved(`\uFEFF${JSON.stringify(lines, null, '\t')}\r\n`),
  });
  expect([await pageIn(url, 'ar-EG'), await pageIn(url, 'es'), await pageIn(url, 'de')]).toEqual([
    { root: 'lang="ar" dir="rtl"', signIn: 'دخول', cancel: 'Cancel' },
    { root: 'lang="es" dir="ltr"', signIn: '</script><b>Entrar', cancel: 'Cancelar' },
    { root: 'lang="en" dir="ltr"', signIn: 'Sign in', cancel: 'Cancel' },
  ]);
});

test('what `gatehouse lines` prints is such a file', async () => {
  const { stdout } = await runCli(['lines', 'fr'], {});
  const languagesFile = saved(
    stdout.replace('"common.signIn": "Sign in"', '"common.signIn": "Se connecter"'),
  );
  const { url } = await startServer({ languagesFile, defaultLanguage: 'fr' });
  expect(await pageIn(url, 'de')).toMatchObject({ root: 'lang="fr" dir="ltr"', signIn: 'Se connecter' });
});

test.each([
  ['{ "fr": { "common.signin": "x" } }', /common\.signin is not a key\. Did you mean common\.signIn/],
  ['{ "fr": { "common": { "signIn": "x" } } }', /Write each key in full/],
  ['{ "fr": { "teams.left": "{équipe} {name}" } }', /has the placeholder \{name\}.*\{team\}/],
  ['{ "fr": { "recovery.left": { "one": "x" } } }', /needs the form "other"/],
  ['{ "French": {} }', /"French" is not a language tag/],
  ['{ "fr": {\n"common.save": "a",\n"common.save": "b" } }', /line 3: this key is given twice/],
  ['{ "fr": {\n"common.save": "a"\n"common.copy": "b" } }', /line \d: this is not JSON/],
  ['', /must hold lines by language/],
])('%s stops the start', async (content, message) => {
  await expect(startServer({ languagesFile: saved(content) })).rejects.toThrow(message);
});

test('a default that is not offered stops the start', async () => {
  await expect(startServer({ defaultLanguage: 'fr' })).rejects.toThrow(/must be one of en, zh-Hans, es/);
});
