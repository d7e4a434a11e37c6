import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getDocumentNodeFromSchema, printSchemaWithDirectives } from '@graphql-tools/utils';
import { isObjectType, isTypeDefinitionNode, Kind, print, type GraphQLSchema } from 'graphql';
import { withServices } from '../src/cli/with-services.js';
import { parseSettings } from '../src/config/settings.js';
import { buildLocalGraphs } from '../src/wiring/local-graphs.js';

const HEADING = '# Generated from the resolvers by `npm run generate`. Do not edit.';

/** The types and fields that `larger` adds, less those of Federation. */
function printAdditions(base: GraphQLSchema, larger: GraphQLSchema): string {
  const types = getDocumentNodeFromSchema(larger).definitions.filter(isTypeDefinitionNode);
  const additions = types.flatMap((node) => {
    if (node.name.value.startsWith('_')) return [];
    const known = base.getType(node.name.value);
    if (!known) return print(node);
    if (!isObjectType(known) || node.kind !== Kind.OBJECT_TYPE_DEFINITION) return [];
    const fields = node.fields?.filter(
      ({ name }) => !name.value.startsWith('_') && !known.getFields()[name.value],
    );
    return fields?.length ? print({ kind: Kind.OBJECT_TYPE_EXTENSION, name: node.name, fields }) : [];
  });
  return additions.join('\n\n');
}

const dataDir = mkdtempSync(join(tmpdir(), 'gatehouse-schema-'));
const { whole, own } = await withServices(parseSettings({ dataDir, logLevel: 'silent' }), (services) =>
  Promise.resolve(buildLocalGraphs(services)),
);
rmSync(dataDir, { recursive: true });
writeFileSync('schema.graphql', `${HEADING}\n\n${printSchemaWithDirectives(whole.schema)}\n`);
writeFileSync(
  'schema.pages.graphql',
  `${HEADING}\n# What /auth/graphql has beyond schema.graphql, for the hosted pages and the console.\n\n${printAdditions(whole.schema, own.schema)}\n`,
);
