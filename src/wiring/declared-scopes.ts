import { z } from 'zod';
import type { Ladder } from '../access/ladder.js';
import type { ScopeGrants } from '../access/scopes.js';
import type { Settings } from '../config/settings.js';
import { SetupError } from '../errors.js';
import type { Extensions } from './extensions.js';
import { policyOf } from './foundation.js';

/** The option `scopes`, together with those of the gateway's file: they hold alike for services and for resolvers. */
export async function declaredScopes(
  settings: Settings,
  { scopes: option = {}, gatewayVariables }: Extensions,
): Promise<ScopeGrants> {
  const ladders = policyOf(settings);
  const { data: scopes, error } = z
    .strictObject({ roles: grantsOn(ladders.roles), teamRoles: grantsOn(ladders.teamRoles) })
    .safeParse(option);
  if (!scopes) {
    throw SetupError.listing(
      'The option scopes is wrong:',
      error.issues.map(({ path, message }) => `${['scopes', ...path].join('.')}: ${message}`),
    );
  }
  if (!settings.gatewayConfig) return scopes;
  const { readGatewayConfig } = await import('../gateway/config.js');
  return (
    readGatewayConfig(settings.gatewayConfig, { ...ladders, scopes }, gatewayVariables).policy.scopes ??
    scopes
  );
}

function grantsOn(ladder: Ladder): z.ZodOptional<z.ZodType<Record<string, string[]>>> {
  return z
    .record(z.string(), z.array(z.string()))
    .superRefine((grants, context) => {
      for (const role of Object.keys(grants).filter((name) => !ladder.has(name)))
        context.addIssue({ code: 'custom', path: [role], message: `not one of ${ladder.roles.join(', ')}` });
    })
    .optional();
}
