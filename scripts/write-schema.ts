import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printSchemaWithDirectives } from '@graphql-tools/utils';
import { createGatehouse } from '../src/index.js';

const dataDir = mkdtempSync(join(tmpdir(), 'gatehouse-schema-'));
const gatehouse = await createGatehouse({ dataDir, logLevel: 'silent' });
const heading = '# Generated from the resolvers by `npm run generate`. Do not edit.';
writeFileSync('schema.graphql', `${heading}\n\n${printSchemaWithDirectives(gatehouse.schema)}\n`);
await gatehouse.close();
rmSync(dataDir, { recursive: true });
