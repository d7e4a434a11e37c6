export interface Command {
  name: string;
  usage?: string;
  summary: string;
  /** It calls `keepHeapSmall` itself. */
  tunesHeap?: boolean;
  /** Loaded on demand, so that --help is instant. */
  load(): Promise<{ run: (args: string[]) => Promise<void> }>;
}

export const COMMANDS: Command[] = [
  { name: 'serve', summary: 'Runs the server.', tunesHeap: true, load: () => import('./serve.js') },
  {
    name: 'init',
    usage: 'URL... [--output FILE] [--force] [--name NAME]... [--header "NAME: VALUE"]... [--schema FILE]',
    summary: 'Reads running GraphQL services, and writes a gateway.yaml for them.',
    load: () => import('./init.js'),
  },
  {
    name: 'migrate',
    summary: 'Brings the database up to date, which serve also does.',
    load: () => import('./migrate.js'),
  },
  {
    name: 'rules',
    usage: '[--strict] [--as guest|ROLE|team:ROLE|ROLE,team:ROLE]',
    summary: [
      'Prints the rule of every field, warns where the graph leaks, and fails if a rule is broken.',
      'With --strict, a warning fails too. With --as, prints what that caller can reach instead.',
    ].join('\n      '),
    load: () => import('./rules.js'),
  },
  {
    name: 'lines',
    usage: '[LANGUAGE]',
    summary: 'Prints every line of the pages and mail as JSON, to translate or reword for LANGUAGES_FILE.',
    load: () => import('./lines.js'),
  },
  {
    name: 'user create',
    usage: '[--email ADDRESS] [--username NAME] [--name NAME] [--role ROLE]',
    summary: 'Makes a user, by default an ADMIN. The password comes from a prompt or standard input.',
    load: () => import('./user-create.js'),
  },
  {
    name: 'users import',
    usage: [
      'FILE [--dry-run] [--encoding NAME] [--drop-unusable-hashes] [--try-password EMAIL]',
      '[--map FIELD=COLUMN]... [--ignore COLUMN]... [--model APP.MODEL]',
      '[--firebase-config FILE] [--firebase-signer-key BASE64] [--firebase-salt-separator BASE64]',
      '[--firebase-rounds N] [--firebase-mem-cost N]',
    ].join('\n        '),
    summary: 'Imports users, with their password hashes, from CSV, JSON or JSON Lines.',
    load: () => import('./users-import.js'),
  },
  {
    name: 'users export',
    usage: '[--output FILE] [--format jsonl|csv] [--second-factors]',
    summary: 'Writes out all users, in a form that import reads back.',
    load: () => import('./users-export.js'),
  },
  {
    name: 'keys rotate',
    usage: '[--after DURATION | --leaked]',
    summary:
      'Publishes a new signing key, which signs after 65s. With --leaked, retires all earlier keys at once.',
    load: () => import('./keys-rotate.js'),
  },
];

export function helpText(commands: readonly Command[]): string {
  const entries = commands.map(
    ({ name, usage, summary }) => `  gatehouse ${name}${usage ? ` ${usage}` : ''}\n      ${summary}`,
  );
  return ['Usage:', ...entries, '', 'Settings come from the environment or from .env.'].join('\n');
}
