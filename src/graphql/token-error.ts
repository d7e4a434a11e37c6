import type { ApolloServerPlugin } from '@apollo/server';
import type { GatehouseContext, Visit } from '../access/visit.js';

type Extensions = Record<string, unknown> | undefined;

/**
 * The `extensions` of an answer, with the reason why the request's token was not accepted. Public fields
 * run all the same, so without it a user whose token has expired would be a guest and never know.
 */
export function withTokenError({ tokenError }: Visit, extensions?: Extensions): Extensions {
  return tokenError ? { ...extensions, tokenError: tokenError.code } : extensions;
}

export const tokenErrorReporting: ApolloServerPlugin<GatehouseContext> = {
  requestDidStart: () =>
    Promise.resolve({
      willSendResponse({ response: { body }, contextValue: { gatehouse } }): Promise<void> {
        const result = body.kind === 'single' ? body.singleResult : body.initialResult;
        // In somebody else's server, an operation on their own fields may come with no visit.
        if (gatehouse?.tokenError) result.extensions = withTokenError(gatehouse, result.extensions);
        return Promise.resolve();
      },
    }),
};
