import { UnusableHash } from '../../passwords/parse-hash.js';
import { quote } from '../wording.js';
import { Fields } from './fields.js';
import { hashOrProblem, providerIdentities, type SourceUser } from './source-user.js';

const PBKDF2_DIGESTS = new Map([
  ['pbkdf2', 'sha1'],
  ['pbkdf2-sha256', 'sha256'],
  ['pbkdf2-sha512', 'sha512'],
]);

/** The users of a realm export. */
export function readKeycloak(fields: Fields): SourceUser {
  if (fields.text('serviceaccountclientid')) return { leftOut: 'a service account' };
  const credentials = fields.list('credentials');
  const password = credentials.find((credential) => credential.text('type') === 'password');
  const linked = fields.list('federatedidentities');
  return {
    identities: providerIdentities(
      linked.map((item) => [item.text('identityprovider'), item.text('userid')]),
    ),
    twoFactorEnabled: credentials.some((item) => /^([th]?otp|webauthn)$/.test(item.text('type') ?? '')),
    ...(password && hashOrProblem(() => storableHash(password))),
  };
}

/** In the PHC string format, where the length of the key is that of the hash. */
function storableHash(credential: Fields): string {
  const secret = Fields.of(credential.json('secretdata'));
  const method = Fields.of(credential.json('credentialdata'));
  const [key, salt, algorithm] = [secret.text('value'), secret.text('salt'), method.text('algorithm')];
  if (!key || !algorithm) {
    throw new UnusableHash('the Keycloak password has no secretData or credentialData: use kc.sh export');
  }
  const [iterations, ending] = [method.text('hashiterations') ?? '', `$${salt ?? ''}$${key}`];
  const digest = PBKDF2_DIGESTS.get(algorithm);
  if (digest) return `$pbkdf2-${digest}$i=${iterations}${ending}`;
  if (algorithm !== 'argon2')
    throw new UnusableHash(`the password hash is of an unknown kind, ${quote(algorithm)}`);

  const parameters = Fields.of(method.value('additionalparameters'));
  // Each is a list of one string.
  const parameter = (name: string): string => [parameters.value(name)].flat().join();
  const version = { '1.3': 19, '1.0': 16 }[parameter('version')] ?? 0;
  const costs = `m=${parameter('memory')},t=${iterations},p=${parameter('parallelism')}`;
  return `$argon2${parameter('type')}$v=${version}$${costs}${ending}`;
}
