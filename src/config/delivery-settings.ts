import { baseUrl, durationOrOff, parseUrl, serverUrl, setting, text } from './setting-types.js';

const webhookUrl = setting(
  'an http or https URL with no password in it, and any # percent-encoded',
  (input: string) => {
    const url = parseUrl(input, 'http', 'https');
    return url && !url.username && !url.password ? input : undefined;
  },
);

const webhookSecret = setting(
  '"whsec_" and 24 bytes or more in base64; make one with: echo whsec_$(openssl rand -base64 32)',
  (input: string) => {
    const [, encoded = ''] = /^(?:whsec_)?([A-Za-z\d+/]+={0,2})$/.exec(input) ?? [];
    const key = Buffer.from(encoded, 'base64');
    return key.length >= 24 ? key : undefined;
  },
);

export const deliverySettings = {
  smtpUrl: serverUrl('smtps://user:password@host:465', 'smtp', 'smtps').optional(),
  mailFrom: text
    .refine(
      (from) => /^([^<>\p{Cc}]*<[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/u.test(from),
      'must be like hello@example.com or Acme <hello@example.com>',
    )
    .optional(),
  frontendUrl: baseUrl.optional(),
  webhookUrl: webhookUrl.optional(),
  webhookSecret: webhookSecret.optional(),
  auditRetention: durationOrOff.prefault('365d'),
};
