import { onOff, parseUrl, setting, text } from './setting-types.js';

/** As #rrggbb. The # is optional, since it begins a comment in a .env file. */
const colour = setting('a hex colour, such as "#3651d4"', (input: string) => {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(input)?.[1]?.toLowerCase();
  return digits && `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
});

const imageFile = setting(
  'the path of a .svg, .png, .jpg or .webp file, and not a URL: the pages make no outside requests',
  (input: string) => (/\.(svg|png|jpe?g|webp)$/i.test(input) && !input.includes('://') ? input : undefined),
);

const pageUrl = setting(
  'an http or https URL with no password, such as https://app.example.com',
  (input: string) => {
    const url = parseUrl(input, 'http', 'https');
    return url && !url.username && !url.password ? url.href : undefined;
  },
);

export const pageSettings = {
  hostedPages: onOff.prefault(true),
  appLogo: imageFile.optional(),
  appColor: colour.prefault('#3651d4'),
  appUrl: pageUrl.optional(),
  termsUrl: pageUrl.optional(),
  privacyUrl: pageUrl.optional(),
  languagesFile: text.optional(),
  defaultLanguage: text.prefault('en'),
};
