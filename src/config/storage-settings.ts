import { duration, serverUrl, setting, text } from './setting-types.js';

const secret = setting('32 characters or more; make one with: openssl rand -base64 32', (input: string) =>
  typeof input === 'string' && input.length >= 32 ? input : undefined,
);

export const storageSettings = {
  dataDir: text.prefault('./data'),
  databaseUrl: serverUrl('mysql://user:password@host:3306/gatehouse', 'mysql', 'mariadb')
    .refine((url) => new URL(url).pathname.length > 1, 'must end in the name of a database')
    .optional(),
  databaseTimeout: duration.prefault('5s'),
  redisUrl: serverUrl('redis://host:6379', 'redis', 'rediss').optional(),
  authSecret: secret.optional(),
};
