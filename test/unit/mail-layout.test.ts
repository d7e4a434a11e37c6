import { expect, test } from '@jest/globals';
import { escapeHtml } from '../../src/escape-html.js';
import { Languages } from '../../src/languages/languages.js';
import { layOut } from '../../src/mail/layout.js';

test('every part of a letter stays text in its HTML', () => {
  const parts: string[] = [];
  const markup = (name: string) => {
    parts.push(`"><x-${name}>`);
    return `"><x-${name}>`;
  };
  const { html } = layOut(
    new Languages().translator('en'),
    { appName: markup('app'), colour: '#3451d1', logoUrl: markup('logo') },
    {
      subject: markup('subject'),
      paragraphs: [markup('paragraph')],
      details: [[markup('label'), markup('value')]],
      button: { label: markup('button'), url: markup('button-url') },
      footnote: markup('footnote'),
      footLink: { label: markup('link'), url: markup('link-url') },
    },
  );
  expect(html).not.toContain('<x-');
  for (const part of parts) expect(html).toContain(escapeHtml(part));
});
