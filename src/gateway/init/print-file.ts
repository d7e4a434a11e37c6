import { stringify } from 'yaml';
import type { OwnerSuggestion } from './suggest-owners.js';

/** What a new file says of one service. */
export interface Draft {
  readonly name: string;
  readonly url: string;
  readonly schema?: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly rename?: Readonly<Record<string, string>>;
}

/** As it is read back: on one line, and with no variable filled in. */
const scalar = (text: string): string =>
  stringify(
    text.replaceAll('${', () => '$${'),
    { lineWidth: 0, blockQuote: false },
  ).trim();

/** A gateway file with comments. A comment that holds YAML works once its `# ` is taken away. */
export function printFile(services: readonly Draft[], owners: readonly OwnerSuggestion[] = []): string {
  return `# The services behind Gatehouse, and their rules. Let nothing but Gatehouse reach the services.

# A root field with no rule of its own needs a signed-in caller.
defaultAccess: authenticated
# A request whose token has expired is refused, and not answered as a guest's.
badToken: refuse

services:
${services.flatMap((service) => serviceLines(service, owners)).join('\n')}

# Until a rule says otherwise, any signed-in user can read and change all that a service offers.
# "gatehouse rules" prints what guards each field, and what is still missing.
rules:
${ruleLines(owners).join('\n')}
`;
}

function serviceLines(service: Draft, owners: readonly OwnerSuggestion[]): string[] {
  const map = (key: string, comment: string, entries: Draft['rename'] = {}): string[] => {
    const lines = Object.entries(entries).map(([name, value]) => `  ${scalar(name)}: ${scalar(value)}`);
    return lines.length > 0 ? [`# ${comment}`, `${key}:`, ...lines] : [];
  };
  const hasGlobalIds = owners.some((each) => each.service === service.name && each.readsGlobalId);
  const lines = [
    `url: ${scalar(service.url)}`,
    ...(service.schema ? [`schema: ${scalar(service.schema)}`] : []),
    ...map(
      'headers',
      'Sent with every request. Move a secret to .env, and write ${NAME} here.',
      service.headers,
    ),
    ...map('rename', 'These names are taken. Callers and rules use the ones on the right.', service.rename),
    ...(hasGlobalIds ? ["# Its owners' ids are Relay's global ids.", 'globalIds: true'] : []),
    '# To tell the service who is calling, with no JWT code in it:',
    '# identityHeaders: { x-user-id: user.id, x-team-id: team.id, x-role: user.role }',
  ];
  return [`  - name: ${scalar(service.name)}`, ...lines.map((line) => `    ${line}`)];
}

function ruleLines(owners: readonly OwnerSuggestion[]): string[] {
  const lines = [
    "# For example, '@public' opens a field to guests, and '@hasRole(role: \"ADMIN\")' keeps it for ADMINs.",
  ];
  if (owners.length > 0) {
    lines.push(
      "# These types seem to have owners, by their fields' names. Where those fields hold the ids of",
      "# Gatehouse's users and teams, take the # away, and each caller sees only their own.",
      ...owners.map(({ type, guard }) => `# ${type}: '${guard}'`),
    );
  }
  return lines.map((line) => `  ${line}`);
}
