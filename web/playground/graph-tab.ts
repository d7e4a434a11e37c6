import { ask, OWN_API } from './own-api.js';
import { TOUR, type Tab } from './tour.js';

interface TypeRef {
  kind: string;
  name: string | null;
  ofType?: TypeRef | null;
}

interface Field {
  name: string;
  args: { defaultValue: string | null; type: TypeRef }[];
  type: TypeRef;
}

const FIELDS =
  'fields { name args { defaultValue type { kind } } type { kind name ofType { kind name ofType { kind name ofType { kind name } } } } }';
const MAX_LISTED = 12;
const MAX_SELECTED = 4;

const named = (type: TypeRef): TypeRef => (type.ofType ? named(type.ofType) : type);
const isLeaf = ({ type }: Field): boolean => ['SCALAR', 'ENUM'].includes(named(type).kind);
const needsNoArgument = ({ args }: Field): boolean =>
  args.every(({ type, defaultValue }) => type.kind !== 'NON_NULL' || defaultValue !== null);

async function rootFields(url: string): Promise<Field[]> {
  const query = `query PlaygroundGraph { __schema { queryType { ${FIELDS} } } }`;
  const { data } = await ask<{ __schema: { queryType: { fields: Field[] } } }>(url, query);
  return (data?.__schema.queryType.fields ?? []).filter(({ name }) => !name.startsWith('_'));
}

/** A tab on the graph's own fields, if it has any, and the tour, if Gatehouse's API is part of it. */
export async function firstTabs(endpoint: string): Promise<Tab[]> {
  if (endpoint === OWN_API) return TOUR;
  try {
    const [all, own] = await Promise.all([rootFields(endpoint), rootFields(OWN_API)]);
    const isMerged = all.length === 0 || all.some(({ name }) => name === 'oauthProviders');
    const others = isMerged ? all.filter((field) => !own.some(({ name }) => name === field.name)) : all;
    if (others.length === 0) return TOUR;
    return [await graphTab(endpoint, others, isMerged), ...(isMerged ? TOUR : [])];
  } catch {
    // GraphiQL says why, when it loads the schema.
    return TOUR;
  }
}

async function graphTab(endpoint: string, fields: Field[], hasTour: boolean): Promise<Tab> {
  const first = fields.find((field) => needsNoArgument(field) && named(field.type).name !== 'Query');
  const listed = fields.slice(0, MAX_LISTED).map(({ name }) => `#   ${name}\n`);
  const more = fields.length > MAX_LISTED ? `#   and ${fields.length - MAX_LISTED} more\n` : '';
  const signIn = hasTour ? 'run the Register tab' : 'open /auth/sign-in';
  return {
    query: `# Your graph. Its queries begin at these fields:
${listed.join('')}${more}#
# Run this one with the play button or Ctrl+Enter.
# To ask as a user, ${signIn} first.
query Graph {
  ${first ? await selectionOf(endpoint, first) : '__typename'}
}
`,
  };
}

async function selectionOf(endpoint: string, field: Field): Promise<string> {
  if (isLeaf(field)) return field.name;
  const query = `query PlaygroundGraph { __type(name: "${named(field.type).name}") { ${FIELDS} } }`;
  const { data } = await ask<{ __type: { fields: Field[] | null } | null }>(endpoint, query);
  const leaves = (data?.__type?.fields ?? []).filter((each) => isLeaf(each) && needsNoArgument(each));
  const names = leaves.length > 0 ? leaves.slice(0, MAX_SELECTED).map(({ name }) => name) : ['__typename'];
  return `${field.name} {\n${names.map((name) => `    ${name}\n`).join('')}  }`;
}
