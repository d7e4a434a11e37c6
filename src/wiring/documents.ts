import type { Settings } from '../config/settings.js';
import { SetupError } from '../errors.js';
import { Documents } from '../graphql/documents/documents.js';
import { readManifests } from '../graphql/documents/read-manifests.js';
import { TrustedDocuments } from '../graphql/documents/trusted-documents.js';
import type { ServedGraph } from '../graphql/served-graph.js';

/**
 * The documents of each endpoint. The switch leaves out `ownApi`, which our pages and our client call: it holds no
 * field of a service or of a library user. What one endpoint remembers, the other does not know.
 */
export function documentsByGraph(
  { trustedDocuments = [], trustedDocumentsOnly }: Settings,
  ownApi: ServedGraph,
): (graph: ServedGraph) => Documents {
  if (trustedDocumentsOnly && trustedDocuments.length === 0)
    throw new SetupError('TRUSTED_DOCUMENTS must be set when TRUSTED_DOCUMENTS_ONLY is on.');
  const trusted = new TrustedDocuments(readManifests(trustedDocuments));
  const own = new Documents(trusted, false);
  const whole = new Documents(trusted, trustedDocumentsOnly);
  return (graph) => (graph === ownApi ? own : whole);
}
