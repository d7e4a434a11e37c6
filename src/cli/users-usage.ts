const NEXT_LINE = '\n        ';

export const IMPORT_USAGE = [
  'FILE [--dry-run] [--encoding NAME] [--drop-unusable-hashes] [--try-password EMAIL]',
  '[--firebase-config FILE] [--firebase-signer-key BASE64] [--firebase-salt-separator BASE64]',
  '[--firebase-rounds N] [--firebase-mem-cost N]',
].join(NEXT_LINE);

export const EXPORT_USAGE = '[--output FILE] [--format jsonl|csv] [--second-factors]';
