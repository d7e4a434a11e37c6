import { createPrivateKey, type KeyObject } from 'node:crypto';
import { SignJWT } from 'jose';
import { readTextFile } from '../../config/read-text-file.js';
import { withParameters } from '../../config/public-address.js';
import { SetupError } from '../../errors.js';
import { OpenId } from './open-id.js';
import type { ProviderProfile, RoutedProvider } from './provider.js';

interface AppleClient {
  /** The Services ID. */
  clientId: string;
  teamId: string;
  keyId: string;
  /** The .p8 file's path, or its text. */
  privateKey: string;
  issuer: string;
}

/** OpenID Connect, but that the answer comes by POST, the name comes beside it, and the secret is a JWT. */
export function apple({
  clientId,
  teamId,
  keyId,
  privateKey,
  issuer,
}: AppleClient): Omit<RoutedProvider, 'path'> {
  const key = readKey(privateKey);
  const client = {
    id: 'apple',
    issuer,
    clientId,
    clientSecret: 'unsigned',
    clientAuth: 'post' as const,
    scope: 'openid name email',
  };
  const openId = new OpenId(client);
  return {
    id: client.id,

    async authorizationUrl(attempt): Promise<string> {
      const url = withParameters(await openId.authorizationUrl(attempt), { response_mode: 'form_post' });
      // The sheet that Safari shows in place of Apple's page takes no + for a space, and then asks for no address.
      return url.replaceAll('+', '%20');
    },

    receive(form): Promise<Record<string, string>> {
      const kept = [...form].filter(([name]) => ['code', 'state', 'iss', 'error', 'user'].includes(name));
      const cancelled = form.get('error') === 'user_cancelled_authorize' && { error: 'access_denied' };
      return Promise.resolve({ ...Object.fromEntries(kept), ...cancelled });
    },

    async identify(parameters, attempt): Promise<ProviderProfile> {
      client.clientSecret = await new SignJWT()
        .setProtectedHeader({ alg: 'ES256', kid: keyId })
        .setIssuer(teamId)
        .setSubject(clientId)
        .setAudience(issuer)
        .setIssuedAt()
        .setExpirationTime('1h')
        .sign(key);
      const profile = await openId.identify(parameters, attempt);
      return { ...profile, name: nameIn(parameters.get('user')) };
    },
  };
}

/** Apple sends it at the first sign-in only, and unsigned. So the address beside it is not read. */
function nameIn(user: string | null): string | undefined {
  try {
    const { name } = JSON.parse(user ?? '') as { name: Record<string, unknown> };
    return [name.firstName, name.lastName].filter((part) => typeof part === 'string').join(' ');
  } catch {
    return undefined;
  }
}

function readKey(given: string): KeyObject {
  const pem = given.includes('PRIVATE KEY') ? given.replaceAll('\\n', '\n') : null;
  try {
    const key = createPrivateKey(pem ?? readTextFile(given));
    if (key.asymmetricKeyDetails?.namedCurve === 'prime256v1') return key;
  } catch {
    // Its message could quote the key.
  }
  throw new SetupError(
    'APPLE_PRIVATE_KEY must be the path of the .p8 file that Apple gave you, or its text.',
  );
}
